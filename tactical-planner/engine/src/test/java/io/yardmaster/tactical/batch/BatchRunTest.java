package io.yardmaster.tactical.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.review.PlanCheck;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cases worked by hand, on nodes along a line: node "n" lies n metres from node "0". */
class BatchRunTest {
  private static Problem problem(String objective, String vehicles, String orders) {
    return problem(objective, vehicles, orders, "");
  }

  private static Problem problem(String objective, String vehicles, String orders, String more) {
    String nodes =
        IntStream.of(0, 10, 20, -10)
            .mapToObj(x -> "{'id': '%d', 'x': %d, 'y': 0}".formatted(x, x))
            .collect(Collectors.joining(","));
    return ProblemFile.parse(
        "{'objective': '%s', 'nodes': [%s], 'vehicles': [%s], 'orders': [%s]%s}"
            .formatted(objective, nodes, vehicles, orders, more)
            .replace('\'', '"'));
  }

  private static BatchRun run(Problem problem, Solver solver) {
    return new BatchRun(problem, SolveOptions.of(solver, Limit.iterations(3000)));
  }

  /** The default's plan, which must be as good as the one that exact proves best. */
  private static Plan solve(Problem problem) {
    Plan plan = run(problem, Solver.DEFAULT).solve();
    Plan proved = run(problem, Solver.EXACT).solve();
    assertThat(proved.summary().optimal()).isTrue();
    assertThat(BatchRun.beats(proved.summary(), plan.summary())).isFalse();
    return plan;
  }

  private static List<String> stops(Plan plan) {
    return plan.routes().stream()
        .flatMap(
            route ->
                route.stops().stream().map(s -> route.vehicle() + " " + s.order() + " " + s.at()))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NEURAL", "DECONNET", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void aVehicleWaitsForAnOrderOnAnother(Solver solver) {
    // a reaches 20 at 20 and works for 5; b is at -10 by 10, but may not start before 25.
    Problem problem =
        problem(
            "makespan",
            "{'id': 'a', 'start': '0', 'skills': ['weld']}, {'id': 'b', 'start': '0'}",
            "{'id': 'paint', 'after': ['weld'], 'visit': {'node': '-10', 'duration': 3}},"
                + "{'id': 'weld', 'skills': ['weld'], 'visit': {'node': '20', 'duration': 5}}");

    assertThat(stops(run(problem, solver).solve())).containsExactly("a weld 20.0", "b paint 25.0");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NEURAL", "DECONNET", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void speedIsScaledByPerformanceSquared(Solver solver) {
    // a makes 4 * 0.5^2 = 1 m/s and needs 20 s; b makes 2 m/s and needs 15 s for its 30 m.
    Problem problem =
        problem(
            "time",
            "{'id': 'a', 'start': '0', 'speed': 4, 'performance': 0.5}, {'id': 'b', 'start': '-10', 'speed': 2}",
            "{'id': 'x', 'visit': {'node': '20'}}");

    assertThat(stops(run(problem, solver).solve())).containsExactly("b x 15.0");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NEURAL", "DECONNET", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void aBatteryIsNotDrainedBelowItsFloor(Solver solver) {
    // (0.35 - 0.2) * 100 = 15 m reach the node at 10, but not the one at 20.
    Problem problem =
        problem(
            "distance",
            "{'id': 'a', 'start': '0', 'battery': {'range': 100, 'charge': 0.35, 'floor': 0.2}}",
            "{'id': 'near', 'visit': {'node': '10'}}, {'id': 'far', 'visit': {'node': '20'}}");
    Plan plan = run(problem, solver).solve();

    assertThat(stops(plan)).containsExactly("a near 10.0");
    assertThat(plan.unassigned().get(0).reason()).contains("battery's floor");
  }

  @Test
  void tardinessRanksAboveDistance() {
    // Going to -10 first is 40 m, and reaches 20 at 40. Going to 20 first is 50 m, and on time.
    Plan plan =
        solve(
            problem(
                "distance",
                "{'id': 'a', 'start': '0'}",
                "{'id': 'near', 'visit': {'node': '-10'}}, {'id': 'due', 'visit': {'node': '20', 'latest': 39}}"));

    assertThat(stops(plan)).containsExactly("a due 20.0", "a near 50.0");
  }

