package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  private static final Path COURIERS = Run.example("batch/couriers.json");
  private static final Path GREENHOUSE = Run.example("batch/greenhouse.json");

  /** Vehicle v1 is one lane away from the order, and v2 is two. */
  private static final String SITE =
      """
      "nodes": [{"id": "w", "x": 0, "y": 0}, {"id": "a", "x": 1, "y": 0},
                {"id": "b", "x": 2, "y": 0}, {"id": "e", "x": 3, "y": 0}],
      "lanes": [{"from": "w", "to": "a"}, {"from": "a", "to": "b"}, {"from": "b", "to": "e"}],
      "vehicles": [{"id": "v1", "start": "w"}, {"id": "v2", "start": "e"}]
      """;

  private static final String ORDER = "{\"id\": \"x\", \"visit\": {\"node\": \"a\"}}";

  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @Test
  void thePlanGoesToStdoutAndItsFiguresToStderr() {
    Run run = Run.of("solve", COURIERS, "--solver", "exact").assertDone();

    JsonNode plan = Json.parse(run.out());
    assertThat(plan.at("/routes/0/stops/0/order").asText()).isEqualTo("milk");
    assertThat(plan.at("/routes/0/stops/0/kind").asText()).isEqualTo("delivery");
    assertThat(plan.get("unassigned")).isEmpty();
    assertThat(run.err()).contains("5 of 5 orders", "(optimal)");
  }

  @Test
  void aGeneratedFieldIsSolvedByBothNetworksAndWrittenAsPddl() throws IOException {
    Path field = folder.resolve("field.json");
    Run.of("generate", "field", "--vehicles", 4, "--orders", 6, "--out", field).assertDone();

    for (String solver : List.of("neural", "deconnet")) {
      assertThat(Run.of("solve", field, "--solver", solver).assertDone().err())
          .contains("6 of 6 orders");
    }
    Run.of("solve", field, "--solver", "neural", "--model", field)
        .assertRefused("no working model");
    Path model = file("model.onnx", "kept");
    Run.of("solve", field, "--solver", "neural", "--model", model, "--out", model)
        .assertRefused("would be overwritten");
    Run.of("solve", field, "--model", field).assertRefused("--model is for the solvers");
    Run.of("convert", field, "--out", folder.resolve("field.pddl")).assertDone();
    assertThat(folder.resolve("field.pddl")).content().contains("(delivered order6)");
    assertThat(folder.resolve("field.domain.pddl")).content().contains("(define (domain haulage)");
    Run.of("convert", COURIERS, "--to", "pddl").assertRefused("the PDDL domain has no place for");
  }

  @Test
  void severalFilesFillAFolder() throws IOException {
    Path plans = folder.resolve("plans");
    Run.of("solve", COURIERS, GREENHOUSE, "--iterations", 2000, "--out", plans).assertDone();

    JsonNode greenhouse = Json.parse(Files.readString(plans.resolve("greenhouse.json.plan.json")));
    assertThat(greenhouse.at("/summary/served").asInt()).isEqualTo(30);
    assertThat(greenhouse.get("front").size()).isGreaterThan(1);
    assertThat(plans.resolve("couriers.json.plan.json")).exists();
  }

  @Test
  void anOrderLeftOutIsAFailureUnlessChoosingIsTheAim() throws IOException {
    Path problem =
        file("p.json", Files.readString(COURIERS).replace("\"load\": 4", "\"load\": 40"));
    Run run = Run.of("solve", problem, "--iterations", 100);

    assertThat(run.status()).isEqualTo(ExitStatus.UNFINISHED);
    assertThat(run.err()).contains("order \"linen\" is left out: no vehicle has the capacity");
    assertThat(Json.parse(run.out()).at("/unassigned/0/order").asText()).isEqualTo("linen");
    Run.of("solve", problem, "--iterations", 100, "--objective", "served").assertDone();
  }

  @Test
  void badUsageIsRefusedBeforeAnyWork() throws IOException {
    Run.of("solve", COURIERS, file("bad.txt", "2 1 1 1\n0 5\n"))
        .assertRefused("bad.txt: the file ends");
    Run.of("solve", COURIERS, "--solver", "best").assertRefused("choose one of default, cbm-pop");
    Run.of("solve", GREENHOUSE, "--solver", "exact").assertRefused("at most 20 orders");
    Run.of("solve", COURIERS, "--time-limit", -1)
        .assertRefused("--time-limit must not be negative");
    Run.of("solve", COURIERS, "--objective", "distnce").assertRefused("did you mean \"distance\"");
    Run.of("solve", COURIERS, COURIERS, "--out", folder).assertRefused("two results would both");
  }

  @Test
  void aGeneratedMissionCanBeSolved() {
    Path mission = folder.resolve("mission.json");
    Run.of("generate", "mission", "--orders", 30, "--out", mission).assertDone();

    assertThat(Run.of("solve", mission, "--solver", "auction").assertDone().err())
        .contains("30 of 30 orders");
  }

  @Test
  void aSimulationStartsFromAPlan() throws IOException {
    Path problem = file("problem.json", "{" + SITE + ", \"orders\": [" + ORDER + "]}");
    String plan = Run.of("solve", problem, "--solver", "exact").assertDone().out();
    Function<Path, Run> simulate =
        simulationWith(file("site.json", "{" + SITE + "}"), file("o.jsonl", ORDER));

    assertThat(simulate.apply(file("near.json", plan)).assertDone().out())
        .contains("{\"order\":\"x\",\"vehicle\":\"v1\"");
    assertThat(simulate.apply(file("far.json", plan.replace("v1", "v2"))).assertDone().out())
        .contains("{\"order\":\"x\",\"vehicle\":\"v2\"");
    simulate
        .apply(file("who.json", plan.replace("v1", "v3")))
        .assertRefused("unknown vehicle \"v3\"");
    simulate
        .apply(file("what.json", plan.replace("\"x\"", "\"y\"")))
        .assertRefused("order \"y\" is not among");
  }

  @Test
  void aPlanOfAListAtAStationIsVerifiedAndStartsASimulation() throws IOException {
    String site = SITE + ", \"stations\": [{\"id\": \"S\", \"nodes\": [\"b\", \"a\"]}]";
    String order =
        """
        {"id": "x", "stops": [{"kind": "visit", "node": "S"}, {"kind": "visit", "node": "a"}, {"kind": "visit", "node": "S"}]}""";
    Path problem = file("problem.json", "{" + site + ", \"orders\": [" + order + "]}");
    String plan = Run.of("solve", problem, "--iterations", 100).assertDone().out();
    Function<Path, Run> simulate =
        simulationWith(file("site.json", "{" + site + "}"), file("o.jsonl", order));

    assertThat(plan).contains("\"at\":1.0,\"index\":2,\"node\":\"a\"");
    assertThat(Run.of("verify", problem, file("plan.json", plan)).assertDone().out())
        .contains("\"distance\":1.0");
    assertThat(simulate.apply(file("far.json", plan.replace("v1", "v2"))).assertDone().out())
        .contains("{\"order\":\"x\",\"vehicle\":\"v2\"");
    simulate
        .apply(file("bare.json", plan.replace(",\"index\":1", "")))
        .assertRefused("each needs its \"index\"");
    simulate
        .apply(file("off.json", plan.replace("\"node\":\"a\"", "\"node\":\"e\"")))
        .assertRefused("cannot be served on \"e\"");
  }

  @Test
  void aVrplibFileGivesASolutionByTheRoundingThatIsAskedFor() throws IOException {
    Path vans = Run.example("batch/vans.vrp");
    Path solution = folder.resolve("vans.sol");
    Path plan = folder.resolve("plan.json");
    Run.of(
            "solve",
            vans,
            "--solver",
            "exact",
            "--rounding",
            "floor",
            "--solution",
            solution,
            "--out",
            plan)
        .assertDone();

    // The lorry drives 50 + 15 + 33 + 26 + 53 m, and a van 26 + 25 + 33 m. They cost 90 and 40.
    assertThat(solution)
        .content()
        .matches("Route #1: (4 5|5 4)\nRoute #2:\nRoute #3: (1 2 3 6|6 3 2 1)\nCost 391\n");
    Run.of("verify", vans, plan, "--rounding", "floor").assertDone();
    assertThat(Run.of("verify", vans, plan).status()).isEqualTo(ExitStatus.UNFINISHED);
    Run.of("solve", vans, "--rounding", "up").assertRefused("choose one of exact, nearest");
  }

  @Test
  void strictPriorityIsAnOption() throws IOException {
    String orders =
        """
        {"id": "bulky", "priority": 1, "delivery": {"node": "a"}, "vehicle": "v1"},
        {"id": "p", "delivery": {"node": "a"}, "load": 0.5, "vehicle": "v1"},
        {"id": "q", "delivery": {"node": "a"}, "load": 0.5, "vehicle": "v1"}""";
    Path problem = file("full.json", "{" + SITE + ", \"orders\": [" + orders + "]}");

    assertThat(Run.of("solve", problem, "--iterations", 200).err()).contains("2 of 3 orders");
    assertThat(Run.of("solve", problem, "--iterations", 200, "--strict-priority").out())
        .contains("\"missedPriorities\":[0,0]");
  }

  @Test
  void aSpeedLimitIsSaidNotToCount() throws IOException {
    String site = SITE.replace("\"to\": \"a\"", "\"to\": \"a\", \"maxSpeed\": 0.5");
    Path problem = file("slow.json", "{" + site + ", \"orders\": [" + ORDER + "]}");

    assertThat(Run.of("solve", problem, "--iterations", 10).assertDone().err())
        .contains("slow.json: a batch plan does not count the lanes' maxSpeed", "makespan 1.00");
  }

  /** With no effort, the live planner leaves the sequences as it gets them. */
  private static Function<Path, Run> simulationWith(Path site, Path orders) {
    return plan ->
        Run.of(
            "simulate",
            "--site",
            site,
            "--orders",
            orders,
            "--plan",
            plan,
            "--effort",
            0,
            "--trace",
            "-");
  }
}
