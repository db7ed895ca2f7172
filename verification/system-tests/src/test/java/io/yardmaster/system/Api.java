package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.yardmaster.embedded.Loopback;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.stream.Stream;

/** HTTP requests below one URL, with a bearer key unless that is empty. */
record Api(String base, String key) {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Api(String base) {
    this(base, "");
  }

  Api as(String bearerKey) {
    return new Api(base, bearerKey);
  }

  static Api onPort(int port) {
    return new Api("http://" + Loopback.HOST + ":" + port);
  }

  Api site(String id) {
    return new Api(base + "/v1/sites/" + id, key);
  }

  boolean isReady() throws IOException, InterruptedException {
    return send("GET", "/q/health/ready", "").statusCode() == 200;
  }

  long delivered() throws IOException, InterruptedException {
    return get("/summary").at("/orders/delivered").asLong();
  }

  JsonNode get(String path) throws IOException, InterruptedException {
    return JSON.readTree(text(path));
  }

  String text(String path) throws IOException, InterruptedException {
    HttpResponse<String> response = send("GET", path, "");
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  /** The data of all events of these kinds that are kept, and of those to come. */
  Stream<String> events(String kinds) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + "/events?only=" + kinds))
            .header("Last-Event-ID", "0");
    return CLIENT
        .send(request.build(), HttpResponse.BodyHandlers.ofLines())
        .body()
        .filter(line -> line.startsWith("data:"))
        .map(line -> line.substring("data:".length()));
  }

  HttpResponse<String> send(String method, String path, String body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path));
    if (!key.isEmpty()) {
      request.header("Authorization", "Bearer " + key);
    }
    return CLIENT.send(
        request
            .timeout(Duration.ofMinutes(1))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
