package io.yardmaster.benchmarks.recovery;

import static java.util.Objects.requireNonNull;

import io.yardmaster.embedded.LocalPostgres;
import io.yardmaster.embedded.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** The PostgreSQL of a {@link Cluster}, and what can befall it. */
final class Database implements AutoCloseable {
  private final Path folder;
  private final int port = Loopback.freePort();
  private volatile LocalPostgres server;
  private @Nullable Relay relay;

  Database(Path folder) throws IOException {
    this.folder = folder;
    server = LocalPostgres.start(folder, port);
  }

  /** For the services that are started from now on. It slows them, so only fail-overs use it. */
  void putBehindRelay() throws IOException {
    relay = new Relay(port);
  }

  Map<String, String> quarkusProperties() {
    int reachedAt = relay == null ? port : relay.port();
    Map<String, String> properties = new HashMap<>(server.quarkusProperties());
    properties.replaceAll((name, value) -> value.replace(":" + port + "/", ":" + reachedAt + "/"));
    return properties;
  }

  Connection connect() throws SQLException {
    return server.connect();
  }

  void failOver() {
    requireNonNull(relay).failOver();
  }

  void killAndRestart() throws IOException {
    server.kill();
    server = LocalPostgres.start(folder, port);
  }

  void freezeFor(Duration time) throws IOException, InterruptedException {
    List<ProcessHandle> frozen = freeze();
    try {
      Thread.sleep(time.toMillis());
    } finally {
      frozen.forEach(process -> Child.signal("CONT", process));
    }
  }

  private List<ProcessHandle> freeze() throws IOException {
    String pid = Files.readAllLines(folder.resolve("data/postmaster.pid")).get(0);
    ProcessHandle postmaster = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    // It goes first, so that it starts no more.
    Child.signal("STOP", postmaster);
    List<ProcessHandle> workers = postmaster.children().toList();
    workers.forEach(worker -> Child.signal("STOP", worker));
    return Stream.concat(workers.stream(), Stream.of(postmaster)).toList();
  }

  /** Copies its files as they are at one instant, as the snapshot of a volume does. */
  void backUp() throws IOException {
    List<ProcessHandle> frozen = freeze();
    try {
      Child.run("cp", "-a", folder.resolve("data").toString(), folder.resolve("backup").toString());
    } finally {
      frozen.forEach(process -> Child.signal("CONT", process));
    }
    Files.delete(folder.resolve("backup/postmaster.pid"));
  }

  /** Loses all that was written since {@link #backUp}. */
  void restore() throws IOException {
    server.close();
    Utils.delete(folder.resolve("data").toFile());
    Files.move(folder.resolve("backup"), folder.resolve("data"));
    server = LocalPostgres.start(folder, port);
  }

  @Override
  public void close() throws IOException {
    if (relay != null) {
      relay.close();
    }
    server.close();
  }
}
