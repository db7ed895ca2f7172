package io.yardmaster.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Unpacks the release away from the checkout, and follows its tutorial. Each shell block has to
 * succeed, and to print the lines of the text block after it, in which "…" stands for anything.
 */
class TutorialIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|text)\n(.*?)^```");
  private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+");
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  @TempDir Path scratch;
  private final List<Process> started = new ArrayList<>();
  private String address = "http://127.0.0.1:0";

  @AfterEach
  void stopWhatRuns() throws InterruptedException {
    for (Process process : started) {
      process.destroy();
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
    }
  }

  @Test
  void theTutorialWorksAsWrittenInTheRelease() throws Exception {
    Files.createDirectory(home());
    run("tar -xzf '" + System.getProperty("archive") + "' --strip-components=1");
    assertThat(run("./yardmaster --version")).matches("yardmaster \\d\\S+\n");

    boolean hasCurl = !run("command -v curl || true").isBlank();
    String printed = "";
    Matcher block = BLOCK.matcher(Files.readString(home().resolve("docs/tutorial.md")));
    while (block.find()) {
      String text = block.group(2);
      if (text.startsWith("curl") && !hasCurl) {
        // Building needs no curl, so its block is left out, with the output that follows it.
        block.find();
      } else if (block.group(1).equals("text")) {
        for (String line : text.lines().toList()) {
          String wanted = Pattern.quote(withRealAddress(line)).replace("…", "\\E.*\\Q");
          assertThat(printed).containsPattern(wanted);
        }
      } else if (text.startsWith("./yardmaster up")) {
        printed = up(text.strip());
      } else {
        printed = run(withRealAddress(text).replaceAll("yardmaster submit", "$0 --url " + address));
      }
    }

    assertThat(run("./yardmaster submit orders.csv --wait --url " + address))
        .contains("it already had", "delivered by");
    assertThat(run("./yardmaster solve examples/batch/couriers.json --iterations 100"))
        .contains("\"routes\"");
  }

  /** The ports are the one change to the tutorial, since its own may be taken. */
  private String up(String command) throws IOException {
    Path log = scratch.resolve("up.log");
    Process up = start("exec " + command + " --port 0 --kafka-port 0", log);
    await()
        .atMost(PATIENCE)
        .until(() -> !up.isAlive() || Files.readString(log).contains("Ctrl-C stops"));
    String welcome = Files.readString(log);
    Matcher found = ADDRESS.matcher(welcome);
    assertThat(up.isAlive() && found.find()).as(welcome).isTrue();
    address = found.group();
    return welcome;
  }

  private String withRealAddress(String text) {
    return ADDRESS.matcher(text).replaceAll(address);
  }

  private String run(String script) throws IOException, InterruptedException {
    Path log = Files.createTempFile(scratch, "step", ".log");
    Process step = start(script, log);
    boolean ended = step.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    String printed = Files.readString(log);
    assertThat(ended && step.exitValue() == 0).as("%s%n%s", script, printed).isTrue();
    return printed;
  }

  private Process start(String script, Path log) throws IOException {
    ProcessBuilder shell = new ProcessBuilder("bash", "-ec", script).directory(home().toFile());
    shell.environment().keySet().removeIf(name -> name.startsWith("YARDMASTER_"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // These runs are too short to repay the optimising compiler.
    shell.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Process process = shell.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    started.add(process);
    return process;
  }

  private Path home() {
    return scratch.resolve("with a space");
  }
}
