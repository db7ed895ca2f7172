package io.yardmaster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.review.PlanCheck;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The shipped models, on ONNX Runtime. */
class ModelTest {
  static final Model NEURAL = Model.load(Architecture.NEURAL, null, Provider.CPU);
  private static final Model DECONNET = Model.load(Architecture.DECONNET, null, Provider.CPU);

  private static Model shipped(Architecture architecture) {
    return architecture == Architecture.NEURAL ? NEURAL : DECONNET;
  }

  private static Tensor tensor(JsonNode json) {
    JsonNode shape = json.get("shape");
    Tensor tensor = new Tensor(shape.get(0).asInt(), shape.get(1).asInt(), shape.path(2).asInt(1));
    for (int index = 0; index < tensor.values.length; index++) {
      tensor.values[index] = json.get("values").get(index).floatValue();
    }
    return tensor;
  }

  /** All samples go in one batch, so this also shows that padding changes no score. */
  @ParameterizedTest
  @EnumSource
  void scoresEqualThoseOfTheTrainingFramework(Architecture architecture) throws IOException {
    JsonNode samples;
    try (InputStream in =
        new GZIPInputStream(
            getClass().getResourceAsStream("/samples/" + architecture.label() + ".json.gz"))) {
      samples = Json.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
    List<Tensor> scores =
        shipped(architecture)
            .network
            .score(
                samples
                    .valueStream()
                    .map(
                        sample ->
                            sample.get("inputs").valueStream().map(ModelTest::tensor).toList())
                    .toList());

    assertThat(scores).hasSizeGreaterThan(3);
    for (int index = 0; index < scores.size(); index++) {
      Tensor expected = tensor(samples.get(index).get("scores"));
      for (int row = 0; row < expected.rows; row++) {
        for (int column = 0; column < expected.columns; column++) {
          float score = expected.get(row, column);
          assertThat(scores.get(index).get(row, column))
              .isCloseTo(score, within(1e-3f + 1e-6f * Math.abs(score)));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TIME", "MAKESPAN"})
  void bothNetworksAreNearTheOptimumOnUnseenProblems(Objective objective) {
    double neuralsGaps = 0;
    double deconnetsGaps = 0;
    for (int seed = 0; seed < 30; seed++) {
      Problem problem = OpenField.of(3 + seed % 8, 8, 0, 2_000_000 + seed).problem(objective);
      Plan.Summary best =
          new BatchRun(problem, SolveOptions.of(Solver.EXACT, Limit.seconds(600)))
              .solve()
              .summary();
      neuralsGaps += gap(NEURAL.solveWithoutSearch(problem).summary(), best);
      deconnetsGaps += gap(DECONNET.solve(problem).summary(), best);
    }
    assertThat(neuralsGaps / 30).isBetween(-1e-9, 0.05);
    assertThat(deconnetsGaps / 30).isBetween(-1e-9, 0.13);
  }

  private static double gap(Plan.Summary ours, Plan.Summary best) {
    assertThat(ours.served()).isEqualTo(best.served());
    return ours.objective() == Objective.TIME
        ? ours.time() / best.time() - 1
        : ours.makespan() / best.makespan() - 1;
  }

  @Test
  void theFinalSearchFindsRoomForMoreOrdersWhereBatteriesRunOut() {
    Problem problem = OpenField.of(1, 100, 0, 1).problem(Objective.TIME);

    Plan plan = NEURAL.solve(problem);

    PlanCheck.check(problem, plan);
    assertThat(plan.summary().served())
        .isGreaterThan(NEURAL.solveWithoutSearch(problem).summary().served());
    assertThat(NEURAL.solve(problem)).isEqualTo(plan);
  }

  @ParameterizedTest
  @EnumSource
  void listsOfStopsAndStationsAreServedInFull(Architecture architecture) {
    Problem problem =
        ProblemFile.parse(
            """
            {"objective": "distance",
             "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 10, "y": 0},
                       {"id": "near", "x": 12, "y": 0}, {"id": "far", "x": 90, "y": 0}],
             "stations": [{"id": "Buffer", "nodes": ["far", "near"]}],
             "vehicles": [{"id": "small", "start": "a"}, {"id": "large", "start": "a", "capacity": 2}],
             "orders": [{"id": "round", "stops": [
               {"kind": "pickup", "node": "a", "load": 2}, {"kind": "delivery", "node": "b"},
               {"kind": "visit", "node": "a"}, {"kind": "delivery", "node": "Buffer"}]}]}
            """);

    Plan plan = shipped(architecture).solve(problem);

    PlanCheck.check(problem, plan);
    assertThat(plan.sequences()).containsOnlyKeys("large");
    // To b and back, and then to the nearer node of the station.
    assertThat(plan.summary().distance()).isEqualTo(10 + 10 + 12);
  }

  @Test
  void neuralsNetworkHeedsNeitherTheSequenceOfListsNorTheCompass() {
    for (int seed = 0; seed < 10; seed++) {
      Problem problem =
          OpenField.of(7, 9, 0, seed).problem(seed < 5 ? Objective.TIME : Objective.MAKESPAN);
      List<Vehicle> fleet = new ArrayList<>(problem.site().vehicles());
      List<Order> orders = new ArrayList<>(problem.orders());
      Collections.shuffle(fleet, new Random(seed));
      Collections.shuffle(orders, new Random(seed));
      List<Node> mirrored =
          problem.site().nodes().stream()
              .map(node -> Node.at(node.id(), -node.y(), -node.x()))
              .toList();
      Site site = new Site("other", Spacing.CLEAR, mirrored, List.of(), fleet);

      assertThat(
              NEURAL
                  .solveWithoutSearch(
                      Problem.of(site, orders, problem.objective()).withShifts(problem.shifts()))
                  .sequences())
          .isEqualTo(NEURAL.solveWithoutSearch(problem).sequences());
    }
  }

  @ParameterizedTest
  @EnumSource
  void problemsOfAnyShapeAreServedWithinTheRules(Architecture architecture) {
    for (Problem problem :
        List.of(
            OpenField.of(1, 1, 60, 1).problem(Objective.TIME),
            OpenField.of(3, 0, 60, 1).problem(Objective.TIME),
            OpenField.of(60, 4, 0, 1).problem(Objective.DISTANCE),
            OpenField.of(4, 45, 0, 1).problem(Objective.PARETO),
            OpenField.of(40, 200, 60, 1).problem(Objective.MAKESPAN),
            OpenField.of(100, 120, 0, 1).problem(Objective.MAKESPAN),
            TeamMission.of(4, 60, 1).problem(),
            ProblemFile.read(Path.of("../../examples/batch/greenhouse.json")))) {
      Plan plan = shipped(architecture).solve(problem);

      PlanCheck.check(problem, plan);
      assertThat(plan.unassigned()).isEmpty();
    }
  }

  private static byte[] fileOf(Architecture architecture, char inputsVersion) throws IOException {
    try (InputStream in = Model.class.getResourceAsStream(architecture.label() + ".onnx")) {
      byte[] file = in.readAllBytes();
      // The file ends with its metadata, and that with the version of its inputs.
      file[file.length - 1] = (byte) inputsVersion;
      return file;
    }
  }

  @Test
  void aDeconnetOfTheReleasedVersionGetsTheReleasedPlanes(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("first.onnx"), fileOf(Architecture.DECONNET, '1'));
    Problem problem = OpenField.of(4, 5, 60, 1).problem(Objective.MAKESPAN);
    Decoding released = Architecture.DECONNET.begin(problem, InputsVersion.FIRST);

    try (Model model = Model.load(Architecture.DECONNET, file, Provider.CPU)) {
      assertThat(firstInput(model.begin(problem)))
          .isEqualTo(firstInput(released))
          .isNotEqualTo(firstInput(DECONNET.begin(problem)));
    }
  }

  private static float[] firstInput(Decoding decoding) {
    return decoding.questions().get(0).get(0).values;
  }

  @Test
  void aFileThatIsNoSuchModelIsRefusedByName(@TempDir Path folder) throws IOException {
    byte[] neural = fileOf(Architecture.NEURAL, '1');
    Path copy = Files.write(folder.resolve("copy.onnx"), neural);
    Path cut = Files.write(folder.resolve("cut.onnx"), Arrays.copyOf(neural, 5000));
    Path newer = Files.write(folder.resolve("newer.onnx"), fileOf(Architecture.NEURAL, '2'));

    try (Model model = Model.load(Architecture.NEURAL, copy, Provider.CPU)) {
      assertThat(model.version()).isEqualTo(NEURAL.version()).matches("neural-[0-9a-f]{12}");
    }
    assertRefused(Architecture.DECONNET, copy, "must be \"deconnet\", but is \"neural\"");
    assertRefused(Architecture.NEURAL, newer, "yardmaster.inputs must be \"1\", but is \"2\"");
    assertRefused(Architecture.NEURAL, cut, "no working model");
    assertRefused(Architecture.NEURAL, folder.resolve("none.onnx"), "no such file");
  }

  private static void assertRefused(Architecture architecture, Path file, String why) {
    assertThatThrownBy(() -> Model.load(architecture, file, Provider.CPU))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), why)
        .hasMessageNotContaining("\n");
  }
}
