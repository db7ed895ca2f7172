package io.yardmaster.cli.batch;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Failures;
import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.Outputs;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.cli.report.PlanReport;
import io.yardmaster.dashboard.ReportPage;
import io.yardmaster.inference.Architecture;
import io.yardmaster.inference.Model;
import io.yardmaster.inference.ModelFault;
import io.yardmaster.inference.Provider;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.PlanCsv;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.io.VrplibSolution;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plans batch problems. */
@Command(
    name = "solve",
    description = "Plan routes for orders that are all known. Ctrl-C prints the best so far.",
    sortOptions = false,
    customSynopsis = "yardmaster solve FILE... [OPTIONS]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster solve examples/batch/couriers.json",
      "  yardmaster solve examples/batch/greenhouse.json --solver cbm-pop --time-limit 2",
      "  yardmaster solve p01.txt p02.txt --time-limit 5 --threads 1 --out plans"
    })
public final class SolveCommand implements Callable<Integer> {
  /** A file that has been read, and how long that took. */
  private record Job(
      Path file,
      Problem problem,
      double readingSeconds,
      Output output,
      Output table,
      Output report,
      Consumer<Plan> solution) {}

  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A problem: native, VRPLIB, VROOM's, Solomon's, Cordeau's or Li & Lim's.")
  List<Path> files;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description =
          "default, cbm-pop, auction, exact, neural, deconnet, hybrid-combination or branch-and-price (default: ${DEFAULT-VALUE}).")
  String solverName = Solver.DEFAULT.label();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "An ONNX model for neural or deconnet (default: the shipped one).")
  @Nullable Path modelFile;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long to work on each file at most (default: 5, and 60 for exact).")
  @Nullable Double timeLimit;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description =
          "Instead of a time: so many steps. With one thread, a seed then fixes the plan.")
  @Nullable Long iterations;

  @Mixin ThreadsOption threadsOption;

  @Mixin SeedOption seed;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description =
          "distance, time, makespan, vehicles, served, profit, cost or pareto (default: the file's).")
  @Nullable String objectiveName;

  @Option(
      names = "--strict-priority",
      description = "Never leave out an order for any number of lower priority.")
  boolean strictPriority;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description =
          "A file for the plan, or a folder that gets FILE.plan.json for each file (default: stdout).")
  @Nullable Path outPath;

  @Option(
      names = "--csv",
      paramLabel = "PATH",
      description = "Write the plan's stops for a spreadsheet; into a folder as FILE.plan.csv.")
  @Nullable Path csvPath;

  @Option(
      names = "--report",
      paramLabel = "PATH",
      description = "Draw the plan on one web page; into a folder as FILE.report.html.")
  @Nullable Path reportPath;

  @Option(
      names = "--solution",
      paramLabel = "PATH",
      description = "Write the plan as a VRPLIB solution; into a folder as FILE.sol.")
  @Nullable Path solutionPath;

  @Mixin ProblemOptions problems;
  @Mixin InputOptions input;

  @Override
  public Integer call() {
    Solver solver = Solver.named(solverName);
    double seconds = Objects.requireNonNullElse(timeLimit, solver.usualSeconds());
    Range.TIME.check("--time-limit", seconds);
    int threads = threadsOption.checked();
    if (iterations != null && timeLimit != null) {
      throw new BadInputException("give --time-limit or --iterations, not both");
    } else if (iterations != null) {
      Range.AMOUNT.check("--iterations", (double) iterations);
    }
    if (modelFile != null && !solver.isLearned()) {
      throw new BadInputException("--model is for the solvers neural and deconnet");
    }
    List<Job> jobs = readAll(solver);
    int status = ExitStatus.DONE;
    try (Model model =
            solver.isLearned()
                ? Model.load(Architecture.named(solverName), modelFile, Provider.CPU)
                : null;
        SearchDeadline ctrlC = new SearchDeadline(Double.POSITIVE_INFINITY)) {
      for (int index = 0; index < jobs.size(); index++) {
        Job job = jobs.get(index);
        if (ctrlC.wasInterrupted() && index > 0) {
          return Failures.report(err(), "interrupted before " + job.file, ExitStatus.UNFINISHED);
        }
        Limit limit =
            iterations != null
                ? Limit.iterations(iterations)
                : Limit.seconds(Math.max(seconds / 2, seconds - job.readingSeconds));
        status =
            Math.max(
                status,
                solve(job, new SolveOptions(solver, limit, threads, seed.value), model, ctrlC));
      }
    } catch (ModelFault fault) {
      return Failures.report(
          err(), "the model failed: " + fault.getMessage(), ExitStatus.UNFINISHED);
    }
    return status;
  }

  /** Every file is checked before any is solved, so that a long run does not end at a bad one. */
  private List<Job> readAll(Solver solver) {
    List<Job> jobs = new ArrayList<>();
    List<Path> inputs = Stream.concat(files.stream(), Stream.ofNullable(modelFile)).toList();
    OutputsByFile outputs =
        new OutputsByFile(new Outputs(spec.commandLine().getOut(), inputs), files.size() > 1);
    for (Path file : files) {
      long began = System.nanoTime();
      Problem problem = read(file, solver);

      double seconds = (System.nanoTime() - began) / 1e9;
      Output table = csvPath == null ? content -> {} : outputs.of(csvPath, file, ".plan.csv");
      Output report =
          reportPath == null ? content -> {} : outputs.of(reportPath, file, ".report.html");
      jobs.add(
          new Job(
              file,
              problem,
              seconds,
              outputs.of(outPath, file, ".plan.json"),
              table,
              report,
              solutionOf(problem, file, outputs)));
    }
    return jobs;
  }

  private Problem read(Path file, Solver solver) {
    Problem stated = problems.read(input.read(file));
    Problem problem =
        stated
            .withObjective(
                objectiveName == null ? stated.objective() : Objective.named(objectiveName))
            .withStrictPriority(strictPriority || stated.strictPriority());
    try {
      solver.checkSizeOf(problem);
    } catch (BadInputException fault) {
      throw fault.at(file.toString());
    }
    return problem;
  }

  private Consumer<Plan> solutionOf(Problem problem, Path file, OutputsByFile outputs) {
    if (solutionPath == null) {
      return plan -> {};
    }
    VrplibSolution solution = new VrplibSolution(problem);
    Output output = outputs.of(solutionPath, file, ".sol");
    return plan -> output.write(writer -> solution.write(plan, writer));
  }

  private int solve(Job job, SolveOptions options, @Nullable Model model, SearchDeadline ctrlC) {
    double began = ctrlC.elapsedSeconds() - job.readingSeconds;
    Plan plan =
        model != null
            ? model.solve(job.problem, ctrlC::wasInterrupted)
            : new BatchRun(job.problem, options).solve(ctrlC::wasInterrupted);
    job.output.write(writer -> PlanJson.write(plan, writer));
    job.table.write(writer -> PlanCsv.write(job.problem, plan, writer));
    job.solution.accept(plan);
    String name = String.valueOf(job.file.getFileName());
    String how = "Solver " + solverName + ", seed " + seed.value;
    job.report.write(page -> ReportPage.write(PlanReport.data(job.problem, plan, name, how), page));
    err()
        .printf(
            Locale.ROOT,
            "%s: %s; %s after %.1f s%n",
            Quote.printable(job.file.toString()),
            PlanWords.figures(plan),
            ctrlC.wasInterrupted() ? "interrupted" : "done",
            ctrlC.elapsedSeconds() - began);
    Objective objective = plan.summary().objective();
    if (!plan.unassigned().isEmpty()
        && objective != Objective.SERVED
        && objective != Objective.PROFIT) {
      return unfinished(job, PlanWords.leftOut(plan));
    } else if (options.solver() == Solver.EXACT && !plan.summary().optimal()) {
      return unfinished(
          job, "the plan is the best found, but was not proved best within the limit");
    }
    return ExitStatus.DONE;
  }

  private int unfinished(Job job, String why) {
    return Failures.report(err(), job.file + ": " + why, ExitStatus.UNFINISHED);
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
