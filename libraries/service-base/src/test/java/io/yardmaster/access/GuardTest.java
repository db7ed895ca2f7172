package io.yardmaster.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.Sha256;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest {
  private static final String JAAS = "kafka.sasl.jaas.config";
  private static final String KEYS = "yardmaster.api-keys";

  @AutoClose
  private static final GuardedServer OPEN =
      new GuardedServer(Map.of("yardmaster.allowed-hosts", "yard.test"));

  @AutoClose
  private static final GuardedServer KEYED =
      new GuardedServer(Map.of(KEYS, "key1:operator, a:${b:viewer\n"));

  @ParameterizedTest
  @CsvSource({
    "GET /v1/sites/a, 401, 200",
    "HEAD /v1/sites/a, 401, 200",
    "GET /q/metrics, 401, 200",
    "GET /q/openapi, 401, 200",
    "GET /q/healthy, 401, 200",
    "GET /q/health/../metrics, 401, 200",
    "GET /ui/../v1/sites/a, 401, 200",
    "GET /ui/%2e%2e/v1/sites/a, 401, 200",
    "POST /v1/plans, 401, 403",
    "PUT /v1/sites/a, 401, 403",
    "PATCH /v1/sites/a/orders/1, 401, 403",
    "DELETE /v1/sites/a/orders/1, 401, 403",
    "POST /, 401, 403",
    "GET /, 200, 200",
    "GET /ui/map/view.js, 200, 200",
    "GET /q/health/ready, 200, 200"
  })
  void eachRoleGetsAsFarAsItShould(String request, int stranger, int viewer) throws IOException {
    assertThat(KEYED.send(request).status()).isEqualTo(stranger);
    assertThat(KEYED.as("key", request).status()).isEqualTo(stranger);
    assertThat(KEYED.as("a:${b", request).status()).isEqualTo(viewer);
    assertThat(KEYED.as("key1", request).status()).isEqualTo(200);
    assertThat(OPEN.send(request).status()).isEqualTo(200);
  }

  @Test
  void aKeyIsNamedByItsRoleAndAShortFingerprint() throws IOException {
    assertThat(KEYED.as("key1", "GET /name").text())
        .endsWith("name: operator key " + Sha256.of("key1").substring(0, 4));
    assertThat(OPEN.send("GET /name").text()).endsWith("name: null");
  }

  @Test
  void aRefusalIsAProblemDocumentThatRepeatsNoKey() throws IOException {
    assertThat(KEYED.as("mistyped", "GET /v1/sites/a").text())
        .contains(
            "application/problem+json", "Bearer realm", "\"status\":401", "default-src 'none'")
        .doesNotContain("mistyped");
  }

  @Test
  void callersCanAskForTheirRole() throws IOException {
    assertThat(KEYED.send("GET /v1/me", "authorization: bearer a:${b").text())
        .endsWith("{\"role\":\"viewer\",\"authentication\":\"keys\"}");
    assertThat(OPEN.send("GET /v1/me").text())
        .endsWith("{\"role\":\"operator\",\"authentication\":\"none\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "Host: 127.0.0.1:1, 200",
    "Host: [::1]:8080, 200",
    "Host: YARD.test, 200",
    "Host: other.test:8080, 403",
    "Host: localhost.other.test, 403",
    "Host: 127.0.0.1.other.test, 403",
    "Origin: http://localhost:8080, 200",
    "Origin: http://localhost:3000, 403",
    "Origin: https://other.test, 403",
    "Origin: null, 403",
    "Sec-Fetch-Site: same-origin, 200",
    "Sec-Fetch-Site: same-site, 403",
    "Sec-Fetch-Site: cross-site, 403"
  })
  void otherPagesAreKeptAwayFromLoopback(String header, int status) throws IOException {
    assertThat(OPEN.send("POST /v1/sites/a/orders", header).status()).isEqualTo(status);
    assertThat(OPEN.send("GET /v1/sites/a", header).status()).isEqualTo(status);
  }

  @Test
  void aLinkFromAnotherPageMayBeFollowedButItsFormNotSent() throws IOException {
    String[] headers = {"Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document"};
    assertThat(OPEN.send("GET /", headers).status()).isEqualTo(200);
    assertThat(OPEN.send("POST /v1/plans", headers).status()).isEqualTo(403);
  }

  @Test
  void aMalformedKafkaLoginIsRefusedWithoutBeingQuoted() {
    String login = "org.example.Module required username='u' password=";
    for (String password : List.of("my s3cret;", "\"s3cret\"", "\"my\"s3cret\";")) {
      assertThatThrownBy(() -> GuardedServer.guard("prod", Map.of(JAAS, login + password)))
          .hasMessageStartingWith(JAAS)
          .hasMessageNotContaining("s3cret");
    }
    assertThatCode(() -> GuardedServer.guard("prod", Map.of(JAAS, login + "\"my \\\"s3cret\";\n")))
        .doesNotThrowAnyException();
  }

  @Test
  void anExposedServiceDoesNotStartUnguarded() {
    assertThatThrownBy(() -> GuardedServer.guard("production", Map.of(KEYS, " ")))
        .hasMessageStartingWith("the production profile needs YARDMASTER_API_KEYS");
    assertThatThrownBy(() -> GuardedServer.guard("prod", Map.of("quarkus.http.host", "0.0.0.0")))
        .hasMessageStartingWith("listening on 0.0.0.0 needs");
    assertThatCode(() -> GuardedServer.guard("production", Map.of(KEYS, "k:viewer")))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s3cret",
        "s3cret:admin",
        "operator:s3cret",
        ":viewer",
        "",
        "s3 cret:viewer",
        "first:operator"
      })
  void aBadKeyIsNamedByItsPlaceAlone(String entry) {
    assertThatThrownBy(() -> new ApiKeys("first:viewer," + entry))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("YARDMASTER_API_KEYS: entry 2 ")
        .hasMessageNotContainingAny("cret", "first");
  }
}
