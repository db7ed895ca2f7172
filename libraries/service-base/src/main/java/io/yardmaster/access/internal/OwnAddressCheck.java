package io.yardmaster.access.internal;

import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SmallRyeConfigBuilderCustomizer;

/**
 * Turns off Quarkus's check of a request's address, whose refusal has no body. The filter {@code
 * RequestForm} makes the same check, and explains it.
 *
 * <p>Quarkus reads only a system property for this, as its server's class loads. Of an
 * application's code, just that which builds the configuration runs sooner.
 */
public final class OwnAddressCheck implements SmallRyeConfigBuilderCustomizer {
  @Override
  public void configBuilder(SmallRyeConfigBuilder builder) {
    System.setProperty("vertx.disableURIValidation", "true");
  }
}
