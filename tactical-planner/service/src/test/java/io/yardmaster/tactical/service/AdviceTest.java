package io.yardmaster.tactical.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.tactical.batch.Solver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The tactical planner's side, against a stand-in for the inference service. */
@Timeout(120)
class AdviceTest {
  private static final Problem PROBLEM = OpenField.of(2, 3, 0, 0).problem(Objective.TIME);
  private static final Duration AMPLE = Duration.ofMinutes(1);

  private record Settings(Optional<URI> url, Optional<String> key, int minOrders, int maxOrders)
      implements WarmStartConfig {}

  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final List<String> seen = new CopyOnWriteArrayList<>();
  private HttpServer server;

  private Advice adviceFrom(HttpHandler handler) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/v1/assignments", handler);
    server.start();
    URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    Settings settings = new Settings(Optional.of(url), Optional.of("secret"), 2, 5);
    return new Advice(new HttpInference(url, settings.key()), settings, meters);
  }

  private HttpHandler answering(int status, String body) {
    return exchange -> {
      seen.add(exchange.getRequestURI().getQuery());
      seen.add(exchange.getRequestHeaders().getFirst("Authorization"));
      seen.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
      exchange.sendResponseHeaders(status, 0);
      exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
      exchange.close();
    };
  }

  private double count(String outcome) {
    return meters.counter("yardmaster.warm.starts", "outcome", outcome).count();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void anAnswerBecomesSequences() throws IOException {
    Advice advice =
        adviceFrom(
            answering(
                200,
                "{\"model\": \"m\", \"routes\": [{\"vehicle\": \"v1\", \"stops\": [{\"order\": \"o1\", \"kind\": \"pickup\"}]}]}"));

    assertThat(advice.suggest(PROBLEM, AMPLE))
        .isEqualTo(Map.of("v1", List.of(new StopId("o1", StopKind.PICKUP))));
    assertThat(seen).startsWith("solver=neural&timeLimit=60.000", "Bearer secret");
    assertThat(ProblemFile.parse(seen.get(2))).isEqualTo(PROBLEM);
    assertThat(IntStream.range(0, 8).filter(advice::suits)).containsExactly(2, 3, 4, 5);
  }

  @Test
  void anAnswerThatNeverEndsIsNotWaitedFor() throws IOException {
    Advice advice = adviceFrom(exchange -> exchange.sendResponseHeaders(200, 1000));

    assertThat(advice.suggest(PROBLEM, Duration.ofMillis(200))).isEmpty();
    assertThat(count("late")).isEqualTo(1);
  }

  @Test
  void nonsenseIsNoAdvice() throws IOException {
    assertThat(adviceFrom(answering(200, "<html>")).suggest(PROBLEM, AMPLE)).isEmpty();
    assertThat(count("failed")).isEqualTo(1);
  }

  @Test
  void aRefusalIsNoAdviceButFailsASolverThatWasAskedForByName() throws IOException {
    Advice advice = adviceFrom(answering(429, "{\"detail\": \"the queue is full\"}"));

    assertThat(advice.suggest(PROBLEM, AMPLE)).isEmpty();
    assertThatThrownBy(() -> advice.require(Solver.DECONNET, PROBLEM, AMPLE))
        .hasMessageContaining("429 the queue is full");
  }
}
