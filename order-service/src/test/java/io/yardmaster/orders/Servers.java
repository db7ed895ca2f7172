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
import org.flywaydb.core.Flyway;
import org.postgresql.ds.PGSimpleDataSource;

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
    loadSample();
    Topics.create(kafka.connection());
    Map<String, String> settings = new HashMap<>(postgres.quarkusProperties());
    String adminUrl = settings.get("quarkus.datasource.jdbc.url");
    settings.replaceAll((name, value) -> value.replaceFirst("/postgres$", "/orders"));
    settings.put(ADMIN_URL, adminUrl);
    settings.put("kafka.bootstrap.servers", kafka.bootstrapServers());
    return settings;
  }

  /** The service starts on the database that an earlier release left, and migrates it itself. */
  private void loadSample() {
    Map<String, String> access = postgres.quarkusProperties();
    PGSimpleDataSource orders = new PGSimpleDataSource();
    orders.setUrl(access.get("quarkus.datasource.jdbc.url"));
    orders.setDatabaseName("orders");
    orders.setUser(access.get("quarkus.datasource.username"));
    orders.setPassword(access.get("quarkus.datasource.password"));
    Flyway.configure()
        .dataSource(orders)
        .locations("filesystem:src/main/resources/db/migration")
        .target("1")
        .load()
        .migrate();
    try (Connection connection = orders.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(Files.readString(Path.of("src/test/resources/database-1.sql")));
    } catch (IOException | SQLException e) {
      throw new IllegalStateException(e);
    }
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
