package io.yardmaster.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;

/** Talks HTTP to the service about a site of its own, as a user's program would. */
final class SiteClient {
  record Answer(int status, HttpResponse<String> response) {
    JsonNode json() {
      return Json.parse(response.body());
    }

    void isProblem(int expected, String detail) {
      assertThat(status).as(response.body()).isEqualTo(expected);
      assertThat(response.headers().firstValue("Content-Type").orElseThrow())
          .startsWith("application/problem+json");
      assertThat(json().get("status").intValue()).isEqualTo(expected);
      assertThat(json().get("detail").textValue()).contains(detail);
    }
  }

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final String id;
  private final URI base;

  SiteClient(URI base) {
    this(base, "site-" + UUID.randomUUID());
  }

  SiteClient(URI base, String id) {
    this.id = id;
    this.base = base;
  }

  static void eventually(ThrowingRunnable assertion) {
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(50))
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(assertion);
  }

  SiteClient register() {
    return register(Yard.SITE);
  }

  SiteClient register(String layout) {
    Answer answer = send("PUT", "", layout);
    assertThat(answer.status()).as(answer.response().body()).isEqualTo(201);
    return this;
  }

  JsonNode get(String path) {
    Answer answer = send("GET", path, "");
    assertThat(answer.status()).as(answer.response().body()).isEqualTo(200);
    return answer.json();
  }

  JsonNode accepted(String method, String path, String body) {
    Answer answer = send(method, path, body);
    assertThat(answer.status()).as(answer.response().body()).isEqualTo(202);
    return answer.json();
  }

  String text(String path) {
    Answer answer = send("GET", path, "");
    assertThat(answer.status()).as(answer.response().body()).isEqualTo(200);
    return answer.response().body();
  }

  List<String> ids(String query) {
    return get("/orders" + query)
        .get("orders")
        .valueStream()
        .map(order -> order.get("id").asText())
        .toList();
  }

  void awaitState(String order, String state) {
    eventually(() -> assertThat(get("/orders/" + order).get("state").asText()).isEqualTo(state));
  }

  Answer send(String method, String path, String body) {
    return send(method, path, BodyPublishers.ofString(body));
  }

  Answer send(String method, String path, BodyPublisher body) {
    // What curl claims for a body, unless it is told otherwise.
    return send(method, path, body, "Content-Type", "application/x-www-form-urlencoded");
  }

  Answer send(String method, String path, BodyPublisher body, String header, String value) {
    var request = request(path).header(header, value);
    HttpResponse<String> response = exchange(request.method(method, body), BodyHandlers.ofString());
    return new Answer(response.statusCode(), response);
  }

  Stream<String> events(String query, String lastEventId) {
    var request = request("/events" + query).header("Last-Event-ID", lastEventId);
    return exchange(request, BodyHandlers.ofLines()).body();
  }

  /**
   * A path that begins with {@code /q/} or {@code /v1/} is the server's; any other is the site's.
   */
  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(
        base.resolve(path.matches("/(q|v1)/.*") ? path : "/v1/sites/" + id + path));
  }

  private static <T> HttpResponse<T> exchange(HttpRequest.Builder request, BodyHandler<T> body) {
    try {
      return HTTP.send(request.timeout(Duration.ofSeconds(60)).build(), body);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
