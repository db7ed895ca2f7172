package io.yardmaster.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.http.TestHTTPResource;
import io.yardmaster.messaging.Topics;
import jakarta.inject.Inject;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.Config;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a new site on the one running service. */
@QuarkusTestResource(Servers.class)
abstract class ServiceFixture {
  @TestHTTPResource URI base;
  @Inject Config config;
  SiteClient site;
  Broker broker;

  @BeforeEach
  void registerSite() {
    site = new SiteClient(base).register(layout());
    broker = new Broker();
  }

  String layout() {
    return Yard.SITE;
  }

  /** A new connection to the database that this setting names. */
  Connection connect(String urlSetting) throws SQLException {
    return DriverManager.getConnection(
        config.getValue(urlSetting, String.class),
        config.getValue("quarkus.datasource.username", String.class),
        config.getValue("quarkus.datasource.password", String.class));
  }

  /** Runs a statement whose one parameter is the site, and gives its row count or first cell. */
  long sql(String statement) {
    try (Connection connection = connect("quarkus.datasource.jdbc.url");
        PreparedStatement prepared = connection.prepareStatement(statement)) {
      prepared.setString(1, site.id);
      if (!prepared.execute()) {
        return prepared.getUpdateCount();
      }
      prepared.getResultSet().next();
      return prepared.getResultSet().getLong(1);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  static String array(Stream<String> orders) {
    return orders.collect(Collectors.joining(",", "[", "]"));
  }

  static ProducerRecord<String, byte[]> record(String key, String value) {
    return new ProducerRecord<>(Topics.ORDERS, key, value == null ? null : value.getBytes(UTF_8));
  }

  @AfterEach
  void disconnect() {
    broker.close();
  }
}
