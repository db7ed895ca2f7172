package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.Estimate;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.DeadlineGraph;
import io.yardmaster.model.review.PlanCheck;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Solver;
import io.yardmaster.tactical.batch.assisted.Baseline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Teams with assistants on the random graphs of Zhou et al. Every plan goes through the checker.
 */
@Command(
    name = "assistants",
    description = "Trucks with drones, against the paper's methods and exact.")
public final class AssistantBenchmark implements Callable<Integer> {
  private static final double DEFAULT_SECONDS = 3;
  private static final double SMALL_SECONDS = 0.5;

  /** The paper's methods end by themselves well before this. */
  private static final double AMPLE_SECONDS = 60;

  private record Team(int principals, int assistants) {
    @Override
    public String toString() {
      return principals + "x" + assistants;
    }
  }

  private static final Team SINGLE = new Team(1, 1);
  private static final List<Team> FLEETS = List.of(new Team(3, 2), new Team(3, 3), new Team(4, 2));
  private static final List<Team> SMALL_TEAMS =
      List.of(SINGLE, SINGLE, new Team(1, 2), new Team(2, 1), new Team(3, 2));

  /** A solver, or the baseline that runs in its place. */
  private record Method(String name, Solver solver, @Nullable Baseline baseline, double seconds) {
    static Method of(Solver solver, double seconds) {
      return new Method(solver.label(), solver, null, seconds);
    }

    static Method of(String name, Baseline baseline) {
      return new Method(name, Solver.BRANCH_AND_PRICE, baseline, AMPLE_SECONDS);
    }
  }

  private record Timed(Plan.Summary plan, double seconds) {}

  /** One method's runs, by graph. */
  private record Outcome(List<Timed> runs) {
    double[] served() {
      return runs.stream().mapToDouble(run -> run.plan.served()).toArray();
    }

    double[] seconds() {
      return runs.stream().mapToDouble(Timed::seconds).toArray();
    }

    double mean() {
      return Estimate.of(served()).mean();
    }

    @Override
    public String toString() {
      return MarkdownTable.decimal(mean(), 1)
          + " ("
          + MarkdownTable.decimal(Estimate.of(seconds()).mean(), 2)
          + " s)";
    }
  }

  @Mixin Trials trials;

  @Option(names = "--graphs", description = "How many of each size (default: 5).")
  int graphs = 5;

  @Option(
      names = "--tasks",
      split = ",",
      defaultValue = "30,50,70,100",
      description = "The sizes (default: ${DEFAULT-VALUE}).")
  List<Integer> sizes = new ArrayList<>();

  @Option(names = "--small", description = "How many small ones to check by exact (default: 100).")
  int small = 100;

  private final MarkdownTable margins =
      new MarkdownTable(
          "Team",
          "Tasks",
          "Against",
          "It leaves unserved",
          "Its longest run",
          "`default` serves more by",
          "Graphs where fewer");

  @Override
  public Integer call() {
    if (graphs > 0) {
      compareSingleTeams();
      compareFleets();
      System.out.println(margins);
    }
    if (small > 0) {
      checkSmall();
    }
    return 0;
  }

  private void compareSingleTeams() {
    MarkdownTable table =
        new MarkdownTable(
            "Tasks",
            "CST",
            "CST+CB",
            "CSC",
            "`hybrid-combination`",
            "`branch-and-price`",
            "`default`",
            "Paper's ranking");
    for (int tasks : sizes) {
      Outcome alone = run(Method.of("CST", Baseline.CST), SINGLE, tasks);
      Outcome combined = run(Method.of("CST+CB", Baseline.CST_CB), SINGLE, tasks);
      Outcome subjoined = run(Method.of("CSC", Baseline.CSC), SINGLE, tasks);
      Outcome hybrid = run(Method.of(Solver.HYBRID_COMBINATION, AMPLE_SECONDS), SINGLE, tasks);
      Outcome priced = run(Method.of(Solver.BRANCH_AND_PRICE, AMPLE_SECONDS), SINGLE, tasks);
      Outcome ours = run(Method.of(Solver.DEFAULT, DEFAULT_SECONDS), SINGLE, tasks);
      String ranking =
          hybrid.mean() <= Math.max(subjoined.mean(), combined.mean())
              ? "HC is not first"
              : subjoined.mean() > Math.max(alone.mean(), combined.mean())
                  ? "Holds"
                  : "HC is first; CSC is not second";
      table.row(tasks, alone, combined, subjoined, hybrid, priced, ours, ranking);
      addMargin(SINGLE, tasks, Solver.HYBRID_COMBINATION, hybrid, ours);
    }
    System.out.println(table);
  }

