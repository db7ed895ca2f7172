package io.yardmaster.access;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Tells the caller from an {@code Authorization} header: by key, or else by token. */
record Credentials(ApiKeys keys, @Nullable Tokens tokens) {
  static final String NOT_VALID = "the key or token is not valid";

  private static final String SCHEME = "Bearer ";

  boolean areRequired() {
    return !keys.isEmpty() || tokens != null;
  }

  /** Fails with a {@link Denial}. */
  CompletableFuture<Caller> identify(@Nullable String header) {
    if (!areRequired()) {
      return CompletableFuture.completedFuture(Caller.ANYONE);
    }
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return CompletableFuture.failedFuture(
          Denial.unknownCaller("send a key or token, as the header \"Authorization: Bearer ...\""));
    }
    String secret = header.substring(SCHEME.length()).strip();
    Optional<Caller> holder = keys.find(secret);
    if (holder.isPresent()) {
      return CompletableFuture.completedFuture(holder.get());
    }
    return tokens == null
        ? CompletableFuture.failedFuture(Denial.unknownCaller(NOT_VALID))
        : tokens.check(secret);
  }
}
