package io.yardmaster.tactical.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.DeadlineGraph;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.review.PlanCheck;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Cases with assistants that are worked by hand. Vehicles drive at 1 m/s, and assistants fly at 2.
 */
class AssistedPlansTest {
  private static final String DRONE = "'assistants': {'count': 1, 'speed': 2}";
  private static final String TRUCK =
      "{'id': 'a', 'start': 'home', 'end': 'home', 'capacity': 9, " + DRONE + "}";

  /** A road from home by near to far. The isle has no road, and is 10 m from both home and near. */
  private static Problem problem(String objective, String vehicles, String orders) {
    return ProblemFile.parse(
        """
        {'objective': '%s',
         'nodes': [{'id': 'home', 'x': 0, 'y': 0}, {'id': 'near', 'x': 12, 'y': 0},
                   {'id': 'far', 'x': 24, 'y': 0}, {'id': 'isle', 'x': 6, 'y': 8}],
         'lanes': [{'from': 'home', 'to': 'near'}, {'from': 'near', 'to': 'far'}],
         'matrices': {'wind': {'distances': [[0, 9, 9, 9], [9, 0, 9, 9], [9, 9, 0, 9], [9, 9, 9, 0]],
                               'times': [[0, 9, null, 1], [9, 0, 9, 9], [9, 9, 0, 9], [7, 9, 9, 0]]}},
         'vehicles': [%s], 'orders': [%s]}
        """
            .formatted(objective, vehicles, orders)
            .replace('\'', '"'));
  }

  private static BatchRun run(Problem problem, Solver solver) {
    return new BatchRun(problem, SolveOptions.of(solver, Limit.iterations(2000)));
  }

  private static Plan solve(Problem problem, Solver solver) {
    Plan plan = run(problem, solver).solve();
    PlanCheck.check(problem, plan);
    return plan;
  }

