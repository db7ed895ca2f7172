package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.CpuClock;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.FileFaults;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.order.StopId;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that the routing benchmarks share, and the running of our solvers by them. */
final class Trials {
  @Option(
      names = "--wall-clock",
      description = "Count real time, and not each solver's processor time. Needs an idle machine.")
  boolean wallClock;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the solvers (default: 1).")
  long seed = 1;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Run just these of the benchmark's files.")
  Set<String> only = new HashSet<>();

  @Option(names = "--plans", paramLabel = "DIR", description = "Keep each plan in this folder.")
  @Nullable Path plans;

  List<Case> cases(Bench bench, List<String> names) {
    return chosen(names).stream().map(name -> Case.read(bench, name)).toList();
  }

  List<String> chosen(List<String> names) {
    return names.stream().filter(name -> only.isEmpty() || only.contains(name)).toList();
  }

  /** Solves on one thread. */
  Plan.Summary solve(String name, Problem problem, Solver solver, double seconds) {
    return keep(name, solver.label(), start(problem, solver, seconds).solve());
  }

  BatchRun start(Problem problem, Solver solver, double seconds) {
    Limit limit = wallClock ? Limit.seconds(seconds) : Limit.cpuSeconds(seconds);
    return new BatchRun(problem, new SolveOptions(solver, limit, 1, seed));
  }

  /** A reading of the clock that limits count by. */
  double seconds() {
    return wallClock ? System.nanoTime() / 1e9 : CpuClock.seconds();
  }

  /** Checks a peer's routes by our rules, and works out their figures as for our own. */
  Plan.Summary judge(Case instance, String peer, Map<String, List<StopId>> sequences) {
    BatchRun judge =
        new BatchRun(instance.problem(), SolveOptions.of(Solver.DEFAULT, Limit.iterations(0)));
    if (!judge.adopt(sequences)) {
      System.err.println(instance.name() + ": " + peer + " gave no plan that keeps the rules");
    }
    return keep(instance.name(), peer, judge.best());
  }

  Plan.Summary keep(String name, String solver, Plan plan) {
    Plan.Summary summary = plan.summary();
    System.err.printf(
        Locale.ROOT,
        "%s, %s: %d vehicles, distance %.2f, makespan %.2f%n",
        name,
        solver,
        summary.vehicles(),
        summary.distance(),
        summary.makespan());
    if (plans != null) {
      try (Writer out =
          Files.newBufferedWriter(
              Files.createDirectories(plans).resolve(name + "." + solver + ".json"))) {
        PlanJson.write(plan, out);
      } catch (IOException fault) {
        throw FileFaults.explain(plans, fault);
      }
    }
    return summary;
  }
}