  @Test
  void theFewestVehiclesMayDriveFurther() {
    String vehicles = "{'id': 'a', 'start': '20'}, {'id': 'b', 'start': '-10'}";
    String orders = "{'id': 'x', 'visit': {'node': '20'}}, {'id': 'y', 'visit': {'node': '-10'}}";

    assertThat(solve(problem("distance", vehicles, orders)).summary().distance()).isZero();
    assertThat(solve(problem("vehicles", vehicles, orders)).summary().distance()).isEqualTo(30);
  }

  @Test
  void profitServesALossThatOpensAGainAndDropsAPlainLoss() {
    // At 1 a metre, 'first' alone loses 20, but with 'then' the trip earns 30. 'poor' adds 20 m for
    // 5.
    Plan plan =
        solve(
            problem(
                "profit",
                "{'id': 'a', 'start': '0', 'costPerMetre': 1}",
                "{'id': 'first', 'visit': {'node': '20'}},"
                    + "{'id': 'then', 'after': ['first'], 'revenue': 50, 'visit': {'node': '20'}},"
                    + "{'id': 'poor', 'revenue': 5, 'rejectPenalty': 2, 'visit': {'node': '-10'}}"));

    assertThat(plan.summary().profit()).isEqualTo(50 - 20 - 2);
    assertThat(plan.unassigned()).extracting(Plan.Unassigned::order).containsExactly("poor");
  }

  @Test
  void aFrontTradesMakespanAgainstDistance() {
    // One vehicle: 20 m, and done at 20 + 2 * 10. Two: 30 m, and done at 20 + 10.
    Plan plan =
        solve(
            problem(
                "pareto",
                "{'id': 'a', 'start': '0'}, {'id': 'b', 'start': '0'}",
                "{'id': 'x', 'visit': {'node': '10', 'duration': 10}},"
                    + "{'id': 'y', 'visit': {'node': '20', 'duration': 10}}"));

    assertThat(plan.front())
        .map(member -> List.of(member.summary().makespan(), member.summary().distance()))
        .containsExactly(List.of(30.0, 30.0), List.of(40.0, 20.0));
  }

  @Test
  void aMatrixAndAnEffortReplaceWhatTheSiteSays() {
    // The matrix has a at node 10 after 7 s, for 3 m; then 2 s of setup, and 4 s of work.
    Plan plan =
        solve(
            problem(
                "cost",
                "{'id': 'a', 'start': '0', 'matrix': 'air', 'costPerMetre': 2, 'fixedCost': 1}",
                "{'id': 'x', 'visit': {'node': '10', 'duration': 99},"
                    + " 'byVehicle': {'a': {'duration': 4, 'setup': 2, 'cost': 5}}}",
                ", 'matrices': {'air': {'distances': [[0,3,0,0],[9,0,0,0],[9,9,0,0],[9,9,0,0]],"
                    + " 'times': [[0,7,0,0],[9,0,0,0],[9,9,0,0],[9,9,0,0]]}}"));

    assertThat(stops(plan)).containsExactly("a x 9.0");
    assertThat(plan.summary().makespan()).isEqualTo(13);
    assertThat(plan.summary().cost()).isEqualTo(2 * 3 + 1 + 5);
  }

