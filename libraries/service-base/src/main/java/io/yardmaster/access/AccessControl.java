package io.yardmaster.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.smallrye.config.Expressions;
import io.smallrye.config.SmallRyeConfig;
import io.yardmaster.model.BadInputException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;

/** Sets up the {@link Guard} before the port opens, or stops a service that would be exposed. */
@Singleton
final class AccessControl {
  private static final String PRODUCTION = "production";
  // A module, a flag and options; or a reference to another setting.
  private static final String JAAS_ENTRY =
      "[\\w.$]+\\s+\\w+(\\s+[\\w.]+\\s*=\\s*(\"([^\"\\\\]++|\\\\.)*+\"|'[^']*'|[A-Za-z][\\w.$-]*))*\\s*;|\\$\\{.*}";
  // Ahead of every other filter, Quarkus's own included.
  private static final int PRIORITY = 1000;

  void install(@Observes Filters filters, OidcConfig oidc) {
    try {
      filters.register(
          guard(ConfigProvider.getConfig().unwrap(SmallRyeConfig.class), oidc), PRIORITY);
    } catch (BadInputException fault) {
      // Quarkus prints this kind as one line, provided that it has no cause.
      throw new ConfigurationException(fault.getMessage());
    }
  }

  static Guard guard(SmallRyeConfig config, OidcConfig oidc) {
    // A key with "${" in it is no expression, and must not be quoted as a broken one.
    String keys =
        Expressions.withoutExpansion(
            () -> config.getOptionalValue("yardmaster.api-keys", String.class).orElse(""));
    if (oidc.issuer().isEmpty() && oidc.audience().isPresent()) {
      throw new BadInputException("yardmaster.oidc.audience needs yardmaster.oidc.issuer");
    }
    var credentials =
        new Credentials(new ApiKeys(keys), oidc.issuer().isPresent() ? new Tokens(oidc) : null);
    requireWellFormedLogin(config);
    String host = config.getValue("quarkus.http.host", String.class);
    boolean local = LocalOnly.isLoopback(host);
    boolean production = config.getProfiles().contains(PRODUCTION);
    if (!credentials.areRequired() && (production || !local)) {
      throw new BadInputException(
          (production ? "the production profile" : "listening on " + host)
              + " needs YARDMASTER_API_KEYS, or YARDMASTER_OIDC_ISSUER and YARDMASTER_OIDC_AUDIENCE");
    }
    List<String> furtherHosts =
        config.getOptionalValues("yardmaster.allowed-hosts", String.class).orElse(List.of());
    return new Guard(credentials, local ? new LocalOnly(furtherHosts) : null);
  }

  /** Kafka's own complaint would quote the part where it stumbles, which is often the password. */
  private static void requireWellFormedLogin(SmallRyeConfig config) {
    Optional<String> login =
        Expressions.withoutExpansion(
            () -> config.getOptionalValue("kafka.sasl.jaas.config", String.class));
    if (login.isPresent() && !login.get().strip().matches(JAAS_ENTRY)) {
      throw new BadInputException(
          "kafka.sasl.jaas.config must have the form: MODULE required name=\"value\" ...;");
    }
  }
}
