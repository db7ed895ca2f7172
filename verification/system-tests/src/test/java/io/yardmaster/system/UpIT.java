package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.generate.Warehouse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code yardmaster up}, as a user meets it. */
class UpIT {
  private static final Pattern CURL = Pattern.compile("curl (\\S+)/orders -H .* -d '(.*)'");

  // Format 1, with the example plant, stopped under way. Every later release must open it.
  private static final String SAMPLE = "src/test/resources/data-folder-1.tar.xz";

  @TempDir Path folder;

  @Test
  void theDemoRunsBesideAStoredSiteSurvivesAKillAndLeavesNoProcess() throws Exception {
    List<String> unpack = List.of("tar", "--no-same-owner", "-xf", SAMPLE, "-C", folder.toString());
    try (Application tar = Application.run("tar", unpack)) {
      assertThat(tar.exitStatus()).as(tar::output).isZero();
    }
    String before;
    try (Application first = up("--speed", "20")) {
      Matcher curl = awaitWelcome(first);
      Api demo = new Api(curl.group(1));
      assertThat(demo.send("POST", "/orders", curl.group(2)).statusCode()).isEqualTo(202);
      first
          .patiently()
          .until(() -> demo.get("/orders/first").get("state").asText().equals("delivered"));
      Api root = new Api(curl.group(1).replaceFirst("/v1/.*", ""));
      InferenceIT.checkLearnedPlan(first, root);
      checkSampleGoesOn(first, root.site("plant"));
      assertRefused("another yardmaster up is running");
      before = demo.text("/trace");
      first.kill();
    }
    ProcessHandle orphan = postgres();
    try (Application second = up("--speed", "10")) {
      Api demo = new Api(awaitWelcome(second).group(1));
      assertThat(second.output()).contains("It goes on from second");
      long delivered = demo.delivered();
      second.patiently().until(() -> demo.delivered() >= delivered + 15);
      assertThat(LiveTrace.check(Warehouse.DEMO.site(), demo.text("/trace")))
          .doesNotHaveDuplicates()
          .containsAll(LiveTrace.check(Warehouse.DEMO.site(), before));
      assertThat(orphan.info().command()).isEmpty();

      ProcessHandle postgres = postgres();
      second.askToStop();
      second.exitStatus();
      assertThat(postgres.info().command()).isEmpty();
      assertThat(second.output()).doesNotContain("WARN", "ERROR");
    } finally {
      orphan.destroy();
    }
    assertRefused("it holds a different site with the id \"default\"", "--capacity", "2");
  }

  /** One order has ended, one is aboard, one comes after both, and one is not released yet. */
  private static void checkSampleGoesOn(Application up, Api plant) throws Exception {
    up.patiently().until(() -> plant.delivered() == 4);
    assertThat(plant.get("/orders/aboard").get("history").findValuesAsText("state"))
        .containsExactly("accepted", "assigned", "pickedUp", "delivered");
    assertThat(plant.get("/orders/following").get("visitAt").asDouble())
        .isGreaterThanOrEqualTo(plant.get("/orders/aboard").get("finishedAt").asDouble());
    assertThat(plant.get("/orders/scheduled").get("pickupAt").asDouble()).isGreaterThan(70);
  }

  @Test
  void aFolderOfALaterReleaseIsLeftAlone() throws Exception {
    Files.writeString(folder.resolve("format"), "yardmaster data 2\n");
    assertRefused("by a later release");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("format", "lock");
  }

  @Test
  void aPortInUseIsNamed() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = String.valueOf(taken.getLocalPort());
      assertRefused(
          "port " + port + " is already in use; choose another with --port", "--port", port);
    }
  }

  private Application up(String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("up", "--data-dir", folder.toString()));
    arguments.addAll(List.of("--kafka-port", "0"));
    arguments.addAll(List.of(options));
    if (!arguments.contains("--port")) {
      arguments.addAll(List.of("--port", "0"));
    }
    return Application.start("cli/all-in-one", Map.of(), arguments.toArray(String[]::new));
  }

  private static Matcher awaitWelcome(Application up) {
    up.patiently().until(() -> up.output().contains("Ctrl-C"));
    Matcher curl = CURL.matcher(up.output());
    assertThat(curl.find()).as(up.output()).isTrue();
    return curl;
  }

  private void assertRefused(String message, String... options) throws IOException {
    try (Application refused = up(options)) {
      assertThat(refused.exitStatus()).as(refused::output).isEqualTo(2);
      assertThat(refused.output()).contains(message).doesNotContain("Exception");
    }
  }

  private ProcessHandle postgres() throws IOException {
    String pid = Files.readAllLines(folder.resolve("postgres/data/postmaster.pid")).get(0);
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }
}
