package io.yardmaster.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Who has sent a request.
 *
 * @param authentication how that is known: {@code none}, {@code keys} or {@code oidc}
 * @param expiry when the caller's token runs out
 * @param name what others may see of the caller, and so never a secret
 */
record Caller(Role role, String authentication, @Nullable Instant expiry, @Nullable String name) {
  /** Everyone, where neither keys nor an issuer are set. */
  static final Caller ANYONE = new Caller(Role.OPERATOR, "none", null, null);
}
