package io.yardmaster.tactical.service;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.io.ProblemJson;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.tactical.batch.Solver;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/** Asks an inference service that is a process of its own. */
final class HttpInference implements Inference {
  /** The most that the service lets a request wait. */
  private static final Duration LONGEST = Duration.ofMinutes(2);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String route;
  private final Optional<String> key;

  HttpInference(URI url, Optional<String> key) {
    if (!String.valueOf(url.getScheme()).matches("https?") || url.getHost() == null) {
      throw new ConfigurationException(
          "yardmaster.warm-start.url must be like http://inference-service:8086");
    } else if (!key.orElse("").matches("\\p{Graph}*")) {
      throw new ConfigurationException(
          "yardmaster.warm-start.key must be printable, with no spaces");
    }
    this.key = key;
    route = url.toString().replaceFirst("/$", "") + "/v1/assignments";
  }

  @Override
  public CompletableFuture<Map<String, List<StopId>>> ask(
      Solver solver, Problem problem, Duration limit) {
    long millis = Math.max(1, Math.min(limit.toMillis(), LONGEST.toMillis()));
    // Even writing the problem is left to another thread, so that the caller's wait covers it all.
    return CompletableFuture.supplyAsync(() -> request(solver, problem, millis))
        .thenCompose(
            request -> {
              var exchange = client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
              // The client's own timeout would end with the headers, and wait for a body for ever.
              return exchange
                  .copy()
                  .orTimeout(millis, TimeUnit.MILLISECONDS)
                  .whenComplete((answer, fault) -> exchange.cancel(true));
            })
        .thenApply(HttpInference::sequences);
  }

  private HttpRequest request(Solver solver, Problem problem, long millis) {
    StringBuilder body = new StringBuilder();
    try {
      ProblemJson.write(problem, body);
    } catch (IOException fault) {
      throw new CompletionException(fault);
    }
    String query =
        String.format(Locale.ROOT, "?solver=%s&timeLimit=%.3f", solver.label(), millis / 1000.0);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(route + query))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
    key.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
    return request.build();
  }

  private static Map<String, List<StopId>> sequences(HttpResponse<String> answer) {
    if (answer.statusCode() != 200) {
      String detail =
          Json.begins(answer.body()) ? Json.parse(answer.body()).path("detail").asText() : "";
      throw new IllegalStateException(
          "it answered " + answer.statusCode() + " " + Quote.printable(detail));
    }
    return PlanJson.sequences(Json.parse(answer.body()));
  }
}
