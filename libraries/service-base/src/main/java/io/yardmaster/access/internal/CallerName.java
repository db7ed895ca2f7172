package io.yardmaster.access.internal;

import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** Who has sent a request, in words that may be stored and shown to any viewer. */
public final class CallerName {
  private static final String KEY = CallerName.class.getName();

  private CallerName() {}

  public static void attach(@Nullable String name, RoutingContext request) {
    if (name != null) {
      request.put(KEY, name);
    }
  }

  /** A token's subject, or a key's role and fingerprint. Null if the caller has shown neither. */
  public static @Nullable String of(RoutingContext request) {
    return request.get(KEY);
  }
}
