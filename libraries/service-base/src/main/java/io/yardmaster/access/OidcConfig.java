package io.yardmaster.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** The OpenID Connect issuer whose access tokens are accepted. */
@ConfigMapping(prefix = "yardmaster.oidc")
public interface OidcConfig {
  Optional<String> issuer();

  /** Required with an issuer, or a token that was meant for another application would do. */
  Optional<String> audience();

  /** A claim's name, or a path of names joined by dots. */
  @WithDefault("roles")
  String rolesClaim();

  @WithDefault("viewer")
  String viewerRole();

  @WithDefault("operator")
  String operatorRole();
}
