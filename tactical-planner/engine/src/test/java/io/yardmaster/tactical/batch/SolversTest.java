package io.yardmaster.tactical.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.review.PlanCheck;
import io.yardmaster.tactical.batch.exact.BranchAndBound;
import io.yardmaster.tactical.batch.exact.SubsetSearch;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.tours.SisrSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The solvers against plain oracles, on seeded random problems with every rule and objective. */
class SolversTest {
  private static Plan solve(Problem problem, Solver solver, int iterations) {
    return new BatchRun(problem, SolveOptions.of(solver, Limit.iterations(iterations))).solve();
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "CBM_POP", "AUCTION"})
  void everyPlanKeepsEveryRule(Solver solver) {
    int served = 0;
    for (int seed = 0; seed < 120; seed++) {
      Problem problem = RandomProblems.of(seed, 16, 4);
      Plan plan = solve(problem, solver, 400);
      PlanCheck.check(problem, plan);
      served += plan.summary().served();
    }
    assertThat(served).isGreaterThan(120 * 16 / 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "CBM_POP", "AUCTION"})
  void everyPlanKeepsBatteriesAboveTheirFloor(Solver solver) {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.worn(seed, 12, 3);
      PlanCheck.check(problem, solve(problem, solver, 200));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "CBM_POP", "AUCTION"})
  void everyPlanOfListsAndStationsKeepsEveryRule(Solver solver) {
    int served = 0;
    for (int seed = 0; seed < 80; seed++) {
      Problem listed = RandomProblems.listed(seed, 8, 3, seed % 8 == 7 ? 20 : 6);
      Problem problem =
          seed % 3 > 0
              ? listed
              : RandomProblems.withFurtherRules(listed, seed)
                  .withStrictPriority(
                      solver == Solver.DEFAULT && listed.objective() != Objective.PROFIT);
      Plan plan = solve(problem, solver, 200);
      PlanCheck.check(problem, plan);
      served += plan.summary().served();

      BatchRun other = new BatchRun(problem, SolveOptions.of(solver, Limit.iterations(0)));
      other.adopt(plan);
      assertThat(other.best().routes()).as("seed %d", seed).isEqualTo(plan.routes());
    }
    assertThat(served).isGreaterThan(80 * 8 / 2);
  }

  @Test
  void theDefaultFindsWhatTryingEverythingFindsForListsAndStations() {
    List<Integer> missed = new ArrayList<>();
    for (int seed = 0; seed < 120; seed++) {
      Coalition search = new Coalition(RandomProblems.listed(seed, 2, 2, 4));
      Incumbent plain = new Incumbent(search.instance);
      tryEverything(search.instance, new int[2][0], 0, plain);
      new SisrSearch(
              search,
              new Budget(Limit.iterations(2000), 0, 0, () -> false),
              new SplittableRandom(1))
          .run();

      assertThat(isAsGood(plain, search.incumbent)).as("seed %d", seed).isTrue();
      if (!isAsGood(search.incumbent, plain)) {
        missed.add(seed);
      }
    }
    assertThat(missed).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void dynamicProgrammingAgreesWithBranchAndBound() {
    int compared = 0;
    for (int seed = 0; seed < 900; seed++) {
      Objective objective =
          List.of(Objective.DISTANCE, Objective.TIME, Objective.MAKESPAN).get(seed % 3);
      Coalition bounded =
          new Coalition(
              seed < 30
                  ? OpenField.of(1 + seed % 4, 5, 60 * (seed % 2), seed).problem(objective)
                  : RandomProblems.worn(seed, 3, 2).withObjective(objective));
      if (SubsetSearch.suits(bounded.instance)) {
        new BranchAndBound(bounded, Budget.unlimited()).run();
        Timetable best = new SubsetSearch(bounded.instance).best();

        assertThat(best.punctual()).isTrue();
        assertThat(best.score().squaredDistanceTo(bounded.incumbent.best().score()))
            .as("seed %d", seed)
            .isLessThan(1e-12);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(60);
  }

  @Test
  void draftsKeepEveryRuleAndEachOrdersVehicle() {
    int served = 0;
    for (int seed = 0; seed < 120; seed++) {
      Problem problem =
          switch (seed % 3) {
            case 0 -> RandomProblems.worn(seed, 12, 3);
            case 1 -> RandomProblems.listed(seed, 12, 3, 5);
            default -> RandomProblems.of(seed, 12, 3);
          };
      DraftingBoard board = new DraftingBoard(problem);
      Draft draft = board.empty();
      for (int order : board.orders()) {
        if (draft.isOpen(order)) {
          // An abandoned draft must leave no trace on the one that it came from.
          var unused = draft.with((order + 1) % 3, order);
          draft = Objects.requireNonNullElse(draft.with(order % 3, order), draft);
        }
      }
      Plan plan = board.finish(List.of(draft));

      PlanCheck.check(problem, plan);
      plan.routes()
          .forEach(
              route ->
                  assertThat(route.stops())
                      .allMatch(
                          stop ->
                              route
                                  .vehicle()
                                  .equals("v" + Integer.parseInt(stop.order().substring(1)) % 3)));
      served += plan.summary().served();
    }
    assertThat(served).isGreaterThan(120 * 12 / 3);
  }

  @Test
  void branchAndBoundFindsWhatTryingEverythingFinds() {
    for (int seed = 0; seed < 160; seed++) {
      Coalition bounded = new Coalition(withFurtherRulesForSome(seed, 4));
      Incumbent plain = new Incumbent(bounded.instance);
      tryEverything(bounded.instance, new int[2][0], 0, plain);

      assertThat(new BranchAndBound(bounded, Budget.unlimited()).run()).isTrue();
      assertThat(isAsGood(bounded.incumbent, plain)).as("seed %d", seed).isTrue();
    }
  }

  private static Problem withFurtherRulesForSome(int seed, int orders) {
    Problem problem = RandomProblems.of(seed, orders, 2);
    return seed % 3 == 0 ? RandomProblems.withFurtherRules(problem, seed) : problem;
  }

  /** Extends the route of this vehicle, or of any later one, by the next stop of each order. */
  private static void tryEverything(Instance instance, int[][] routes, int from, Incumbent best) {
    Timetable timetable = Timetable.of(instance, routes);
    if (timetable != null) {
      best.offer(timetable);
    }
    for (int vehicle = from; vehicle < routes.length; vehicle++) {
      for (int order = 0; order < instance.orderCount; order++) {
        int made = stopsOf(instance, order, routes);
        int next = instance.firstStopOf(order) + made;
        if (next <= instance.lastStopOf(order)
            && made == stopsOf(instance, order, routes[vehicle])) {
          for (int stop : instance.variantsOf(next)) {
            int[][] longer = routes.clone();
            longer[vehicle] = Arrays.copyOf(routes[vehicle], routes[vehicle].length + 1);
            longer[vehicle][routes[vehicle].length] = stop;
            tryEverything(instance, longer, vehicle, best);
          }
        }
      }
    }
  }

  private static int stopsOf(Instance instance, int order, int[]... routes) {
    return (int)
        Arrays.stream(routes)
            .flatMapToInt(Arrays::stream)
            .filter(stop -> instance.orderOf(stop) == order)
            .count();
  }

  private static boolean isAsGood(Incumbent one, Incumbent other) {
    return other.front().stream().noneMatch(plan -> one.admits(plan.score()));
  }

  @Test
  void theDefaultAgreesWithExactOnSmallProblems() {
    List<Integer> missed = new ArrayList<>();
    for (int seed = 0; seed < 120; seed++) {
      Problem problem = withFurtherRulesForSome(seed, 5);
      Coalition exact = new Coalition(problem);
      new BranchAndBound(exact, Budget.unlimited()).run();
      Coalition search = new Coalition(problem);
      new SisrSearch(
              search,
              new Budget(Limit.iterations(10_000), 0, 0, () -> false),
              new SplittableRandom(1))
          .run();

      assertThat(isAsGood(exact.incumbent, search.incumbent)).as("seed %d", seed).isTrue();
      if (!isAsGood(search.incumbent, exact.incumbent)) {
        missed.add(seed);
      }
    }
    assertThat(missed).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aTinyProblemGetsItsOptimumHoweverShortTheLimit() {
    for (int seed = 0; seed < 16; seed++) {
      Problem problem = RandomProblems.of(seed, 5, 2);
      Plan hasty =
          new BatchRun(problem, SolveOptions.of(Solver.DEFAULT, Limit.seconds(1e-9))).solve();
      Plan proved = solve(problem, Solver.EXACT, Integer.MAX_VALUE);

      assertThat(BatchRun.beats(proved.summary(), hasty.summary())).as("seed %d", seed).isFalse();
    }
  }

  /** With two orders a vehicle, little but the longest order should limit the makespan. */
  @Test
  void aLargeFleetEndsSoonAfterItsLongestOrder() {
    for (int seed = 0; seed < 3; seed++) {
      Problem field = OpenField.of(60, 120, 0, seed).problem(Objective.MAKESPAN);
      double bound = 0;
      for (Order order : field.orders()) {
        Problem alone =
            Problem.of(field.site(), List.of(order), Objective.MAKESPAN).withShifts(field.shifts());
        bound = Math.max(bound, solve(alone, Solver.AUCTION, 1).summary().makespan());
      }
      Plan plan = solve(field, Solver.DEFAULT, 3000);
      PlanCheck.check(field, plan);
      assertThat(plan.summary().makespan()).as("seed %d", seed).isBetween(bound, 1.15 * bound);
    }
  }

  @Test
  void searchBeatsTheAuctionOnAMission() {
    Problem mission = TeamMission.of(4, 40, 1).problem();
    double auction = solve(mission, Solver.AUCTION, 1000).summary().makespan();

    assertThat(solve(mission, Solver.DEFAULT, 10_000).summary().makespan())
        .isLessThan(0.95 * auction);
    assertThat(solve(mission, Solver.CBM_POP, 50_000).summary().makespan()).isLessThan(auction);
  }
}
