package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetSizingTest {
  @Test
  void eachTrialIsTheRunThatItsOwnCommandGives(@TempDir Path folder) throws IOException {
    Path csv = folder.resolve("sizes.csv");
    Run run =
        simulate("--fleet-sizes", "3,4", "--planners", "default,pibt", "--json", "--csv", csv);

    JsonNode trials = Json.parse(run.assertDone().out()).get("trials");
    JsonNode alone = Json.parse(simulate("--vehicles", 4, "--planner", "pibt", "--json").out());
    assertThat(trials.findValuesAsText("vehicles")).containsExactly("3", "4", "3", "4");
    assertThat(trials.at("/3/figures/meanServiceTime")).isEqualTo(alone.get("meanServiceTime"));
    assertThat(Files.readAllLines(csv)).hasSize(5).last().asString().startsWith("pibt,4,7,7,");
  }

  @Test
  void aFleetThatTheOrdersRuleOutIsListedWithTheReason() {
    assertThat(simulate("--fleet-sizes", "2..3").assertDone().out())
        .containsPattern("default +2 .* not run: .*needs the skill lift")
        .containsPattern("default +3 +7/7");
    simulate("--fleet-sizes", "1..2").assertRefused("needs the skill lift");
  }

  @Test
  void aTargetThatNoFleetMeetsIsUnfinishedWork() {
    Run run = simulate("--fleet-sizes", "3", "--service-target", 1);

    assertThat(run.status()).isEqualTo(ExitStatus.UNFINISHED);
    assertThat(run.out()).contains("No fleet that was tried serves 95% of the orders within 1 s");
  }

  @Test
  void badOptionsAreRefusedBeforeAnyRun() {
    simulate("--planners", "default,pibbt").assertRefused("pibbt");
    simulate("--fleet-sizes", "3..x").assertRefused("--fleet-sizes: expected sizes such as");
    simulate("--fleet-sizes", "3", "--vehicles", 3).assertRefused("not both");
    simulate("--planners", "pibt", "--trace", "-").assertRefused("not both");
    simulate("--service-target", 60).assertRefused("needs --fleet-sizes");
  }

  private static Run simulate(Object... options) {
    Stream<Object> usual =
        Stream.of(
            "simulate",
            "--site",
            Run.example("plant/site.json"),
            "--orders",
            Run.example("plant/orders.jsonl"),
            "--effort",
            0.1);
    return Run.of(Stream.concat(usual, Stream.of(options)).toArray());
  }
}
