package io.yardmaster.access;

import io.yardmaster.model.BadInputException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jose4j.jwa.AlgorithmConstraints.ConstraintType;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.JwksVerificationKeyResolver;
import org.jose4j.lang.UnresolvableKeyException;
import org.jspecify.annotations.Nullable;

/** Checks an issuer's access tokens: signature, issuer, time, kind and audience. */
final class Tokens {
  private static final int CLOCK_SKEW_SECONDS = 30;
  // Neither "none" nor HMAC, for which a public key would pass as the secret.
  private static final String[] ALGORITHMS = {
    "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"
  };

  private static final Set<String> ACCESS_KINDS = Set.of("access", "bearer");
  private static final Set<String> OTHER_KINDS = Set.of("id", "refresh", "offline", "logout");

  private final OidcConfig config;
  private final String issuer;
  private final String audience;
  private final IssuerKeys keys;

  Tokens(OidcConfig config) {
    this.config = config;
    issuer = config.issuer().orElseThrow();
    audience =
        config
            .audience()
            .orElseThrow(
                () ->
                    new BadInputException("yardmaster.oidc.issuer needs yardmaster.oidc.audience"));
    keys = new IssuerKeys(issuer);
  }

  /** Fails with a {@link Denial}. */
  CompletableFuture<Caller> check(String token) {
    try {
      return CompletableFuture.completedFuture(verify(token, keys.known()));
    } catch (Denial denial) {
      return CompletableFuture.failedFuture(denial);
    } catch (InvalidJwtException fault) {
      return fault.getCause() instanceof UnresolvableKeyException
          ? keys.fresh().handle((fresh, away) -> verifyAgain(token, fresh))
          : CompletableFuture.failedFuture(denial(fault));
    }
  }

  private Caller verifyAgain(String token, @Nullable List<JsonWebKey> fresh) {
    if (fresh == null) {
      throw Denial.issuerAway();
    }
    try {
      return verify(token, fresh);
    } catch (InvalidJwtException fault) {
      throw denial(fault);
    }
  }

  private Caller verify(String token, List<JsonWebKey> candidates) throws InvalidJwtException {
    var resolver = new JwksVerificationKeyResolver(candidates);
    resolver.setDisambiguateWithVerifySignature(true);
    JwtClaims claims =
        new JwtConsumerBuilder()
            .setJwsAlgorithmConstraints(ConstraintType.PERMIT, ALGORITHMS)
            .setVerificationKeyResolver(resolver)
            .setExpectedIssuer(issuer)
            .setSkipDefaultAudienceValidation()
            .setRequireExpirationTime()
            .setAllowedClockSkewInSeconds(CLOCK_SKEW_SECONDS)
            .build()
            .processToClaims(token);
    requireAccessToken(claims);
    requireOurs(claims);
    try {
      Instant expiry = Instant.ofEpochSecond(claims.getExpirationTime().getValue());
      return new Caller(roleIn(claims), "oidc", expiry, claims.getClaimValueAsString("sub"));
    } catch (MalformedClaimException e) {
      throw new IllegalStateException("the expiry has been checked", e);
    }
  }

  /** An ID token has the same issuer and may have the same audience, but grants nothing. */
  private static void requireAccessToken(JwtClaims claims) {
    // Cognito names the kind in the first of these, and Keycloak in the second.
    Object kind = claims.getClaimValue(claims.hasClaim("token_use") ? "token_use" : "typ");
    String named = String.valueOf(kind).toLowerCase(Locale.ROOT);
    boolean hasScope = claims.hasClaim("scope") || claims.hasClaim("scp");
    boolean looksLikeId =
        claims.hasClaim("at_hash")
            || claims.hasClaim("c_hash")
            || (claims.hasClaim("nonce") && !hasScope);
    if (OTHER_KINDS.contains(named) || (looksLikeId && !ACCESS_KINDS.contains(named))) {
      throw Denial.unknownCaller("this is an ID token or the like; send the access token");
    }
  }

  private void requireOurs(JwtClaims claims) {
    Object named = claims.getClaimValue("aud");
    if (named == null && "access".equals(claims.getClaimValue("token_use"))) {
      // Cognito's access tokens name only the client that they were given to.
      named = claims.getClaimValue("client_id");
    }
    if (!(named instanceof List<?> list ? list.contains(audience) : audience.equals(named))) {
      throw Denial.unknownCaller(
          "the token is meant for another audience; have the issuer put yardmaster.oidc.audience"
              + " in its claim aud");
    }
  }

  private Role roleIn(JwtClaims claims) {
    // Some issuers name a claim by a URL, whose dots are no path.
    Object claim = claims.getClaimValue(config.rolesClaim());
    if (claim == null) {
      claim = claims.getClaimsMap();
      for (String name : config.rolesClaim().split("\\.", -1)) {
        claim = claim instanceof Map<?, ?> members ? members.get(name) : null;
      }
    }
    List<?> roles = claim instanceof List<?> list ? list : List.of();
    if (claim instanceof String words) {
      roles = List.of(words.split(" ", -1));
    }
    if (roles.contains(config.operatorRole())) {
      return Role.OPERATOR;
    }
    return roles.contains(config.viewerRole()) ? Role.VIEWER : Role.NONE;
  }

  /** The library's own message holds the token. */
  private static Denial denial(InvalidJwtException fault) {
    if (fault.hasExpired()) {
      return Denial.unknownCaller("the token has expired");
    }
    return Denial.unknownCaller(Credentials.NOT_VALID);
  }
}
