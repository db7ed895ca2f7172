package io.yardmaster.embedded;

import static java.util.Objects.requireNonNull;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A real PostgreSQL as a child process, with durable commits. Its folder outlives it. */
public final class LocalPostgres implements AutoCloseable {
  private static final String USER = "postgres";
  private static final String PID_FILE = "postmaster.pid";

  private final EmbeddedPostgres server;
  private final Path data;
  private final String password;
  private final Optional<ProcessHandle> postmaster;
  private List<ProcessHandle> workers = List.of();

  private LocalPostgres(EmbeddedPostgres server, Path data, String password) throws IOException {
    postmaster = postmasterOf(data);
    this.server = server;
    this.data = data;
    this.password = password;
  }

  /** Starts on a free port. The caller must be the only user of the folder. */
  public static LocalPostgres start(Path folder) throws IOException {
    return start(folder, Loopback.freePort());
  }

  public static LocalPostgres start(Path folder, int port) throws IOException {
    Path data = Files.createDirectories(folder).toRealPath().resolve("data");
    String password = passwordIn(folder.resolve("password"));
    stopLeftover(data);
    EmbeddedPostgres server =
        EmbeddedPostgres.builder()
            .setOverrideWorkingDirectory(programFolder(folder).toFile())
            .setDataDirectory(data)
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setPGStartupWait(Duration.ofMinutes(2))
            // Else the folder would need the locale of whoever made it.
            .setLocaleConfig("locale", "C")
            .setPort(port)
            .setConnectConfig("password", password)
            .setServerConfig("listen_addresses", Loopback.HOST)
            .setServerConfig("unix_socket_directories", "")
            .setServerConfig("fsync", "on")
            .setServerConfig("synchronous_commit", "on")
            .start();
    try {
      requirePassword(server, data, password);
    } catch (SQLException e) {
      server.close();
      throw new IOException("cannot set PostgreSQL's password: " + e.getMessage(), e);
    }
    return new LocalPostgres(server, data, password);
  }

  /** The default is the temporary folder, where another user could put programs of their own. */
  private static Path programFolder(Path folder) throws IOException {
    Path home = Path.of(System.getProperty("user.home"));
    Path parent = Files.isWritable(home) ? home.resolve(".cache").resolve("yardmaster") : folder;
    return Files.createDirectories(parent.resolve("postgres-programs")).toAbsolutePath();
  }

  private static String passwordIn(Path file) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) {
      Files.writeString(file, "");
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      }
      Files.writeString(file, UUID.randomUUID().toString());
    }
    return UUID.fromString(Files.readString(file).strip()).toString();
  }

  /** A superuser can run programs, so the machine's other users must not be trusted. */
  private static void requirePassword(EmbeddedPostgres server, Path data, String password)
      throws SQLException, IOException {
    try (Connection connection = server.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("alter user " + USER + " password '" + password + "'");
      Files.writeString(data.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
      statement.execute("select pg_reload_conf()");
    }
  }

  /** A server outlives a Java process that was killed, and keeps its folder locked. */
  private static void stopLeftover(Path data) throws IOException {
    Optional<ProcessHandle> leftover = postmasterOf(data);
    if (leftover.isPresent()) {
      leftover.get().destroy();
      leftover.get().onExit().join();
    }
  }

  private static Optional<ProcessHandle> postmasterOf(Path data) throws IOException {
    Path pidFile = data.resolve(PID_FILE);
    if (!Files.exists(pidFile)) {
      return Optional.empty();
    }
    return Files.readAllLines(pidFile).stream()
        .limit(1)
        .filter(line -> line.matches("\\d{1,18}"))
        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
        .filter(process -> serves(process, data))
        .findFirst();
  }

  private static boolean serves(ProcessHandle process, Path data) {
    return process.info().command().orElse("").endsWith("postgres")
        && process.info().commandLine().orElse("").contains(data.toString());
  }

  /** The Quarkus properties that point a service at this server, reactively and by JDBC. */
  public Map<String, String> quarkusProperties() {
    String url = "postgresql://" + Loopback.HOST + ":" + server.getPort() + "/postgres";
    return Map.of(
        "quarkus.datasource.reactive.url", url,
        "quarkus.datasource.jdbc.url", "jdbc:" + url,
        "quarkus.datasource.username", USER,
        "quarkus.datasource.password", password);
  }

  public Connection connect() throws SQLException {
    return server.getPostgresDatabase().getConnection();
  }

  /** Whether the server is known to have ended. Ask often, since it also notes its workers. */
  public boolean hasEnded() {
    if (postmaster.isEmpty()) {
      return false;
    }
    List<ProcessHandle> children = postmaster.get().children().toList();
    boolean runs = postmaster.get().isAlive() && serves(postmaster.get(), data);
    if (runs) {
      workers = children;
    }
    return !runs;
  }

  /** Clears away what is left of a server that {@link #hasEnded}, and starts one on its port. */
  public LocalPostgres startAgain() throws IOException {
    clearAway(workers);
    return start(requireNonNull(data.getParent()), server.getPort());
  }

  /** Ends all its processes at once, as a crash would. */
  public void kill() throws IOException {
    List<ProcessHandle> children = postmaster.orElseThrow().descendants().toList();
    postmaster.orElseThrow().destroyForcibly();
    clearAway(children);
  }

  private void clearAway(List<ProcessHandle> orphans) throws IOException {
    orphans.forEach(ProcessHandle::destroyForcibly);
    // Until it is reaped, the dead process would pass for a server that still has the folder.
    Files.deleteIfExists(data.resolve(PID_FILE));
    close();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