  private static Problem valley() {
    return ProblemFile.read(Path.of("..", "..", "examples", "batch", "drones.json"));
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "EXACT", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void theExampleComesOutAsTheManualWorksIt(Solver solver) {
    Plan plan = solve(valley(), solver);

    Plan.VehicleRoute route = plan.routes().get(0);
    assertThat(route.stops())
        .extracting(Plan.TimedStop::order, Plan.TimedStop::at)
        .containsExactly(tuple("acid", 80.0), tuple("flour", 200.0));
    assertThat(route.flights())
        .containsExactly(
            new Plan.Flight(0, "insulin", 0, 1, 25), new Plan.Flight(0, "post", 1, 2, 135));
    assertThat(route.endAt()).isEqualTo(390);
    assertThat(plan.unassigned())
        .containsExactly(
            new Plan.Unassigned(
                "radio",
                "no vehicle can keep its time window, even by going there first; and it is beyond the assistants' endurance from any stop"));
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "EXACT", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void aVehicleWithNoStopsWaitsForAFlightByMatrix(Solver solver) {
    // 1 s out, 3 s of work and 7 s back; only the 8 s in the air count toward the endurance.
    String truck = TRUCK.replace("'speed': 2", "'matrix': 'wind', 'endurance': 8");
    Plan plan =
        solve(
            problem("served", truck, "{'id': 'x', 'visit': {'node': 'isle', 'duration': 3}}"),
            solver);

    assertThat(plan.routes())
        .containsExactly(
            new Plan.VehicleRoute("a", List.of(), 11, List.of(new Plan.Flight(0, "x", 0, 1, 1))));
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "EXACT"})
  void flyingShortensTheMakespan(Solver solver) {
    // Driving to both takes 48 s. Near and back takes 24 s, and so does the flight to far and back.
    String orders = "{'id': 'x', 'visit': {'node': 'near'}}, {'id': 'y', 'visit': {'node': 'far'}}";

    assertThat(solve(problem("makespan", TRUCK, orders), solver).summary().makespan())
        .isEqualTo(24);
    assertThat(
            solve(
                    problem("makespan", TRUCK, orders.replace("'y',", "'y', 'flyable': false,")),
                    solver)
                .summary()
                .makespan())
        .isEqualTo(48);
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "EXACT"})
  void aLoadIsPickedUpByTheVehicleAndFlownOn(Solver solver) {
    Plan plan =
        solve(
            problem(
                "distance",
                TRUCK,
                "{'id': 'x', 'pickup': {'node': 'near'}, 'delivery': {'node': 'isle'}}"),
            solver);

    assertThat(plan.routes().get(0).flights())
        .containsExactly(new Plan.Flight(0, "x", 1, 2, 12 + 5));
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "EXACT"})
  void theVehicleHoldsALaunchUntilTheOrderIsReady(Solver solver) {
    // b finishes "first" at 40. The flight takes 5 s, so a must stay at near until 35.
    Problem problem =
        problem(
            "makespan",
            TRUCK + ", {'id': 'b', 'start': 'far'}",
            "{'id': 'first', 'vehicle': 'b', 'visit': {'node': 'far', 'duration': 40}},"
                + "{'id': 'stay', 'vehicle': 'a', 'visit': {'node': 'near'}},"
                + "{'id': 'x', 'after': ['first'], 'visit': {'node': 'isle'}}");
    Plan.VehicleRoute route = solve(problem, solver).routes().get(0);

    assertThat(route.stops().get(0).at()).isEqualTo(35);
    assertThat(route.flights()).containsExactly(new Plan.Flight(0, "x", 1, 2, 40));
  }

  @Test
  void eachOrderThatIsNotFlownSaysWhy() {
    String isle =
        "{'id': 'x', 'onLate': 'reject', 'load': 2, 'delivery': {'node': 'isle', 'latest': 5}}";

    assertThat(reason(TRUCK, isle.replace("'x',", "'x', 'flyable': false,")))
        .endsWith("; and it may not be flown");
    assertThat(reason(TRUCK.replace("'count'", "'capacity': 1, 'count'"), isle))
        .endsWith("too heavy for an assistant");
    assertThat(reason(TRUCK.replace("'count'", "'endurance': 9, 'count'"), isle))
        .endsWith("endurance from any stop");
    assertThat(reason(TRUCK, isle.replace("'latest': 5", "'latest': 4")))
        .endsWith("there and back in time from any stop");
    assertThat(reason(TRUCK, isle + "," + isle.replace("'x'", "'y'")))
        .endsWith("no flight was found that fits beside the others");
    assertThat(
            reason(
                TRUCK + ", {'id': 'b', 'start': 'far', 'capacity': 2}",
                isle.replace("'x',", "'x', 'vehicle': 'b',")))
        .endsWith("no vehicle that may serve it has assistants");
    assertThat(reason(TRUCK, isle.replace("'x',", "'x', 'skills': ['cool'],")))
        .isEqualTo("no vehicle has the skill cool");
  }

  private static String reason(String vehicles, String orders) {
    return solve(problem("served", vehicles, orders), Solver.DEFAULT).unassigned().get(0).reason();
  }

  @Test
  void onlySoundFlightsAreAdopted() {
    Plan good = solve(valley(), Solver.DEFAULT);
    Plan.Flight insulin = good.routes().get(0).flights().get(0);
    BatchRun run = run(valley(), Solver.DEFAULT);

    for (Plan.Flight wrong :
        List.of(
            new Plan.Flight(0, "post", 1, 9, 0),
            new Plan.Flight(0, "post", 2, 1, 0),
            new Plan.Flight(0, "post", 0, 2, 0),
            new Plan.Flight(0, "radio", 1, 2, 0),
            new Plan.Flight(0, "insulin", 1, 2, 0),
            new Plan.Flight(0, "nothing", 1, 2, 0))) {
      Plan.VehicleRoute route =
          new Plan.VehicleRoute("truck", good.routes().get(0).stops(), 0, List.of(insulin, wrong));
      assertThat(run.adopt(new Plan(good.summary(), List.of(route), List.of(), List.of())))
          .as("%s", wrong)
          .isFalse();
    }
    assertThat(run.adopt(good)).isTrue();
    assertThat(run.best()).isEqualTo(good);
  }

  @Test
  void aSolverRefusesWhatItDoesNotPlan() {
    String visit = "{'id': 'x', 'visit': {'node': 'near'}}";

    assertRefused(valley(), Solver.CBM_POP, "cbm-pop does not plan flights");
    assertRefused(valley(), Solver.NEURAL, "neural does not plan flights");
    assertRefused(
        valley().withObjective(Objective.PROFIT), Solver.BRANCH_AND_PRICE, "does not seek profit");
    assertRefused(
        new DeadlineGraph(5, 2, 1, true, 1).problem(),
        Solver.HYBRID_COMBINATION,
        "one vehicle, and this problem has 2");
    assertRefused(
        new DeadlineGraph(5, 1, 2, true, 1).problem(),
        Solver.HYBRID_COMBINATION,
        "one assistant, and vehicle \"p1\" has 2");
    assertRefused(
        problem("served", TRUCK, visit.replace("'visit'", "'pickup': {'node': 'far'}, 'delivery'")),
        Solver.BRANCH_AND_PRICE,
        "order \"x\" has a pickup");
  }

  private static void assertRefused(Problem problem, Solver solver, String message) {
    assertThatThrownBy(() -> run(problem, solver))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "EXACT", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void noOrdersIsNoFault(Solver solver) {
    assertThat(solve(problem("served", TRUCK, ""), solver).routes()).isEmpty();
  }
}
