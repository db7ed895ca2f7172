package io.yardmaster.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.NumericDate;
import org.jose4j.keys.HmacKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OidcTest {
  private static final String READ = "GET /v1/sites/a";
  private static final String WRITE = "PUT /v1/sites/a";
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @AutoClose private MockIssuer issuer;
  @AutoClose private GuardedServer server;

  @BeforeEach
  void start() throws Exception {
    issuer = new MockIssuer();
    server = guarded("roles");
  }

  private GuardedServer guarded(String claim) {
    return new GuardedServer(
        Map.of(
            "yardmaster.oidc.issuer",
            issuer.url(),
            "yardmaster.oidc.audience",
            MockIssuer.AUDIENCE,
            "yardmaster.oidc.roles-claim",
            claim,
            "yardmaster.api-keys",
            "key1:viewer"));
  }

  @Test
  void rolesComeFromTheTokenAndKeysWorkBesideIt() throws Exception {
    String operator = issuer.token(claims -> {});
    String viewer = issuer.token(claims -> claims.setClaim("roles", "openid viewer"));
    String neither = issuer.token(claims -> claims.unsetClaim("roles"));
    assertThat(server.as(operator, WRITE).status()).isEqualTo(200);
    assertThat(server.as(viewer, WRITE).status()).isEqualTo(403);
    assertThat(server.as(viewer, "GET /v1/me").text()).contains("viewer", "oidc");
    assertThat(server.as(neither, READ).status()).isEqualTo(403);
    assertThat(server.as("key1", READ).status()).isEqualTo(200);
    assertThat(issuer.keyRequests).hasValue(1);
  }

  @Test
  void aTokenIsNamedByItsSubject() throws Exception {
    assertThat(server.as(issuer.token(claims -> claims.setSubject("kim")), "GET /name").text())
        .endsWith("name: kim");
    assertThat(server.as(issuer.token(claims -> {}), "GET /name").text()).endsWith("name: null");
  }

  @Test
  void theRolesClaimMayBeNestedOrHaveDotsInItsName() throws Exception {
    List<String> roles = List.of("operator");
    try (GuardedServer nested = guarded("realm_access.roles")) {
      for (String token :
          List.of(
              issuer.token(claims -> claims.setClaim("realm_access", Map.of("roles", roles))),
              issuer.token(claims -> claims.setClaim("realm_access.roles", roles)))) {
        assertThat(nested.as(token, WRITE).status()).isEqualTo(200);
      }
      assertThat(nested.as(issuer.token(claims -> {}), READ).status()).isEqualTo(403);
    }
  }

  @Test
  void anAccessTokenOfCognitoNamesItsClientInPlaceOfAnAudience() throws Exception {
    for (String client : List.of(MockIssuer.AUDIENCE, "shop")) {
      String token =
          issuer.token(
              claims -> {
                claims.unsetClaim("aud");
                claims.setClaim("token_use", "access");
                claims.setClaim("client_id", client);
              });
      assertThat(server.as(token, READ).status()).isEqualTo(client.equals("shop") ? 401 : 200);
    }
  }

  @Test
  void anIdTokenIsNoAccessToken() throws Exception {
    for (var sign :
        Map.of("token_use", "id", "typ", "ID", "at_hash", "x", "nonce", "x").entrySet()) {
      String token = issuer.token(claims -> claims.setClaim(sign.getKey(), sign.getValue()));
      GuardedServer.Answer answer = server.as(token, READ);
      assertThat(answer.status()).as(sign.getKey()).isEqualTo(401);
      assertThat(answer.text()).contains("ID token");
    }
    String olderKeycloaks =
        issuer.token(
            claims -> {
              claims.setClaim("typ", "Bearer");
              claims.setClaim("nonce", "x");
            });
    assertThat(server.as(olderKeycloaks, READ).status()).isEqualTo(200);
  }

  @Test
  void everyFlawedTokenIsRefused() throws Exception {
    JwtClaims good = issuer.claims();
    Map<String, String> flawed =
        Map.of(
            "expired", issuer.token(claims -> claims.setExpirationTimeMinutesInTheFuture(-2)),
            "endless", issuer.token(claims -> claims.unsetClaim("exp")),
            "early", issuer.token(claims -> claims.setNotBeforeMinutesInThePast(-5)),
            "other audience", issuer.token(claims -> claims.setAudience("shop")),
            "no audience", issuer.token(claims -> claims.unsetClaim("aud")),
            "other issuer", issuer.token(claims -> claims.setIssuer(issuer.url() + "2")),
            "other key", issuer.sign(good, "RS256", MockIssuer.newKey().getPrivateKey()),
            "hmac", issuer.sign(good, "HS256", new HmacKey(issuer.key.getKey().getEncoded())),
            "unsigned", encode("{\"alg\":\"none\"}") + "." + encode(good.toJson()) + ".",
            "garbled", "a.b.c");
    for (var flaw : flawed.entrySet()) {
      GuardedServer.Answer answer = server.as(flaw.getValue(), READ);
      assertThat(answer.status()).as(flaw.getKey()).isEqualTo(401);
      assertThat(answer.text()).doesNotContain(flaw.getValue());
    }
  }

  @Test
  void anIssuerThatIsAwayIsWaitedOutAndItsNewKeyReplacesTheOld() throws Exception {
    String old = issuer.token(claims -> {});
    assertThat(server.as(old, READ).status()).isEqualTo(200);
    issuer.away = true;
    issuer.key = MockIssuer.newKey();
    String renewed = issuer.token(claims -> {});
    await().atMost(PATIENCE).until(() -> server.as(renewed, READ).status() == 503);
    assertThat(server.as(old, READ).status()).isEqualTo(200);

    issuer.away = false;
    await().atMost(PATIENCE).until(() -> server.as(renewed, READ).status() == 200);
    assertThat(server.as(old, READ).status()).isEqualTo(401);
  }

  @Test
  void anEventStreamEndsWithItsToken() throws Exception {
    String ending = issuer.token(claims -> claims.setExpirationTime(NumericDate.now()));
    assertThat(server.as(ending, "GET /events").text()).contains("data: first");
  }

  @Test
  void halfOrUnsafeSettingsStopTheStart() {
    assertThatThrownBy(
            () -> GuardedServer.guard("prod", Map.of("yardmaster.oidc.issuer", issuer.url())))
        .hasMessageContaining("needs yardmaster.oidc.audience");
    assertThatThrownBy(() -> GuardedServer.guard("prod", Map.of("yardmaster.oidc.audience", "a")))
        .hasMessageContaining("needs yardmaster.oidc.issuer");
    assertThatThrownBy(() -> new IssuerKeys("http://issuer.test"))
        .hasMessageContaining("must be an https URL");
  }

  private static String encode(String json) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(json.getBytes(UTF_8));
  }
}
