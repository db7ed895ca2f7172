package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.yardmaster.cli.console.ExitStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a scripted service. The release's tutorial test has the real one. */
class SubmitCommandTest {
  private record Request(String line, String key, String body) {}

  private record Answer(int status, String body) {}

  @TempDir Path folder;
  private final Queue<Answer> script = new ConcurrentLinkedQueue<>();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void sendsASpreadsheetsRowsWithTheKeyAndWaitsOutABusyService() throws IOException {
    script.addAll(
        List.of(
            new Answer(200, "{\"sites\": [\"hall 1\"]}"), new Answer(503, "away"), receipts(1)));

    Run run =
        submit(
            "Monday\r\nID;Pickup;Delivery;Load;Delivery latest\r\no1;a;b;0,5;2027-04-03T08:30:00Z\r\n",
            "--key",
            "k1");

    assertThat(run.assertDone().out()).isEqualTo("Site \"hall 1\" accepted 1 of 1 orders.\n");
    // With no release, the service takes the time of receipt.
    Request post =
        new Request(
            "POST /v1/sites/hall%201/orders",
            "Bearer k1",
            "[{\"id\":\"o1\",\"pickup\":{\"node\":\"a\"},\"delivery\":{\"node\":\"b\",\"latest\":\"2027-04-03T08:30:00Z\"},\"load\":0.5}]");
    assertThat(requests).containsExactly(new Request("GET /v1/sites", "Bearer k1", ""), post, post);
  }

  @Test
  void aRefusalSaysHowFarItGot() throws IOException {
    script.addAll(
        List.of(receipts(1000), new Answer(422, "{\"detail\": \"unknown node \\u001b\"}")));
    String rows =
        IntStream.range(0, 1001).mapToObj(id -> id + ",a\n").collect(Collectors.joining());

    Run run = submit("id,visit\n" + rows, "--site-id", "s");

    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.out()).contains("accepted 1000 of 1001");
    assertThat(run.err()).hasLineCount(1).contains("422: unknown node \\u001b");
  }

  @Test
  void aBadFileSendsNothing() throws IOException {
    submit("id,visit,release\no1,a,\no2,a,03/04/2027\n").assertRefused("line 3: order \"o2\"");
    submit("id,visit,release\no2,a,03/04/2027\n").assertRefused("\"03/04/2027\"");
    submit("id,visit,site\no1,a,north\n", "--site-id", "south")
        .assertRefused("\"north\", \"south\"");
    submit("id,visit\no1,a\n", "--key", "two words").assertRefused("the key must be");

    assertThat(requests).isEmpty();
  }

  @Test
  void waitingReportsHowEachOrderEnded() throws IOException {
    script.addAll(
        List.of(
            receipts(2),
            new Answer(200, "{\"state\": \"assigned\"}"),
            new Answer(
                200, "{\"state\": \"delivered\", \"vehicle\": \"v1\", \"finishedAt\": 12.5}"),
            new Answer(200, "{\"state\": \"rejected\", \"reason\": \"too late\"}")));

    Run run = submit("id,visit,site\no/1,a,s\no2,a,s\n", "--wait");

    assertThat(run.status()).isEqualTo(ExitStatus.UNFINISHED);
    assertThat(run.out()).endsWith("o/1: delivered by v1 at 12.5 s\no2: rejected: too late\n");
    assertThat(requests.get(1).line).isEqualTo("GET /v1/sites/s/orders/o%2F1");
  }

  @Test
  void theKeyIsNeitherShownNorSentOnToAnotherPlace() throws IOException {
    script.addAll(List.of(new Answer(307, ""), new Answer(401, "{\"detail\": \"unknown key\"}")));

    assertThat(submit("id,visit\no1,a\n", "--key", "s3cret").status())
        .isEqualTo(ExitStatus.UNFINISHED);
    assertThat(requests).hasSize(1);
    Run refused = submit("id,visit\no1,a\n", "--key", "s3cret");
    refused.assertRefused("YARDMASTER_API_KEY");
    assertThat(refused.err()).doesNotContain("s3cret");
  }

  @Test
  void givesUpOnAServiceThatStaysAway() throws IOException {
    Run run = submit("id,visit\no1,a\n", "--patience", "0.2");

    assertThat(run.status()).isEqualTo(ExitStatus.UNFINISHED);
    assertThat(run.err()).contains("answered 503");
  }

  private Run submit(String csv, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("orders.csv"), csv);
    Stream<Object> start =
        Stream.of("submit", file, "--url", "127.0.0.1:" + server.getAddress().getPort() + "/");
    return Run.of(Stream.concat(start, Stream.of(options)).toArray());
  }

  private static Answer receipts(int count) {
    return new Answer(202, Collections.nCopies(count, "{\"repeated\": false}").toString());
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      requests.add(
          new Request(
              exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath(),
              exchange.getRequestHeaders().getFirst("Authorization"),
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
      Answer answer = Objects.requireNonNullElse(script.poll(), new Answer(503, ""));
      exchange.getResponseHeaders().add("Retry-After", "0");
      exchange.getResponseHeaders().add("Location", "/elsewhere");
      exchange.sendResponseHeaders(answer.status, 0);
      exchange.getResponseBody().write(answer.body.getBytes(StandardCharsets.UTF_8));
    }
  }
}
