package io.yardmaster.tactical.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.generate.DeadlineGraph;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.review.PlanCheck;
import io.yardmaster.tactical.batch.assisted.Baseline;
import io.yardmaster.tactical.batch.assisted.RouteEnumeration;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Plans;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The solvers for assistants against the checker and plain oracles, on seeded random problems. */
class AssistedSolversTest {
  private static BatchRun run(Problem problem, Solver solver, int iterations) {
    return new BatchRun(problem, SolveOptions.of(solver, Limit.iterations(iterations)));
  }

  private static Plan checked(Problem problem, Solver solver, int iterations) {
    Plan plan = run(problem, solver, iterations).solve();
    PlanCheck.check(problem, plan);
    return plan;
  }

  private static Coalition solvedExactly(Problem problem) {
    Coalition coalition = new Coalition(problem);
    assertThat(RouteEnumeration.run(coalition, Budget.unlimited())).isTrue();
    return coalition;
  }

  @Test
  void everyPlanKeepsEveryRuleAndCanBeAdopted() {
    int flights = 0;
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = RandomProblems.assisted(seed, 16, 3);
      Plan plan = checked(problem, Solver.DEFAULT, 300);
      BatchRun elsewhere = run(problem, Solver.DEFAULT, 0);
      elsewhere.adopt(plan);

      assertThat(elsewhere.summary()).as("seed %d", seed).isEqualTo(plan.summary());
      flights += plan.flightCount();
    }
    assertThat(flights).isGreaterThan(60 * 2);
  }

  @Test
  void assistantsShortenAMissionWithPrecedence() {
    Problem alone = TeamMission.of(4, 80, 1).problem();
    Map<String, Shift> shifts = new HashMap<>(alone.shifts());
    shifts.replaceAll((vehicle, shift) -> shift.with(new Assistants(2, 3, 40.0, null, null)));

    assertThat(checked(alone.withShifts(shifts), Solver.DEFAULT, 3000).summary().makespan())
        .isLessThan(0.8 * checked(alone, Solver.DEFAULT, 3000).summary().makespan());
  }

  @Test
  void exactFindsWhatTryingEverythingFinds() {
    for (int seed = 0; seed < 36; seed++) {
      Problem problem = RandomProblems.assisted(seed, 3 + seed % 3 / 2, seed % 3 == 2 ? 1 : 2);
      Coalition exact = solvedExactly(problem);
      Incumbent plain = new Incumbent(exact.instance);
      int vehicles = exact.instance.vehicleCount;
      tryAllStops(exact.instance, new int[vehicles][0], 0, plain);

      assertThat(plain.front())
          .as("seed %d", seed)
          .noneMatch(plan -> exact.incumbent.admits(plan.score()));
      PlanCheck.check(
          problem,
          new Plans(exact.instance, exact.obstacles).describe(exact.incumbent.front(), true));
    }
  }

  /** Extends the route of this vehicle, or of any later one, by each unused stop. */
  private static void tryAllStops(Instance instance, int[][] routes, int from, Incumbent best) {
    tryAllFlights(instance, routes, instance.noFlights, 0, best);
    for (int vehicle = from; vehicle < routes.length; vehicle++) {
      for (int stop = 0; stop < 2 * instance.orderCount; stop++) {
        int first = instance.firstStopOf(stop / 2);
        if (!holds(routes, stop)
            && (stop == first || (stop > first && holds(new int[][] {routes[vehicle]}, first)))) {
          int[][] longer = routes.clone();
          longer[vehicle] =
              IntStream.concat(Arrays.stream(routes[vehicle]), IntStream.of(stop)).toArray();
          tryAllStops(instance, longer, vehicle, best);
        }
      }
    }
  }

  private static void tryAllFlights(
      Instance instance, int[][] routes, Flight[][] flights, int order, Incumbent best) {
    if (order == instance.orderCount) {
      Timetable timetable = Timetable.of(instance, routes, flights);
      if (timetable != null) {
        best.offer(timetable);
      }
      return;
    }
    tryAllFlights(instance, routes, flights, order + 1, best);
    for (int vehicle = 0; vehicle < routes.length && !holds(routes, 2 * order + 1); vehicle++) {
      for (int to = 1; to <= routes[vehicle].length + 1; to++) {
        for (int from = 0; from < to; from++) {
          Flight[][] more = flights.clone();
          more[vehicle] =
              Stream.concat(Stream.of(flights[vehicle]), Stream.of(new Flight(order, from, to)))
                  .sorted(Comparator.comparingInt(Flight::from))
                  .toArray(Flight[]::new);
          tryAllFlights(instance, routes, more, order + 1, best);
        }
      }
    }
  }

  private static boolean holds(int[][] routes, int stop) {
    for (int[] route : routes) {
      for (int each : route) {
        if (each == stop) {
          return true;
        }
      }
    }
    return false;
  }

  @Test
  void theDefaultAgreesWithExactOnSmallProblems() {
    List<Integer> missed = new ArrayList<>();
    for (int seed = 0; seed < 80; seed++) {
      Problem problem = RandomProblems.assisted(seed, 4, 2);
      Plan plan = checked(problem, Solver.DEFAULT, 10_000);
      Coalition exact = solvedExactly(problem);
      Plans plans = new Plans(exact.instance, exact.obstacles);
      Plan.Summary best = plans.summary(exact.incumbent.best().figures(), true);
      Plan.Summary found = (plan.front().isEmpty() ? plan : plan.front().get(0)).summary();

      assertThat(BatchRun.beats(found, best)).as("seed %d", seed).isFalse();
      if (BatchRun.beats(best, found)) {
        missed.add(seed);
      }
    }
    assertThat(missed).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void theDefaultServesAsManyAsExactOnThePapersGraphs() {
    for (int seed = 0; seed < 20; seed++) {
      Problem problem = new DeadlineGraph(9, 1, 1, seed % 2 == 0, seed).problem();

      assertThat(checked(problem, Solver.DEFAULT, 5000).summary().served())
          .as("seed %d", seed)
          .isEqualTo(9 - solvedExactly(problem).incumbent.best().figures().missing());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void thePapersMethodsKeepEveryRuleThatTheyTake(Solver solver) {
    int served = 0;
    for (int seed = 0; seed < 60; seed++) {
      Problem problem =
          RandomProblems.singleStops(seed, 12, solver == Solver.BRANCH_AND_PRICE ? 3 : 1);
      served += checked(problem, solver, 5).summary().served();
    }
    assertThat(served).isGreaterThan(60 * 12 / 2);
  }

  @Test
  void theMethodsRankAboveTheirBaselines() {
    Problem single = new DeadlineGraph(40, 1, 1, false, 1).problem();
    Problem fleet = new DeadlineGraph(60, 2, 2, false, 1).problem();
    int hybrid = checked(single, Solver.HYBRID_COMBINATION, 200).summary().served();
    int priced = checked(fleet, Solver.BRANCH_AND_PRICE, 10).summary().served();

    assertThat(List.of(Baseline.CST, Baseline.CSC, Baseline.CST_CB))
        .allMatch(baseline -> served(single, baseline) <= hybrid);
    assertThat(hybrid).isGreaterThan(served(single, Baseline.CST));
    assertThat(priced).isGreaterThan(served(fleet, Baseline.GL));
    assertThat(checked(single, Solver.DEFAULT, 10_000).summary().served())
        .isGreaterThanOrEqualTo(hybrid);
    assertThat(checked(fleet, Solver.DEFAULT, 10_000).summary().served()).isGreaterThan(priced);
  }

  private static int served(Problem problem, Baseline baseline) {
    Plan plan = run(problem, Solver.BRANCH_AND_PRICE, 200).solveBy(baseline);
    PlanCheck.check(problem, plan);
    return plan.summary().served();
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void aRunThatIsStoppedAtOnceStillFlies(Solver solver) {
    Problem problem = new DeadlineGraph(60, 1, 1, true, 1).problem();
    Plan plan =
        new BatchRun(problem, new SolveOptions(solver, Limit.seconds(3600), 2, 1))
            .solve(() -> true);

    PlanCheck.check(problem, plan);
    assertThat(plan.flightCount()).isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void aSeedAndACountOfStepsFixThePlan(Solver solver) {
    Problem problem = new DeadlineGraph(30, 1, 1, false, 2).problem();

    assertThat(run(problem, solver, 50).solve()).isEqualTo(run(problem, solver, 50).solve());
  }
}
