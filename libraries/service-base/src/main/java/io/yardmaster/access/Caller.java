package io.yardmaster.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Who has sent a request.
 *
 * @param authentication how that is known: {@code none}, {@code keys} or {@code oidc}
 * @param expiry when the caller's token runs out
 */
record Caller(Role role, String authentication, @Nullable Instant expiry) {
  /** Everyone, where neither keys nor an issuer are set. */
  static final Caller ANYONE = new Caller(Role.OPERATOR, "none", null);
}
