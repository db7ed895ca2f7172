package io.yardmaster.benchmarks.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** One process of a service. */
record Replica(String service, Child process, int port) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The status is 0 if there was no answer. */
  record Answer(int status, String body) {
    boolean isSuccess() {
      return status / 100 == 2;
    }
  }

  Answer send(String method, String path, String body) throws InterruptedException {
    try {
      HttpResponse<String> response =
          CLIENT.send(
              HttpRequest.newBuilder(URI.create("http://" + Loopback.HOST + ":" + port + path))
                  .timeout(Duration.ofSeconds(20))
                  .header("Content-Type", "application/json")
                  .method(method, HttpRequest.BodyPublishers.ofString(body))
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      return new Answer(response.statusCode(), response.body());
    } catch (IOException e) {
      return new Answer(0, e.toString());
    }
  }

  /** How many sites its engine runs; 0 for an order service, and -1 while it is not ready. */
  int runningSites() throws InterruptedException {
    Answer health = send("GET", "/q/health/ready", "");
    if (!health.isSuccess()) {
      return -1;
    }
    JsonNode running = Json.parse(health.body()).findPath(service + " sites running");
    return running.asInt();
  }
}
