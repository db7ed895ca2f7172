package io.yardmaster.gateway;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;

/** Where an MQTT broker listens. */
public record BrokerUrl(String host, int port, boolean tls) {
  private static final Map<String, Boolean> TLS_OF_SCHEME =
      Map.of("mqtt", false, "tcp", false, "mqtts", true, "ssl", true);
  private static final int PORT = 1883;
  private static final int TLS_PORT = 8883;
  private static final int LAST_PORT = 65_535;

  /**
   * Reads {@code mqtt://host:port} or {@code mqtts://host:port}.
   *
   * @throws BadInputException if it is anything else
   */
  public static BrokerUrl parse(String text) {
    if (text.contains("@")) {
      // Not quoted, as it may hold a password.
      throw new BadInputException(
          "the URL must not name a user; set YARDMASTER_GATEWAY_MQTT_USERNAME and _PASSWORD");
    }
    try {
      URI url = new URI(text);
      Boolean tls = TLS_OF_SCHEME.get(String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT));
      if (tls != null
          && url.getHost() != null
          && url.getPort() != 0
          && url.getPort() <= LAST_PORT
          && url.getPath().length() <= 1
          && url.getQuery() == null) {
        int usual = tls ? TLS_PORT : PORT;
        return new BrokerUrl(url.getHost(), url.getPort() < 0 ? usual : url.getPort(), tls);
      }
    } catch (URISyntaxException fault) {
      throw malformed(text);
    }
    throw malformed(text);
  }

  private static BadInputException malformed(String text) {
    return new BadInputException(
        "expected a URL like mqtt://host:1883 or mqtts://host:8883, but found " + Quote.of(text));
  }

  @Override
  public String toString() {
    return (tls ? "mqtts://" : "mqtt://") + host + ":" + port;
  }
}
