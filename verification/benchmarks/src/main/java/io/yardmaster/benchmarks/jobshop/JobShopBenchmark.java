package io.yardmaster.benchmarks.jobshop;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShopFile;
import io.yardmaster.model.jobshop.JobShopSchedule;
import io.yardmaster.model.jobshop.ScheduleCheck;
import io.yardmaster.model.validation.Range;
import io.yardmaster.operational.jobshop.JobShopSolver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Compares {@code yardmaster schedule} with known makespans, and with CP-SAT. */
@Command(
    name = "jobshop",
    description = "Blocking job shops, with and without swaps, beside CP-SAT.",
    showDefaultValues = true)
public final class JobShopBenchmark implements Callable<Integer> {
  /** The fewest with which CP-SAT runs its usual mix of strategies. */
  private static final int PORTFOLIO_WORKERS = 8;

  @ParentCommand Bench bench;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "CPU time for each run.")
  double seconds = 5;

  @Option(names = "--seed", paramLabel = "N", description = "Of Yardmaster's search.")
  long seed;

  @Option(
      names = "--instances",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "la01,la02,la03,la04,la05,la17,la18,la19,la20,ft10",
      description = "Files in jobshop/, whose makespans are in best-known.csv there.")
  List<String> instances;

  @Override
  public Integer call() {
    Range.TIME.check("--time-limit", seconds);
    MarkdownTable table =
        new MarkdownTable(
            "Instance", "Swaps", "Known", "Yardmaster", "CP-SAT, 1 worker", "CP-SAT, 8 workers");
    for (boolean allowSwap : new boolean[] {true, false}) {
      String swaps = allowSwap ? "yes" : "no";
      List<double[]> gaps = new ArrayList<>();
      for (String name : instances) {
        JobShop shop = JobShopFile.read(bench.data("jobshop/" + name + ".txt"));
        String known = knownMakespan(name, allowSwap);
        if (!known.isEmpty()) {
          System.err.println(name + ", swaps: " + swaps);
          double[] found = makespans(shop, allowSwap);
          table.row(name, swaps, known, whole(found[0]), whole(found[1]), whole(found[2]));
          double base = Double.parseDouble(known);
          gaps.add(Arrays.stream(found).map(makespan -> 100 * (makespan / base - 1)).toArray());
        }
      }
      if (!gaps.isEmpty()) {
        table.row("**Mean gap**", swaps, "", meanGap(gaps, 0), meanGap(gaps, 1), meanGap(gaps, 2));
      }
    }
    System.out.println(table);
    return ExitCode.OK;
  }

  /** Each solver's checked makespan, or NaN if it found no schedule. */
  private double[] makespans(JobShop shop, boolean allowSwap) {
    CpuBudget budget = new CpuBudget(seconds);
    AtomicBoolean spent = new AtomicBoolean();
    JobShopSchedule ours =
        budget.spend(
            () -> new JobShopSolver(allowSwap, 1, seed).solve(shop, spent::get),
            () -> spent.set(true));
    CpSatModel peer = new CpSatModel(shop, allowSwap);
    return Stream.of(
            Optional.of(ours), peer.solve(budget, 1), peer.solve(budget, PORTFOLIO_WORKERS))
        .mapToDouble(
            found -> found.map(schedule -> checked(shop, schedule, allowSwap)).orElse(Double.NaN))
        .toArray();
  }

  private static double checked(JobShop shop, JobShopSchedule schedule, boolean allowSwap) {
    Optional<String> fault = ScheduleCheck.fault(shop, schedule, allowSwap);
    if (fault.isPresent()) {
      throw new IllegalStateException("infeasible schedule: " + fault.get());
    }
    return (double) schedule.makespan();
  }

  /** Empty if none is known. The columns are instance, swap_ub, swap_proved, noswap_ub. */
  private String knownMakespan(String name, boolean allowSwap) {
    Path file = bench.data("jobshop/best-known.csv");
    return InputText.read(file)
        .content()
        .lines()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells.length > 3 && cells[0].equals(name))
        .map(cells -> cells[allowSwap ? 1 : 3])
        .findFirst()
        .orElseThrow(() -> new BadInputException(file + ": no row for " + name));
  }

  private static String whole(double makespan) {
    return Double.isNaN(makespan) ? "none" : MarkdownTable.decimal(makespan, 0);
  }

  private static String meanGap(List<double[]> gaps, int solver) {
    double mean = gaps.stream().mapToDouble(row -> row[solver]).average().orElseThrow();
    return Double.isNaN(mean) ? "none" : "**" + MarkdownTable.decimal(mean, 2) + "%**";
  }
}