  private void compareFleets() {
    MarkdownTable table =
        new MarkdownTable(
            "Team", "Tasks", "GL", "IP-L", "`branch-and-price`", "`default`", "Paper's ranking");
    for (Team team : FLEETS) {
      for (int tasks : sizes) {
        Outcome greedy = run(Method.of("GL", Baseline.GL), team, tasks);
        Outcome line = run(Method.of("IP-L", Baseline.IP_L), team, tasks);
        Outcome dense = run(Method.of(Solver.BRANCH_AND_PRICE, AMPLE_SECONDS), team, tasks);
        Outcome ours = run(Method.of(Solver.DEFAULT, DEFAULT_SECONDS), team, tasks);
        double lead = dense.mean() - Math.max(greedy.mean(), line.mean());
        table.row(
            team,
            tasks,
            greedy,
            line,
            dense,
            ours,
            lead > 0 ? "Holds" : lead == 0 ? "A tie" : "Does not hold");
        addMargin(team, tasks, Solver.BRANCH_AND_PRICE, dense, ours);
      }
    }
    System.out.println(table);
  }

  private void addMargin(Team team, int tasks, Solver solver, Outcome theirs, Outcome ours) {
    Estimate ratio = Estimate.ratio(ours.served(), theirs.served());
    margins.row(
        team,
        tasks,
        "`" + solver.label() + "`",
        MarkdownTable.decimal(100 * (1 - theirs.mean() / tasks), 1) + "%",
        MarkdownTable.decimal(Arrays.stream(theirs.seconds()).max().orElse(0), 1) + " s",
        new Estimate(100 * (ratio.mean() - 1), 100 * ratio.margin()).format(1) + "%",
        IntStream.range(0, graphs)
            .filter(graph -> ours.served()[graph] < theirs.served()[graph])
            .count());
  }

  private Outcome run(Method method, Team team, int tasks) {
    return new Outcome(
        IntStream.rangeClosed(1, graphs)
            .mapToObj(
                seed ->
                    solve(
                        method,
                        new DeadlineGraph(tasks, team.principals, team.assistants, false, seed)))
            .toList());
  }

  private Timed solve(Method method, DeadlineGraph generator) {
    Problem problem = generator.problem();
    double began = trials.seconds();
    BatchRun run = trials.start(problem, method.solver, method.seconds);
    Plan plan = method.baseline == null ? run.solve() : run.solveBy(method.baseline);
    double seconds = trials.seconds() - began;
    PlanCheck.check(problem, plan);
    String name =
        "teams-%d-%dx%d-%d"
            .formatted(
                generator.tasks(),
                generator.principals(),
                generator.assistants(),
                generator.seed());
    return new Timed(trials.keep(name, method.name, plan), seconds);
  }

  private void checkSmall() {
    int proved = 0;
    int asMany = 0;
    int optimal = 0;
    int incomplete = 0;
    double longest = 0;
    for (int seed = 1; seed <= small; seed++) {
      Team team = SMALL_TEAMS.get(seed % SMALL_TEAMS.size());
      DeadlineGraph generator =
          new DeadlineGraph(12 - seed % 3, team.principals, team.assistants, seed % 2 == 0, seed);
      Timed exact = solve(Method.of(Solver.EXACT, AMPLE_SECONDS), generator);
      Plan.Summary ours = solve(Method.of(Solver.DEFAULT, SMALL_SECONDS), generator).plan;
      proved += exact.plan.optimal() ? 1 : 0;
      incomplete += exact.plan.served() < generator.tasks() ? 1 : 0;
      asMany += ours.served() >= exact.plan.served() ? 1 : 0;
      optimal += BatchRun.beats(exact.plan, ours) ? 0 : 1;
      longest = Math.max(longest, exact.seconds);
    }
    System.out.println(
        new MarkdownTable(
                "Problems",
                "Proved by `exact`",
                "Its longest run",
                "Not all can be served",
                "`default` serves as many",
                "And drives no further")
            .row(
                small,
                proved,
                MarkdownTable.decimal(longest, 1) + " s",
                incomplete,
                asMany,
                optimal));
  }
}
