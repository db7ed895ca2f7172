package io.yardmaster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Speaks to the order service. All its requests are harmless to repeat, so it waits out a service
 * that is busy or away. It follows no redirect, so the key goes to the given address alone.
 */
final class OrderClient {
  /** The service could not be used, through no fault of the input. */
  static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unavailable(String message) {
      super(message);
    }
  }

  private static final int LARGEST_ANSWER = 64 << 20;
  private static final Set<Integer> TRY_AGAIN = Set.of(429, 502, 503, 504);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final String base;
  private final @Nullable String key;
  private final double patienceSeconds;
  private final Consumer<String> notes;
  private boolean reached;

  OrderClient(String url, @Nullable String key, double patienceSeconds, Consumer<String> notes) {
    if (key != null && !key.matches("[!-~]+")) {
      throw new BadInputException("the key must be printable ASCII with no spaces");
    }
    base = checked(url);
    this.key = key;
    this.patienceSeconds = patienceSeconds;
    this.notes = notes;
  }

  List<String> sites() {
    return send("", null).path("sites").valueStream().map(JsonNode::asText).toList();
  }

  /** Sends a JSON array of orders, and returns a receipt for each. */
  JsonNode submit(String site, String orders) {
    return send("/" + encoded(site) + "/orders", orders);
  }

  JsonNode status(String site, String order) {
    JsonNode status = send("/" + encoded(site) + "/orders/" + encoded(order), null);
    if (!status.has("state")) {
      throw new Unavailable("the service gives no status for order " + Quote.of(order));
    }
    return status;
  }

  static void pause(double seconds) {
    try {
      Thread.sleep((long) (seconds * 1000));
    } catch (InterruptedException fault) {
      throw interrupted();
    }
  }

  private JsonNode send(String path, @Nullable String body) {
    HttpRequest request = request(path, body);
    for (double waited = 0; ; ) {
      String trouble;
      double pause = 1;
      try {
        HttpResponse<InputStream> response =
            http.send(request, HttpResponse.BodyHandlers.ofInputStream());
        reached = true;
        JsonNode answer = answerOf(response);
        int status = response.statusCode();
        if (status / 100 == 2 && answer != null) {
          return answer;
        }
        trouble = explain(status, answer);
        if (status / 100 == 4 && !TRY_AGAIN.contains(status)) {
          throw new BadInputException(trouble);
        } else if (!TRY_AGAIN.contains(status)) {
          throw new Unavailable(trouble);
        }
        String asked = response.headers().firstValue("Retry-After").orElse("");
        pause = asked.matches("\\d{1,6}") ? Math.max(0.1, Integer.parseInt(asked)) : pause;
      } catch (IOException fault) {
        String cause =
            fault.getMessage() == null ? "" : " (" + Quote.excerpt(fault.getMessage()) + ")";
        trouble = "no answer from " + base + cause;
        if (!reached) {
          throw new Unavailable(trouble + "; is yardmaster up running, and is --url right?");
        }
      } catch (InterruptedException fault) {
        throw interrupted();
      }
      if (waited + pause > patienceSeconds) {
        throw new Unavailable(trouble);
      } else if (waited == 0) {
        notes.accept(trouble + "; trying again");
      }
      pause(pause);
      waited += pause;
    }
  }

  private HttpRequest request(String path, @Nullable String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + "/v1/sites" + path))
            .timeout(Duration.ofMinutes(1));
    if (key != null) {
      request.header("Authorization", "Bearer " + key);
    }
    if (body != null) {
      request
          .header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(body));
    }
    return request.build();
  }

  /** Null if it is not JSON, as a proxy's error page is not. */
  private static @Nullable JsonNode answerOf(HttpResponse<InputStream> response)
      throws IOException {
    try (InputStream body = response.body()) {
      return Json.parse(new String(body.readNBytes(LARGEST_ANSWER), StandardCharsets.UTF_8));
    } catch (BadInputException notJson) {
      return null;
    }
  }

  private String explain(int status, @Nullable JsonNode answer) {
    String detail = answer == null ? "" : answer.path("detail").asText();
    return "%s answered %s%s%s"
        .formatted(
            base,
            status,
            detail.isEmpty() ? ", and not as an order service does" : ": " + Quote.excerpt(detail),
            status == 401 || status == 403
                ? "; give an operator's key in " + SubmitCommand.KEY_VARIABLE + " or --key"
                : "");
  }

  private static String checked(String url) {
    try {
      URI address = new URI(url.contains("://") ? url : "http://" + url);
      if (List.of("http", "https").contains(String.valueOf(address.getScheme()))
          && address.getHost() != null
          && address.getPort() <= 65_535
          && address.getRawUserInfo() == null
          && address.getRawQuery() == null
          && address.getRawFragment() == null) {
        return address.toString().replaceFirst("/+$", "");
      }
    } catch (URISyntaxException fault) {
      // Refused below, without repeating what may hold a password.
    }
    throw new BadInputException("--url takes an address such as http://127.0.0.1:8080");
  }

  private static String encoded(String id) {
    return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private static Unavailable interrupted() {
    Thread.currentThread().interrupt();
    return new Unavailable("interrupted");
  }
}
