package io.yardmaster.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.Key;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** An OpenID Connect issuer on loopback: discovery, keys, and tokens to order. */
final class MockIssuer implements AutoCloseable {
  static final String AUDIENCE = "yardmaster";

  final AtomicInteger keyRequests = new AtomicInteger();
  volatile boolean away;
  volatile RsaJsonWebKey key = newKey();

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  MockIssuer() throws IOException, JoseException {
    serve(
        "/realm/.well-known/openid-configuration",
        () -> JsonObject.of("issuer", url(), "jwks_uri", url() + "/keys").encode());
    serve(
        "/realm/keys",
        () -> {
          keyRequests.incrementAndGet();
          return new JsonWebKeySet(key).toJson();
        });
    server.start();
  }

  static RsaJsonWebKey newKey() throws JoseException {
    RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
    key.setKeyId(UUID.randomUUID().toString());
    return key;
  }

  private void serve(String path, Supplier<String> document) {
    server.createContext(
        path,
        exchange -> {
          byte[] body = document.get().getBytes(UTF_8);
          exchange.sendResponseHeaders(away ? 502 : 200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/realm";
  }

  /** An operator's claims for ten minutes. */
  JwtClaims claims() {
    JwtClaims claims = new JwtClaims();
    claims.setIssuer(url());
    claims.setAudience(AUDIENCE);
    claims.setExpirationTimeMinutesInTheFuture(10);
    claims.setStringListClaim("roles", "other", "operator");
    return claims;
  }

  String token(Consumer<JwtClaims> change) throws JoseException {
    JwtClaims claims = claims();
    change.accept(claims);
    return sign(claims, "RS256", key.getPrivateKey());
  }

  String sign(JwtClaims claims, String algorithm, Key secret) throws JoseException {
    JsonWebSignature signature = new JsonWebSignature();
    signature.setPayload(claims.toJson());
    signature.setKeyIdHeaderValue(key.getKeyId());
    signature.setAlgorithmHeaderValue(algorithm);
    signature.setKey(secret);
    return signature.getCompactSerialization();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
