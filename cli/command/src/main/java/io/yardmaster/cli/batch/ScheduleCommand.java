package io.yardmaster.cli.batch;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.OutOption;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.Outputs;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.cli.report.ScheduleReport;
import io.yardmaster.dashboard.ReportPage;
import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShopFile;
import io.yardmaster.model.jobshop.JobShopSchedule;
import io.yardmaster.model.validation.Range;
import io.yardmaster.operational.jobshop.JobShopSolver;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Schedules a blocking job shop. */
@Command(
    name = "schedule",
    description =
        "Schedule a blocking job shop for the least makespan. Ctrl-C prints the best so far.",
    sortOptions = false,
    customSynopsis = "yardmaster schedule FILE [OPTIONS]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster schedule examples/job-shop.txt --time-limit 1",
      "  yardmaster schedule la01.txt --allow-swap --threads 4 --out schedule.json"
    })
public final class ScheduleCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A job shop in the OR-Library's format.")
  Path file;

  @Option(names = "--allow-swap", description = "Let jobs exchange machines in one instant.")
  boolean allowSwap;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long to search (default: 5).")
  double timeLimit = 5;

  @Mixin ThreadsOption threadsOption;

  @Mixin SeedOption seed;

  @Mixin OutOption destination;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Draw the schedule on one web page, which works offline.")
  @Nullable Path reportFile;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Range.TIME.check("--time-limit", timeLimit);
    int threads = threadsOption.checked();
    Outputs outputs = new Outputs(spec.commandLine().getOut(), List.of(file));
    Output output = outputs.to(destination.file);
    Output report = outputs.ifNamed(reportFile);
    try (SearchDeadline deadline = new SearchDeadline(timeLimit)) {
      JobShop shop = JobShopFile.read(file);
      JobShopSchedule schedule =
          new JobShopSolver(allowSwap, threads, seed.value).solve(shop, deadline);
      output.write(writer -> writer.write(JobShopFile.toJson(schedule) + "\n"));
      String name = String.valueOf(file.getFileName());
      String rules = "Blocking job shop, " + (allowSwap ? "with" : "without") + " swaps";
      report.write(
          page -> ReportPage.write(ScheduleReport.data(shop, schedule, name, rules), page));
      err.printf(
          Locale.ROOT,
          "makespan %d%s, %s swaps, %s after %.1f s%n",
          schedule.makespan(),
          schedule.makespan() == shop.lowerBound() ? " (optimal)" : "",
          allowSwap ? "with" : "without",
          deadline.wasInterrupted() ? "interrupted" : "done",
          deadline.elapsedSeconds());
    }
    return ExitStatus.DONE;
  }
}
