package io.yardmaster.benchmarks.learned;

import io.yardmaster.benchmarks.CpuClock;
import io.yardmaster.inference.Architecture;
import io.yardmaster.inference.Model;
import io.yardmaster.inference.Provider;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods that are compared. Each runs on the calling thread, whose processor time counts. */
final class Contest implements AutoCloseable {
  private static final int WARM_UP_PROBLEMS = 300;

  /** What one method made of one problem. */
  record Result(Plan.Summary plan, double millis) {
    int served() {
      return plan.served();
    }

    double value() {
      return valueOf(plan);
    }

    /** In per cent. */
    double gapTo(Result reference) {
      return 100 * (value() / reference.value() - 1);
    }
  }

  final Model neural;
  final Model deconnet;

  Contest(@Nullable Path models) {
    neural = load(Architecture.NEURAL, models);
    deconnet = load(Architecture.DECONNET, models);
    for (int seed = -WARM_UP_PROBLEMS; seed < 0; seed++) {
      Problem problem =
          OpenField.of(10, 10, 0, seed)
              .problem(seed % 2 == 0 ? Objective.TIME : Objective.MAKESPAN);
      neural.solve(problem);
      deconnet.solve(problem);
      RegretInsertion.solve(problem);
      search(problem, 0.005);
    }
    // Large fleets run other code.
    for (Setting setting : Setting.ALL) {
      Problem problem = setting.problem(100, 300, -1);
      neural.solve(problem);
      RegretInsertion.solve(problem);
    }
  }

  private static Model load(Architecture architecture, @Nullable Path models) {
    Path file = models == null ? null : models.resolve(architecture.label() + ".onnx");
    return Model.load(architecture, file, Provider.CPU);
  }

  /** From a problem in memory to its timed plan. */
  static Result run(Problem problem, Function<Problem, Plan> method) {
    double began = CpuClock.seconds();
    Plan.Summary plan = method.apply(problem).summary();
    return new Result(plan, 1000 * (CpuClock.seconds() - began));
  }

  static double valueOf(Plan.Summary plan) {
    return plan.objective() == Objective.TIME ? plan.time() : plan.makespan();
  }

  static Plan exact(Problem problem) {
    Plan plan = new BatchRun(problem, SolveOptions.of(Solver.EXACT, Limit.cpuSeconds(600))).solve();
    if (!plan.summary().optimal()) {
      throw new IllegalStateException("exact did not finish");
    }
    return plan;
  }

  static Plan search(Problem problem, double seconds) {
    return runOf(problem, seconds).solve();
  }

  /** The network's time is taken from the search's. */
  Plan warmSearch(Problem problem, double seconds) {
    double began = CpuClock.seconds();
    Plan start = neural.solve(problem);
    BatchRun run = runOf(problem, Math.max(0, seconds - (CpuClock.seconds() - began)));
    run.adopt(start.sequences());
    return run.solve();
  }

  private static BatchRun runOf(Problem problem, double seconds) {
    return new BatchRun(problem, SolveOptions.of(Solver.DEFAULT, Limit.cpuSeconds(seconds)));
  }

  @Override
  public void close() {
    neural.close();
    deconnet.close();
  }
}