  @Test
  void eachOrderLeftOutHasItsOwnReason() {
    Plan plan =
        solve(
            problem(
                "served",
                "{'id': 'a', 'start': '0', 'end': '0', 'returnBy': 30, 'energy': 5}",
                "{'id': 'skill', 'skills': ['lift'], 'visit': {'node': '0'}},"
                    + "{'id': 'heavy', 'load': 2, 'delivery': {'node': '0'}},"
                    + "{'id': 'tiring', 'energy': 6, 'visit': {'node': '0'}},"
                    + "{'id': 'soon', 'onLate': 'reject', 'visit': {'node': '10', 'latest': 9}},"
                    + "{'id': 'far', 'visit': {'node': '20'}},"
                    + "{'id': 'next', 'after': ['far'], 'visit': {'node': '0'}},"
                    + "{'id': 'lesser', 'delivery': {'node': '0'}},"
                    + "{'id': 'greater', 'priority': 1, 'delivery': {'node': '10'}}"));

    assertThat(plan.unassigned())
        .map(left -> left.order() + ": " + left.reason())
        .containsExactly(
            "skill: no vehicle has the skill lift",
            "heavy: no vehicle has the capacity for its load of 2",
            "tiring: no vehicle has the energy for it",
            "soon: no vehicle can keep its time window, even by going there first",
            "far: no vehicle can serve it and be done by its returnBy",
            "next: it comes after order far, which is left out",
            "lesser: no place was found for it beside the other orders, within the vehicles' time,"
                + " capacity and energy");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NEURAL", "DECONNET", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void noOrdersOrNoVehiclesIsNoFault(Solver solver) {
    assertThat(run(problem("pareto", "{'id': 'a', 'start': '0'}", ""), solver).solve().routes())
        .isEmpty();
    assertThat(
            run(problem("vehicles", "", "{'id': 'x', 'visit': {'node': '0'}}"), solver)
                .solve()
                .unassigned())
        .containsExactly(new Plan.Unassigned("x", "there are no vehicles"));
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "CBM_POP", "AUCTION"})
  void aRunThatIsStoppedAtOnceStillServesAll(Solver solver) {
    Problem mission = TeamMission.of(4, 200, 1).problem();
    Plan plan =
        new BatchRun(mission, new SolveOptions(solver, Limit.seconds(3600), 2, 1))
            .solve(() -> true);

    PlanCheck.check(mission, plan);
    assertThat(plan.unassigned()).isEmpty();
  }

  @Test
  void aSeedAndACountOfStepsFixThePlan() {
    Problem mission = TeamMission.of(4, 40, 1).problem();

    assertThat(run(mission, Solver.DEFAULT).solve())
        .isEqualTo(run(mission, Solver.DEFAULT).solve());
    assertThat(run(mission, Solver.CBM_POP).solve())
        .isEqualTo(run(mission, Solver.CBM_POP).solve());
  }

  @Test
  void onlyASoundAndBetterPlanIsAdopted() {
    Problem problem =
        problem(
            "distance",
            "{'id': 'a', 'start': '0'}",
            "{'id': 'x', 'visit': {'node': '20'}}, {'id': 'y', 'after': ['x'], 'visit': {'node': '10'}}");
    StopId x = new StopId("x", StopKind.VISIT);
    StopId y = new StopId("y", StopKind.VISIT);
    BatchRun run = run(problem, Solver.DEFAULT);

    assertThat(run.adopt(Map.of("a", List.of(y, x)))).isFalse();
    assertThat(run.adopt(Map.of("a", List.of(y)))).isFalse();
    assertThat(run.adopt(Map.of("a", List.of(x, x)))).isFalse();
    assertThat(run.adopt(Map.of("a", List.of(new StopId("x", StopKind.PICKUP))))).isFalse();
    assertThat(run.adopt(Map.of("a", List.of(x), "b", List.of(y)))).isFalse();
    assertThat(run.adopt(Map.of("a", List.of(x, y)))).isTrue();
    assertThat(run.adopt(Map.of("a", List.of(x)))).isFalse();
    assertThat(stops(run.best())).containsExactly("a x 20.0", "a y 30.0");
  }

  @Test
  void exactRefusesALargeProblemAndAdmitsAnUnfinishedProof() {
    assertThatThrownBy(() -> run(TeamMission.of(2, 21, 1).problem(), Solver.EXACT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at most 20 orders");
    SolveOptions brief = SolveOptions.of(Solver.EXACT, Limit.iterations(5));
    Plan.Summary cutShort =
        new BatchRun(TeamMission.of(2, 20, 1).problem(), brief).solve().summary();

    assertThat(cutShort.served()).isEqualTo(20);
    assertThat(cutShort.optimal()).isFalse();
  }
}
