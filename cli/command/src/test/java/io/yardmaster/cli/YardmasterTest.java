package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.site.Spacing;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class YardmasterTest {
  private static final Path PLANT = Run.example("plant/site.json");
  private static final Path GRID = Run.example("grid/warehouse.map");

  @TempDir Path folder;

  static Stream<String> commands() {
    return Run.commands().map(command -> command.getCommandSpec().qualifiedName());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String command) {
    Run run = Run.of(Stream.of((command + " --help").split(" ")).skip(1).toArray()).assertDone();

    assertThat(run.out()).contains("Usage: " + command, "Example");
  }

  @Test
  void badUsageIsOneLine() {
    Run.of().assertRefused("name a command");
    Run.of("simulat").assertRefused("unknown command \"simulat\"; did you mean \"simulate\"?");
    Run.of("generate").assertRefused("name a command: warehouse, orders");
    Run.of("simulate", "--site", PLANT).assertRefused("--orders");
    Run.of("simulate", "--site", PLANT, "--ordrs", "x").assertRefused("did you mean \"--orders\"?");
    Run.of("check", PLANT, "again").assertRefused("unexpected argument \"again\"");
    Run.of("check", "no\nsuch\033[2J").assertRefused("no\\u000asuch\\u001b[2J: no such file");
    Run.of("generate", "warehouse", "--spacing", "wide").assertRefused("expected clear or tight");
    Run.of("generate", "warehouse", "--blocks", "2").assertRefused("such as 2x5");
  }

  @Test
  void aValueIsNeverReadAsSomethingElse() {
    Run.of("solve", PLANT, "--time-limit", "1d").assertRefused("such as 2.5, but found \"1d\"");
    Run.of("solve", PLANT, "--iterations", "1e6").assertRefused("expected a whole number");
    Run.of("solve", PLANT, "--out", "").assertRefused("expected a path");
    Run.of("schedule", PLANT, "--threads", 0).assertRefused("--threads must be at least 1");
    Run.of("submit", PLANT, "--site", PLANT).assertRefused("unknown option \"--site\"");
  }

  @Test
  void twoResultsCannotShareAFile() {
    Path file = folder.resolve("result");
    Path same = folder.resolve("./result");
    String refusal = "two results would both be written to it";
    Run.of("simulate", "--site", PLANT, "--orders", PLANT, "--trace", file, "--csv", same)
        .assertRefused(refusal);
    Run.of("schedule", Run.example("job-shop.txt"), "--out", file, "--report", same)
        .assertRefused(refusal);
    Run.of("solve", Run.example("batch/couriers.json"), "--out", file, "--csv", same)
        .assertRefused(refusal);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void convertWritesTheSameSiteNatively() {
    Path converted = folder.resolve("site.json");
    Run.of("convert", GRID, "--out", converted).assertDone();

    assertThat(converted).content().startsWith("{");
    assertThat(SiteFile.read(converted)).isEqualTo(SiteFile.read(GRID));
    assertThat(folder.toFile().list()).containsExactly("site.json");
  }

  @Test
  void aFailedCommandLeavesItsOutputAsItWas() throws IOException {
    Path kept = Files.writeString(folder.resolve("kept.json"), "old");

    Run.of("convert", Run.example("plant/orders.csv"), "--out", kept)
        .assertRefused("orders.csv: line 1");
    Run.of("convert", kept, "--out", kept).assertRefused("would be overwritten");
    Run.of("convert", kept, "--out", folder.resolve("new.json")).assertRefused("kept.json: line 1");
    Run.of("convert", GRID, "--out", folder).assertRefused("a folder, not a file");
    assertThat(kept).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("kept.json");
  }

  @Test
  void generatedFilesFitEachOther() {
    Path site = folder.resolve("site.json");
    Path orders = folder.resolve("orders.jsonl");
    Run.of(
            "generate",
            "warehouse",
            "--blocks",
            "1x2",
            "--vehicles",
            5,
            "--spacing",
            "tight",
            "--out",
            site)
        .assertDone();
    Run.of("generate", "orders", "--site", site, "--count", 7, "--duration", 2, "--out", orders)
        .assertDone();
    SiteGraph graph = new SiteGraph(SiteFile.read(site));

    assertThat(graph.vehicleCount()).isEqualTo(5);
    assertThat(graph.site().spacing()).isEqualTo(Spacing.TIGHT);
    assertThat(OrderFile.read(orders, graph))
        .hasSize(7)
        .allMatch(order -> order.firstStop().duration() == 2);
    assertThat(Run.of("check", site, "--strict").assertDone().out())
        .contains("The progress guarantee holds");
  }

  @Test
  void aGeneratedEnvironmentIsCheckedAndRunUnderTokenPassing() {
    Path site = folder.resolve("site.json");
    Path orders = folder.resolve("orders.jsonl");
    Run.of("generate", "environment", 2, "--per-tick", 10, "--out", site, "--orders-out", orders)
        .assertDone();
    assertThat(Run.of("check", site).assertDone().out())
        .contains("Token Passing planners need +ge");
    assertThat(Run.of("check", site, "--json").assertDone().out()).contains("\"wellFormed\":false");
    Run.of("simulate", "--site", site, "--orders", orders, "--planner", "tp")
        .assertRefused("30 vehicles but 0 parking places");
    Run.of("up", "--site", site, "--planner", "tp").assertRefused("add +ge");
    Run.of("simulate", "--site", site, "--orders", orders, "--planner", "tp+ge").assertDone();
    Run.of("generate", "environment", 2, "--vehicles", 200).assertRefused("199");
  }

  @Test
  void upRefusesWhatIsNotForRealVehicles() {
    String site = "../../examples/vda5050/site.json";
    String broker = "mqtt://127.0.0.1";

    Run.of("up", "--mqtt", broker).assertRefused("--mqtt needs --site");
    Run.of("up", "--site", site, "--mqtt", "127.0.0.1").assertRefused("expected a URL like");
    Run.of("up", "--site", site, "--mqtt", broker, "--spacing", "tight")
        .assertRefused("has tight spacing");
    Run.of("up", "--site", site, "--mqtt", broker, "--dialects", site)
        .assertRefused("unknown field \"id\"");
    Run.of("up", "--site", site, "--dialects", site).assertRefused("needs --mqtt");
  }

  @Test
  void checkFailsOnAWarningOnlyWhenStrict() throws IOException {
    Path site = Files.writeString(folder.resolve("corridor.map"), "1,3\n2\n1\n0\nere\n");

    assertThat(Run.of("check", site).assertDone().out())
        .contains("does not hold", "would block the way", "\"1,0\"");
    Run strict = Run.of("check", site, "--strict", "--json");
    assertThat(strict.status()).isEqualTo(ExitStatus.UNFINISHED);
    assertThat(Json.parse(strict.out()).at("/findings/1/nodes/0").asText()).isEqualTo("1,0");
  }

  @Test
  void anAssumedCodePageIsNoted() throws IOException {
    String text = "{\"nodes\": [{\"id\": \"Büro\", \"x\": 0, \"y\": 0}]}";
    Path site = Files.write(folder.resolve("site.json"), text.getBytes(InputText.WESTERN));

    Run assumed = Run.of("convert", site).assertDone();
    assertThat(assumed.out()).contains("Büro");
    assertThat(assumed.err()).contains("is read as windows-1252");
    assertThat(Run.of("convert", site, "--encoding", "windows-1251").out()).contains("Bьro");
  }

  @Test
  void theProgressBarShowsOnlyOnATerminalAndWipesItself() {
    for (boolean terminal : List.of(true, false)) {
      StringWriter err = new StringWriter();
      try (ProgressBar bar = new ProgressBar(new PrintWriter(err), terminal, 10)) {
        bar.onProgress(42, 5);
      }

      assertThat(err.toString())
          .isEqualTo(
              terminal
                  ? "\r\033[K[###############---------------] 5 of 10 orders, at 42 s\r\033[K"
                  : "");
    }
  }
}
