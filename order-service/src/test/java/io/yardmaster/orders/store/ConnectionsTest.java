package io.yardmaster.orders.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.yardmaster.embedded.LocalPostgres;
import io.yardmaster.embedded.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pool against a real PostgreSQL, and a real PgBouncer. */
class ConnectionsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @AutoClose private static LocalPostgres postgres;
  private static Vertx vertx;

  private record Given(
      Vertx vertx, PoolOptions poolOptions, List<PgConnectOptions> pgConnectOptionsList)
      implements PgPoolCreator.Input {}

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    postgres = LocalPostgres.start(folder);
    vertx = Vertx.vertx();
  }

  @AfterAll
  static void stop() {
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }

  @Test
  void aConnectionThatFallsSilentIsReplaced() throws Exception {
    Pool pool = pool(new Connections(3), direct());
    String backend = ask(pool, "select pg_backend_pid()").get();
    signal("STOP", backend);
    try {
      assertThat(ask(pool, "select 1"))
          .failsWithin(PATIENCE)
          .withThrowableThat()
          .isInstanceOf(ExecutionException.class);
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(() -> !ask(pool, "select pg_backend_pid()").get().equals(backend));
    } finally {
      signal("CONT", backend);
    }
  }

  @Test
  void aServerThatNeverAnswersKeepsNoPlaceInThePool() throws IOException {
    try (var mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      List<PgConnectOptions> servers = List.of(direct().setPort(mute.getLocalPort()), direct());
      Pool pool =
          new Connections(2).create(new Given(vertx, new PoolOptions().setMaxSize(1), servers));
      CompletableFuture<String> first = ask(pool, "select 1");

      assertThat(ask(pool, "select 2")).succeedsWithin(PATIENCE).isEqualTo("2");
      await().until(first::isCompletedExceptionally);
    }
  }

  @Test
  void anOperatorsOwnSettingStands() throws Exception {
    Pool pool = pool(new Connections(), direct().addProperty("statement_timeout", "7s"));

    assertThat(ask(pool, "show statement_timeout").get()).isEqualTo("7s");
    assertThat(ask(pool, "show jit").get()).isEqualTo("off");
  }

  @Test
  void pgBouncerPassesTheSettingsOn(@TempDir Path folder) throws Exception {
    Path program = Path.of("/usr/sbin/pgbouncer");
    assumeTrue(Files.exists(program), "Debian's pgbouncer is not installed");
    PgConnectOptions server = direct();
    int port = Loopback.freePort();
    Path settings =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            postgres = host=%1$s port=%2$d user=postgres password=%3$s
            [pgbouncer]
            listen_addr = %1$s
            listen_port = %4$d
            unix_socket_dir =
            auth_type = any
            """
                .formatted(Loopback.HOST, server.getPort(), server.getPassword(), port));
    List<String> command = new ArrayList<>(List.of(program.toString(), settings.toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(1, List.of("--user", "nobody"));
    }
    Process bouncer =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      Pool pool = pool(new Connections(), server.setPort(port));
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(() -> ask(pool, "show statement_timeout").get().equals("25s"));
    } finally {
      bouncer.destroyForcibly().waitFor();
    }
  }

  private static PgConnectOptions direct() {
    Map<String, String> access = postgres.quarkusProperties();
    return PgConnectOptions.fromUri(access.get("quarkus.datasource.reactive.url"))
        .setUser(access.get("quarkus.datasource.username"))
        .setPassword(access.get("quarkus.datasource.password"));
  }

  private static Pool pool(Connections connections, PgConnectOptions server) {
    return connections.create(new Given(vertx, new PoolOptions().setMaxSize(1), List.of(server)));
  }

  private static CompletableFuture<String> ask(Pool pool, String query) {
    return pool.preparedQuery(query)
        .execute()
        .map(rows -> String.valueOf(rows.iterator().next().getValue(0)))
        .toCompletionStage()
        .toCompletableFuture();
  }

  private static void signal(String name, String pid) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid).start().waitFor())
        .isZero();
  }
}
