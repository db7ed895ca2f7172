package io.yardmaster.orders;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.embedded.LocalPostgres;
import io.yardmaster.messaging.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** A real Kafka and a real PostgreSQL for all tests of the service. */
public final class Servers implements QuarkusTestResourceLifecycleManager {
  /** The JDBC URL of a second database, from which a test can shut the service's own. */
  static final String ADMIN_URL = "test.admin-url";

  private Path folder;
  private LocalKafka kafka;
  private LocalPostgres postgres;

  @Override
  public Map<String, String> start() {
    try {
      folder = Files.createTempDirectory("yardmaster-orders");
      postgres = LocalPostgres.start(folder);
      kafka = LocalKafka.start(folder.resolve("kafka"));
      try (Connection connection = postgres.connect();
          Statement statement = connection.createStatement()) {
        statement.execute("create database orders");
      }
    } catch (IOException | SQLException e) {
      throw new IllegalStateException(e);
    }
    Topics.create(kafka.connection());
    Map<String, String> settings = new HashMap<>(postgres.quarkusProperties());
    String adminUrl = settings.get("quarkus.datasource.jdbc.url");
    settings.replaceAll((name, value) -> value.replaceFirst("/postgres$", "/orders"));
    settings.put(ADMIN_URL, adminUrl);
    settings.put("kafka.bootstrap.servers", kafka.bootstrapServers());
    return settings;
  }

  @Override
  public void stop() {
    try {
      kafka.close();
      postgres.close();
      Utils.delete(folder.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
