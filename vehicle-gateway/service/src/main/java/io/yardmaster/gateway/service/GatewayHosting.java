package io.yardmaster.gateway.service;

import static java.util.Objects.requireNonNull;

import io.quarkus.arc.lookup.LookupIfProperty;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.quarkus.tls.runtime.config.TlsConfigUtils;
import io.smallrye.common.annotation.Identifier;
import io.vertx.core.Vertx;
import io.vertx.mqtt.MqttClientOptions;
import io.yardmaster.gateway.BrokerUrl;
import io.yardmaster.gateway.GatewaySettings;
import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.EngineSpec;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.validation.Range;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/** Puts a gateway between Kafka and the MQTT broker for each site that it is told to command. */
@Singleton
final class GatewayHosting {
  private static final String PREFIX = "yardmaster.gateway.";
  private static final String TLS_CONFIGURATION = "mqtt";
  private static final int KEEP_ALIVE_SECONDS = 10;
  private static final int CONNECT_MILLIS = 5000;
  private static final int MOST_MESSAGE_BYTES = 4 << 20;

  @Produces
  @Singleton
  @LookupIfProperty(name = "yardmaster.vehicles", stringValue = "real", lookupIfMissing = true)
  EngineHost<SiteGateway> host(
      GatewayConfig config,
      Vertx vertx,
      TlsConfigurationRegistry tls,
      @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    try {
      BrokerUrl url = brokerUrl(config);
      Set<String> sites = config.sites().orElseThrow(() -> missing("sites"));
      GatewaySettings settings = settings(config);
      MqttClientOptions options = options(url, config.mqtt(), tls);
      AtomicReference<EngineHost<SiteGateway>> host = new AtomicReference<>();
      // A question wakes the site's thread, which then looks at what is due.
      Consumer<String> wake = site -> requireNonNull(host.get()).ask(site, (engine, now) -> now);
      EngineSpec<SiteGateway> spec =
          spec(
              speed ->
                  new SiteGateway(settings, sites, speed, new MqttLink(vertx, url, options, wake)));
      EngineHost<SiteGateway> made = new EngineHost<>(spec, kafka);
      host.set(made);
      return made;
    } catch (BadInputException fault) {
      throw new ConfigurationException(fault.getMessage(), fault);
    }
  }

  /** Only the fence stops a deposed gateway that can still reach Kafka; see {@link SiteGateway}. */
  static EngineSpec<SiteGateway> spec(DoubleFunction<SiteGateway> atSpeed) {
    return EngineSpec.of("vehicle-gateway", atSpeed).fenced();
  }

  private static BrokerUrl brokerUrl(GatewayConfig config) {
    String url = config.mqtt().url().orElseThrow(() -> missing("mqtt.url"));
    try {
      return BrokerUrl.parse(url);
    } catch (BadInputException fault) {
      throw fault.at(PREFIX + "mqtt.url");
    }
  }

  private static GatewaySettings settings(GatewayConfig config) {
    double resend = new Range(0.1, 600).check(PREFIX + "resend-seconds", config.resendSeconds());
    return new GatewaySettings(
        config.dialects().map(InputText::read).map(Dialects::read).orElse(Dialects.STANDARD),
        resend,
        new Range(3 * resend, 86_400).check(PREFIX + "silence-seconds", config.silenceSeconds()));
  }

  private static MqttClientOptions options(
      BrokerUrl url, GatewayConfig.Mqtt mqtt, TlsConfigurationRegistry tls) {
    MqttClientOptions options = new MqttClientOptions().setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setMaxMessageSize(MOST_MESSAGE_BYTES);
    options.setConnectTimeout(CONNECT_MILLIS);
    mqtt.username().ifPresent(options::setUsername);
    mqtt.password().ifPresent(options::setPassword);
    if (url.tls()) {
      options.setSsl(true);
      options.setHostnameVerificationAlgorithm("HTTPS");
      tls.get(TLS_CONFIGURATION).ifPresent(named -> TlsConfigUtils.configure(options, named));
    }
    return options;
  }

  private static BadInputException missing(String setting) {
    return new BadInputException(PREFIX + setting + " must be set");
  }
}
