package io.yardmaster.access;

import io.vertx.core.json.JsonObject;
import io.yardmaster.model.BadInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/**
 * An issuer's public keys, found by OpenID Connect discovery. Nothing here blocks, the last good
 * keys outlast an outage, and no flood of tokens becomes a flood of requests to the issuer.
 */
final class IssuerKeys {
  private static final Logger LOG = Logger.getLogger(IssuerKeys.class);
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(2);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  private final String issuer;
  private final URI discovery;
  private final HttpClient client = HttpClient.newBuilder().connectTimeout(PATIENCE).build();
  private volatile List<JsonWebKey> known = List.of();
  private @Nullable CompletableFuture<List<JsonWebKey>> attempt;
  private long attemptedAt;

  IssuerKeys(String issuer) {
    this.issuer = issuer;
    String base = issuer.endsWith("/") ? issuer : issuer + "/";
    discovery = trustworthy("yardmaster.oidc.issuer", base + ".well-known/openid-configuration");
  }

  /** The keys in hand. Old ones are renewed meanwhile, so that a withdrawn key stops working. */
  List<JsonWebKey> known() {
    var unused = fetchUnlessWithin(LONGEST_PAUSE);
    return known;
  }

  /** The keys as they are now, or were a moment ago. Fails if the issuer is away. */
  CompletableFuture<List<JsonWebKey>> fresh() {
    return fetchUnlessWithin(SHORTEST_PAUSE);
  }

  private synchronized CompletableFuture<List<JsonWebKey>> fetchUnlessWithin(Duration pause) {
    if (attempt == null
        || (attempt.isDone() && System.nanoTime() - attemptedAt > pause.toNanos())) {
      attemptedAt = System.nanoTime();
      attempt =
          get(discovery)
              .thenApply(this::keysAddress)
              .thenCompose(this::get)
              .thenApply(IssuerKeys::parse)
              .orTimeout(2 * PATIENCE.toSeconds(), TimeUnit.SECONDS)
              .whenComplete(this::keep);
    }
    return attempt;
  }

  private void keep(@Nullable List<JsonWebKey> keys, @Nullable Throwable fault) {
    if (keys != null) {
      known = keys;
    } else {
      LOG.warnf("Cannot read the keys of the issuer %s: %s", issuer, fault);
    }
  }

  private CompletableFuture<String> get(URI address) {
    return client
        .sendAsync(
            HttpRequest.newBuilder(address).timeout(PATIENCE).build(),
            HttpResponse.BodyHandlers.ofString())
        .thenApply(
            response -> {
              if (response.statusCode() != 200) {
                throw new BadInputException(address + " answers " + response.statusCode());
              }
              return response.body();
            });
  }

  private URI keysAddress(String document) {
    JsonObject provider = new JsonObject(document);
    if (!issuer.equals(provider.getString("issuer"))) {
      throw new BadInputException("it calls itself " + provider.getString("issuer"));
    }
    return trustworthy("its jwks_uri", provider.getString("jwks_uri", ""));
  }

  private static List<JsonWebKey> parse(String document) {
    try {
      return new JsonWebKeySet(document).getJsonWebKeys();
    } catch (JoseException e) {
      throw new BadInputException("its keys are malformed: " + e.getMessage());
    }
  }

  /** Whoever can alter the keys on their way can make tokens. */
  private static URI trustworthy(String what, String address) {
    URI uri;
    try {
      uri = new URI(address);
    } catch (URISyntaxException e) {
      throw new BadInputException(what + " is not a URL: " + e.getReason());
    }
    if (uri.getHost() == null
        || uri.getUserInfo() != null
        || !("https".equals(uri.getScheme())
            || ("http".equals(uri.getScheme()) && LocalOnly.isLoopback(uri.getHost())))) {
      throw new BadInputException(what + " must be an https URL with no user in it");
    }
    return uri;
  }
}
