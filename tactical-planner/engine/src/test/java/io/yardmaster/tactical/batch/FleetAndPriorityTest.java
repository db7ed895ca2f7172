package io.yardmaster.tactical.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.review.PlanCheck;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which vehicles go, and which orders stay, where node "n" lies n metres along a line. */
class FleetAndPriorityTest {
  private final List<Vehicle> fleet = new ArrayList<>();
  private final Map<String, Shift> shifts = new HashMap<>();
  private final List<Order> orders = new ArrayList<>();

  private void addVehicles(int count, double capacity, double fixedCost) {
    for (int left = count; left > 0; left--) {
      String id = "v" + fleet.size();
      fleet.add(Vehicle.at(id, "0").withCapacity(capacity));
      shifts.put(id, new Shift("0", null, null, fixedCost, null));
    }
  }

  private void addOrder(int node, double load, int priority) {
    orders.add(
        Order.named("o" + orders.size())
            .delivery(Stop.at(Integer.toString(node)))
            .load(load)
            .priority(priority)
            .build());
  }

  private Problem problem() {
    List<Node> nodes =
        IntStream.rangeClosed(0, 60).mapToObj(x -> Node.at(Integer.toString(x), x, 0)).toList();
    return Problem.of(
            new Site("line", Spacing.CLEAR, nodes, List.of(), fleet), orders, Objective.COST)
        .withShifts(shifts);
  }

  private static Plan solve(Problem problem, Solver solver) {
    Plan plan = new BatchRun(problem, SolveOptions.of(solver, Limit.iterations(10_000))).solve();
    PlanCheck.check(problem, plan);
    return plan;
  }

  /**
   * Two large ones drive 120 + 60 m. Twelve small ones drive 10 + 20 + ... + 120 = 780 m. In the
   * last case one large takes the far half, and six small ones drive 210 m.
   */
  @ParameterizedTest
  @CsvSource({"2, 1000, 400, 2180", "2, 3000, 400, 5580", "1, 1000, 400, 3730"})
  void theCheapestMixOfKindsIsFound(int large, double largeCost, double smallCost, double cost) {
    addVehicles(12, 5, smallCost);
    addVehicles(large, 30, largeCost);
    IntStream.rangeClosed(1, 60).forEach(node -> addOrder(node, 1, 0));

    assertThat(solve(problem(), Solver.DEFAULT).summary().cost()).isEqualTo(cost);
  }

  @Test
  void strictPriorityGivesUpManyOrdersForOne() {
    addVehicles(1, 40, 0);
    IntStream.rangeClosed(1, 40).forEach(node -> addOrder(node, 1, 0));
    addOrder(60, 38, 1);
    Plan usual = solve(problem(), Solver.DEFAULT);
    Plan strict = solve(problem().withStrictPriority(true), Solver.DEFAULT);

    assertThat(usual.unassigned()).extracting(Plan.Unassigned::order).containsExactly("o40");
    assertThat(usual.summary().missedPriorities()).isEmpty();
    assertThat(strict.summary().missedPriorities()).hasSize(38).containsOnly(0);
  }

  /**
   * The loads of the high ones fill both vehicles exactly, which taking them in turn would miss.
   */
  @Test
  void eachOfManyPrioritiesOutweighsAllBelowIt() {
    addVehicles(2, 100, 0);
    int priority = 1000;
    for (int load : List.of(30, 30, 20, 20, 50, 50)) {
      addOrder(1, load, priority--);
    }
    while (orders.size() < 100) {
      addOrder(2, 1, priority--);
    }

    assertThat(
            solve(problem().withStrictPriority(true), Solver.DEFAULT).summary().missedPriorities())
        .hasSize(94)
        .startsWith(994, 993);
  }

  @Test
  void anOrderThatAHighOneWaitsForIsServedToo() {
    addVehicles(1, 2, 0);
    addOrder(1, 1, 0);
    addOrder(2, 1, 5);
    orders.add(Order.named("high").delivery(Stop.at("9")).priority(9).after(List.of("o0")).build());

    for (Solver solver : List.of(Solver.DEFAULT, Solver.EXACT)) {
      assertThat(solve(problem().withStrictPriority(true), solver).summary().missedPriorities())
          .containsExactly(5);
    }
  }

  @Test
  void strictPriorityIsRefusedWhereItWouldNotHold() {
    addVehicles(1, 1, 0);
    Problem strict = problem().withStrictPriority(true);

    assertThatThrownBy(() -> solve(strict, Solver.AUCTION))
        .hasMessageContaining("its priority is strict");
    assertThatThrownBy(() -> solve(strict.withObjective(Objective.PROFIT), Solver.DEFAULT))
        .hasMessageContaining("does not go with the objective profit");
  }

  /** The near order collects a full load, so it must come last, on the way back. */
  @Test
  void whatIsCollectedStaysAboardAndAShiftMayBeginLate() {
    addVehicles(1, 2, 0);
    shifts.put("v0", Shift.OPEN.leavingAt(100));
    addOrder(1, 1, 0);
    addOrder(9, 1, 0);
    Problem problem = problem().withCollected(Map.of("o0", 2.0));
    Plan outward = solve(problem(), Solver.DEFAULT);

    assertThat(solve(problem, Solver.DEFAULT).routes().get(0).stops())
        .extracting(Plan.TimedStop::at)
        .containsExactly(109.0, 117.0);
    assertThatThrownBy(() -> PlanCheck.check(problem, outward)).hasMessageContaining("overloaded");
    assertThatThrownBy(
            () ->
                PlanCheck.check(
                    problem().withShifts(Map.of("v0", Shift.OPEN.leavingAt(101))), outward))
        .hasMessageContaining("cannot be before 102");
  }
}
