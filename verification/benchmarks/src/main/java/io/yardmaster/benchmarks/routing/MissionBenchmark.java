package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.Estimate;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.tactical.batch.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All solvers on generated missions with precedence, as in section 7.3 of Arbanas et al. */
@Command(
    name = "missions",
    description = "Makespan with precedence, against the auction and exact.")
public final class MissionBenchmark implements Callable<Integer> {
  private static final int ROBOTS = 8;
  private static final int LARGE = 1024;
  private static final double SMALL_SECONDS = 0.5;

  @Mixin Trials trials;

  @Option(names = "--missions", description = "How many of each size (default: 3).")
  int missions = 3;

  @Option(
      names = "--tasks",
      split = ",",
      description = "The sizes (default: 32,64,128,256,1024). From 1024 on, one mission gets 10 s.",
      defaultValue = "32,64,128,256,1024")
  List<Integer> sizes = new ArrayList<>();

  @Option(names = "--spread", description = "How much the robots differ (default: 1).")
  double spread = TeamMission.USUAL_SPREAD;

  @Option(names = "--small", description = "How many small ones to check by exact (default: 20).")
  int small = 20;

  @Override
  public Integer call() {
    MarkdownTable table =
        new MarkdownTable(
            "Tasks",
            "Missions",
            "Seconds",
            "Auction's makespan",
            "`cbm-pop` over it",
            "Worst",
            "`default` over it",
            "Worst");
    sizes.forEach(
        tasks -> compare(tasks, tasks < LARGE ? missions : 1, tasks < LARGE ? 3 : 10, table));
    System.out.println(table);
    if (small > 0) {
      checkSmall();
    }
    return 0;
  }

  private void compare(int tasks, int count, int seconds, MarkdownTable table) {
    double[] auction = makespans(Solver.AUCTION, tasks, count, 600);
    double[] cbmPop = makespans(Solver.CBM_POP, tasks, count, seconds);
    double[] ours = makespans(Solver.DEFAULT, tasks, count, seconds);
    table.row(
        tasks,
        count,
        seconds,
        MarkdownTable.decimal(Estimate.of(auction).mean(), 1),
        MarkdownTable.decimal(Estimate.ratio(cbmPop, auction).mean(), 3),
        worstRatio(cbmPop, auction),
        MarkdownTable.decimal(Estimate.ratio(ours, auction).mean(), 3),
        worstRatio(ours, auction));
  }

  private static String worstRatio(double[] makespans, double[] baseline) {
    return MarkdownTable.decimal(
        IntStream.range(0, baseline.length)
            .mapToDouble(i -> makespans[i] / baseline[i])
            .max()
            .orElse(0),
        3);
  }

  private double[] makespans(Solver solver, int tasks, int count, double seconds) {
    return IntStream.rangeClosed(1, count)
        .mapToDouble(seed -> solve(solver, tasks, seed, seconds).makespan())
        .toArray();
  }

  private Plan.Summary solve(Solver solver, int tasks, int seed, double seconds) {
    Problem problem =
        new TeamMission(ROBOTS, tasks, TeamMission.USUAL_CONSTRAINED, spread, seed).problem();
    Plan.Summary plan = trials.solve("mission-" + tasks + "-" + seed, problem, solver, seconds);
    if (plan.served() < tasks || (solver == Solver.EXACT && !plan.optimal())) {
      throw new IllegalStateException(solver.label() + " did not finish a mission of " + tasks);
    }
    return plan;
  }

  private void checkSmall() {
    MarkdownTable table =
        new MarkdownTable(
            "Tasks", "Missions", "`auction` optimal", "`cbm-pop` optimal", "`default` optimal");
    for (int tasks : List.of(8, 12)) {
      double[] optimum = makespans(Solver.EXACT, tasks, small, 600);
      List<Object> row = new ArrayList<>(List.of(tasks, small));
      for (Solver solver : List.of(Solver.AUCTION, Solver.CBM_POP, Solver.DEFAULT)) {
        double[] found = makespans(solver, tasks, small, SMALL_SECONDS);
        row.add(IntStream.range(0, small).filter(i -> found[i] < optimum[i] + 1e-6).count());
      }
      table.row(row.toArray());
    }
    System.out.println(table);
  }
}
