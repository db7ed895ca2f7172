package io.yardmaster.benchmarks.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A process that can be killed, paused and started again. Its output goes to a file. */
final class Child {
  private final ProcessBuilder builder;
  private volatile Process process;

  static Child java(List<String> arguments, Path log) throws IOException {
    List<String> command = new ArrayList<>(List.of(tool("java")));
    // A dozen of these share the machine, and none lives long enough to repay the second compiler.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx768m"));
    command.addAll(arguments);
    return new Child(command, log);
  }

  Child(List<String> command, Path log) throws IOException {
    builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    process = builder.start();
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  void restart() throws IOException {
    process = builder.start();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** With SIGKILL. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** With SIGTERM, as in a rolling restart. */
  void stop() {
    process.destroy();
    process.onExit().join();
  }

  void pause() {
    signal("STOP", process.toHandle());
  }

  void resume() {
    signal("CONT", process.toHandle());
  }

  /** Does nothing to a process that has just ended. */
  static void signal(String name, ProcessHandle process) {
    try {
      run("sh", "-c", "kill -" + name + " " + process.pid());
    } catch (IOException e) {
      if (process.isAlive()) {
        throw new UncheckedIOException(e);
      }
    }
  }

  double cpuSeconds() {
    return cpuSecondsOf(process.toHandle());
  }

  static double cpuSecondsOf(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
  }

  /** What is left after a full collection. */
  long liveHeapBytes() throws IOException {
    String histogram =
        run(tool("jcmd"), String.valueOf(process.pid()), "GC.class_histogram").strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  static String run(String... command) throws IOException {
    Process tool = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(tool.getInputStream().readAllBytes(), UTF_8);
    if (tool.onExit().join().exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + output);
    }
    return output;
  }
}
