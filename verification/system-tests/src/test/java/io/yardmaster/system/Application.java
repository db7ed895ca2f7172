package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** One of the packaged Quarkus applications, as a process. Its output is kept in target/logs. */
final class Application implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path log;

  private Application(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  /** A setting whose name is in capitals goes into the environment. */
  static Application start(String module, Map<String, String> settings, String... arguments)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder();
    List<String> properties = new ArrayList<>();
    settings.forEach(
        (name, value) -> {
          if (name.matches("[A-Z0-9_]+")) {
            builder.environment().put(name, value);
          } else {
            properties.add("-D" + name + "=" + value);
          }
        });
    List<String> command = command(Path.of("..", "..", module, "target"), properties);
    command.addAll(List.of(arguments));
    return run(module.replace('/', '-'), builder.command(command));
  }

  /** Any other program. */
  static Application run(String name, List<String> command) throws IOException {
    return run(name, new ProcessBuilder(command));
  }

  private static Application run(String name, ProcessBuilder builder) throws IOException {
    Path logs = Files.createDirectories(Path.of("target", "logs"));
    Path log = Files.createTempFile(logs, name + "-", ".log");
    return new Application(
        builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
  }

  /** Under the native profile a service is its executable, and {@code up} stays on the JVM. */
  private static List<String> command(Path target, List<String> properties) throws IOException {
    List<String> command = new ArrayList<>();
    if (Boolean.getBoolean("yardmaster.native") && !target.startsWith(Path.of("..", "..", "cli"))) {
      try (Stream<Path> files = Files.list(target)) {
        command.add(
            files
                .map(Path::toString)
                .filter(name -> name.endsWith("-runner"))
                .findFirst()
                .orElseThrow(() -> new IOException(target + " holds no native executable")));
      }
      command.addAll(properties);
      return command;
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // These runs are too short to repay the optimising compiler.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(properties);
    command.addAll(List.of("-jar", target.resolve("quarkus-app/quarkus-run.jar").toString()));
    return command;
  }

  /** Waits that end early if this process does. */
  ConditionFactory patiently() {
    return await(log.toString())
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(250))
        .ignoreExceptionsInstanceOf(IOException.class)
        .failFast(() -> assertThat(process.isAlive()).as(this::output).isTrue());
  }

  String output() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int exitStatus() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  void kill() {
    process.destroyForcibly();
    exitStatus();
  }

  void signal(String name) throws IOException {
    Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
    assertThat(kill.onExit().join().exitValue()).isZero();
  }

  void askToStop() {
    process.destroy();
  }

  @Override
  public void close() {
    askToStop();
    try {
      exitStatus();
    } finally {
      process.destroyForcibly();
    }
  }
}
