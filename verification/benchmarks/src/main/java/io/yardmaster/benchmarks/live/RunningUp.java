package io.yardmaster.benchmarks.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.yardmaster.model.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code yardmaster up} as a child process, on free ports and a folder that is removed after. */
final class RunningUp implements AutoCloseable {
  private static final Pattern ADDRESSES =
      Pattern.compile("API +(http://[^/]+).*Kafka +(\\S+)", Pattern.DOTALL);

  private final Path folder;
  private final Process process;
  private final String url;
  private final String kafka;

  RunningUp(Path siteFile) throws IOException {
    this(siteFile, System.getenv().getOrDefault("JAVA_OPTS", ""));
  }

  RunningUp(Path siteFile, String javaOptions) throws IOException {
    folder = Files.createTempDirectory("yardmaster-live");
    List<String> command =
        new ArrayList<>(List.of(launcher(), "up", "--site", siteFile.toString()));
    command.addAll(List.of("--port", "0", "--kafka-port", "0", "--data-dir", folder.toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_OPTS", javaOptions);
    process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    Matcher addresses = ADDRESSES.matcher(welcome(process.inputReader(UTF_8)));
    if (!addresses.find()) {
      throw new IOException("yardmaster up did not start");
    }
    url = addresses.group(1);
    kafka = addresses.group(2);
  }

  static String launcher() {
    String launcher = System.getProperty("yardmaster.launcher");
    if (launcher == null) {
      throw new BadInputException("run this benchmark through ./yardmaster, which it starts again");
    }
    return launcher;
  }

  private static String welcome(BufferedReader output) {
    return output
        .lines()
        .takeWhile(line -> !line.startsWith("Ctrl-C"))
        .collect(Collectors.joining("\n"));
  }

  String url() {
    return url;
  }

  Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  Map<String, Object> kafka() {
    return Map.of("bootstrap.servers", kafka);
  }

  @Override
  public void close() throws IOException {
    // Unlike the process's own destroy, this leaves its output open while it stops.
    process.toHandle().destroy();
    process.onExit().join();
    delete(folder);
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
