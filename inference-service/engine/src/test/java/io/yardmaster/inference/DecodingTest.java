package io.yardmaster.inference;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.review.PlanCheck;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The ways to and from a network, with made-up scores. */
class DecodingTest {
  private static final Problem LINE =
      ProblemFile.parse(
          """
          {"objective": "time",
           "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 10, "y": 0}, {"id": "c", "x": 31, "y": 0}],
           "vehicles": [{"id": "near", "start": "a"}, {"id": "far", "start": "c", "speed": 0.5},
                        {"id": "flat", "start": "a", "battery": {"range": 100, "charge": 0.15}}],
           "orders": [{"id": "o", "pickup": {"node": "a"}, "delivery": {"node": "b"}}]}
          """);

  private interface Judge {
    double score(int column);
  }

  private static Decoding decode(Architecture architecture, Problem problem, Judge judge) {
    Decoding decoding = architecture.begin(problem, InputsVersion.FIRST);
    for (int count = decoding.questions().size(); count > 0; count = decoding.questions().size()) {
      Tensor scores = new Tensor(Window.MAX_ORDERS, Window.MAX_VEHICLES, 1);
      for (int index = 0; index < scores.values.length; index++) {
        scores.values[index] = (float) judge.score(index % scores.columns);
      }
      decoding.answer(Collections.nCopies(count, scores));
    }
    return decoding;
  }

  @ParameterizedTest
  @EnumSource
  void theBestScoredVehicleThatKeepsTheRulesGetsTheOrder(Architecture architecture) {
    // flat scores best, but has 5 m left.
    // DeConNet's columns run from left to right.
    Plan plan =
        decode(
                architecture,
                LINE,
                column ->
                    100
                        * (architecture == Architecture.NEURAL
                            ? column
                            : List.of(0, 2, 1).indexOf(column)))
            .networksPlan();

    assertThat(plan.sequences()).containsOnlyKeys("far");
    assertThat(plan.summary().time()).isEqualTo((31 + 10) / 0.5);
  }

  @ParameterizedTest
  @EnumSource
  void noiseForScoresBreaksNoRule(Architecture architecture) {
    for (int seed = 0; seed < 24; seed++) {
      DoubleSupplier noise = new Random(seed)::nextGaussian;
      Problem problem =
          switch (seed % 3) {
            case 0 -> OpenField.of(2 + 2 * seed, 30, 5, seed).problem(Objective.TIME);
            case 1 -> TeamMission.of(3, 25, seed).problem();
            default ->
                ProblemFile.read(Path.of("../../examples/batch/couriers.json"))
                    .withObjective(List.of(Objective.values()).get(seed / 3));
          };
      Decoding decoding = decode(architecture, problem, column -> 3 * noise.getAsDouble());

      PlanCheck.check(problem, decoding.networksPlan());
      PlanCheck.check(problem, decoding.plan(() -> false));
    }
  }

  @Test
  void theFinalSearchMendsAPoorChoiceUnlessItIsStopped() {
    Judge prefersFar = column -> 100 * column;

    assertThat(decode(Architecture.NEURAL, LINE, prefersFar).plan(() -> false).sequences())
        .containsOnlyKeys("near");
    assertThat(decode(Architecture.NEURAL, LINE, prefersFar).plan(() -> true).sequences())
        .containsOnlyKeys("far");
  }

  @Test
  void anOrderFindsItsOnlyVehicleInAFleetTooLargeToPrice() {
    Problem field = OpenField.of(300, 20, 0, 1).problem(Objective.MAKESPAN);
    List<Order> bound =
        IntStream.range(0, 20)
            .mapToObj(index -> field.orders().get(index).toBuilder().vehicle("v" + (index + 1)))
            .map(OrderBuilder::build)
            .toList();
    Problem problem = Problem.of(field.site(), bound, Objective.MAKESPAN);

    Plan plan = decode(Architecture.NEURAL, problem, column -> 0).networksPlan();

    PlanCheck.check(problem, plan);
    assertThat(plan.unassigned()).isEmpty();
  }

  private static Tensor planesOf(Problem problem, InputsVersion version) {
    Part whole = new Part(List.of(0, 1, 2), List.of(0));
    return Planes.of(new DraftingBoard(problem), new Positions(problem), whole, version);
  }

  @ParameterizedTest
  @EnumSource
  void planesHaveNoTwoThingsInOneCell(InputsVersion version) {
    Tensor planes = planesOf(LINE, version);

    // 31 m span the 32 cells. Both flat and the pickup are pushed aside from near's cell.
    assertThat(Stream.of(0, 1, 2, 10, 20).map(plane -> cellsOf(planes, plane)))
        .containsExactly(List.of(0), List.of(31), List.of(1), List.of(32), List.of(10));
  }

  @Test
  void theReleasedPlanesHaveEachValueInItsThingsCell() {
    Tensor planes = planesOf(LINE, InputsVersion.FIRST);

    assertThat(planes.values[planes.offset(30, 0) + 31]).isEqualTo(0.5f);
    assertThat(Stream.of(30, 35, 36).map(plane -> cellsOf(planes, plane)))
        .containsExactly(List.of(0, 1, 31), List.of(32), List.of(10));
  }

  @Test
  void theSecondPlanesHaveEachValueInTheCellOfItsNumber() {
    Order slow = LINE.orders().get(0).toBuilder().delivery(new Stop("b", 0, null, 8)).build();
    Tensor planes =
        planesOf(Problem.of(LINE.site(), List.of(slow), Objective.TIME), InputsVersion.SECOND);

    int speeds = planes.offset(30, 0);
    assertThat(Arrays.copyOfRange(planes.values, speeds, speeds + 4))
        .containsExactly(1, 0.5f, 1, 0);
    // Crossing 32 cells of a metre takes 32 s, and the delivery 8 s.
    assertThat(planes.values[planes.offset(36, 0)]).isEqualTo(0.25f);
  }

  private static List<Integer> cellsOf(Tensor planes, int plane) {
    return IntStream.range(0, 32 * 32)
        .filter(cell -> planes.values[planes.offset(plane, 0) + cell] != 0)
        .boxed()
        .toList();
  }

  @Test
  void partsFitTheNetworkAndHoldEachOrderOnce() {
    for (int vehicles : List.of(1, 3, 10, 50, 400)) {
      Problem problem = OpenField.of(vehicles, 95, 0, 1).problem(Objective.TIME);
      List<Part> parts =
          Part.divide(new Positions(problem), vehicles, IntStream.range(0, 95).toArray());

      assertThat(parts)
          .hasSize(10)
          .allSatisfy(part -> assertThat(part.vehicles()).hasSizeBetween(1, 10));
      assertThat(parts).allSatisfy(part -> assertThat(part.orders()).hasSizeBetween(1, 10));
      assertThat(parts.stream().flatMap(part -> part.orders().stream()))
          .hasSize(95)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void examplesHaveTheLayoutThatTrainingReads(@TempDir Path folder) throws IOException {
    Labelling.main(new String[] {folder.toString(), "0", "5", "1"});

    Set<String> kinds = new HashSet<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String[] name = file.getFileName().toString().split("[-.]", -1);
        int orders = Integer.parseInt(name[1]);
        long vehicles = Long.parseLong(name[2]);
        long numbers =
            name[0].equals("pairs")
                ? orders * (26 * vehicles + 7L * orders + 1)
                : 30 + 7 * 10 + orders + (vehicles << orders);
        assertThat(Files.size(file) % (Short.BYTES * numbers)).isZero();
        kinds.add(name[0]);
      }
    }
    assertThat(kinds).containsExactlyInAnyOrder("pairs", "planes");
  }
}
