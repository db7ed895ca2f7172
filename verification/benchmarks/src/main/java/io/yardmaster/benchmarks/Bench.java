package io.yardmaster.benchmarks;

import io.yardmaster.benchmarks.cities.FourCitiesBenchmark;
import io.yardmaster.benchmarks.intake.ChainBenchmark;
import io.yardmaster.benchmarks.intake.IntakeBenchmark;
import io.yardmaster.benchmarks.jobshop.JobShopBenchmark;
import io.yardmaster.benchmarks.layouts.LayoutBenchmark;
import io.yardmaster.benchmarks.learned.LearnedBenchmark;
import io.yardmaster.benchmarks.lifelong.DelayBenchmark;
import io.yardmaster.benchmarks.lifelong.HotLoopBenchmark;
import io.yardmaster.benchmarks.lifelong.LifelongBenchmark;
import io.yardmaster.benchmarks.lifelong.LowEffortBenchmark;
import io.yardmaster.benchmarks.lifelong.RandomSiteBenchmark;
import io.yardmaster.benchmarks.lifelong.ScaleBenchmark;
import io.yardmaster.benchmarks.lifelong.ShiftBenchmark;
import io.yardmaster.benchmarks.lifelong.TechniqueBenchmark;
import io.yardmaster.benchmarks.lifelong.UnseenBenchmark;
import io.yardmaster.benchmarks.live.LiveBenchmark;
import io.yardmaster.benchmarks.live.RefusalBenchmark;
import io.yardmaster.benchmarks.recovery.AgeBenchmark;
import io.yardmaster.benchmarks.recovery.FaultBenchmark;
import io.yardmaster.benchmarks.recovery.SeededFaultBenchmark;
import io.yardmaster.benchmarks.recovery.SitesBenchmark;
import io.yardmaster.benchmarks.routing.AssistantBenchmark;
import io.yardmaster.benchmarks.routing.CordeauBenchmark;
import io.yardmaster.benchmarks.routing.LiLimBenchmark;
import io.yardmaster.benchmarks.routing.MissionBenchmark;
import io.yardmaster.benchmarks.routing.MixedFleetBenchmark;
import io.yardmaster.benchmarks.routing.PeerBenchmark;
import io.yardmaster.benchmarks.routing.VrplibBenchmark;
import io.yardmaster.benchmarks.token.TokenPassingBenchmark;
import io.yardmaster.model.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * {@code yardmaster bench}: reruns the figures of docs/benchmarks.md. Each benchmark is a
 * subcommand that prints Markdown, and whose defaults give the published figures.
 */
@Command(
    name = "yardmaster bench",
    description = "Reruns the published benchmarks, and prints them as Markdown tables.",
    subcommands = {
      AllBenchmarks.class,
      LifelongBenchmark.class,
      LowEffortBenchmark.class,
      UnseenBenchmark.class,
      ScaleBenchmark.class,
      TechniqueBenchmark.class,
      HotLoopBenchmark.class,
      DelayBenchmark.class,
      RandomSiteBenchmark.class,
      LayoutBenchmark.class,
      ShiftBenchmark.class,
      LiveBenchmark.class,
      IntakeBenchmark.class,
      ChainBenchmark.class,
      RefusalBenchmark.class,
      SeededFaultBenchmark.class,
      FaultBenchmark.class,
      AgeBenchmark.class,
      SitesBenchmark.class,
      CordeauBenchmark.class,
      LiLimBenchmark.class,
      VrplibBenchmark.class,
      MixedFleetBenchmark.class,
      PeerBenchmark.class,
      MissionBenchmark.class,
      AssistantBenchmark.class,
      LearnedBenchmark.class,
      JobShopBenchmark.class,
      FourCitiesBenchmark.class,
      TokenPassingBenchmark.class,
    })
public final class Bench {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The folder of public benchmark files, with one subfolder for each set.")
  @Nullable Path data;

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Bench())
        .setExecutionExceptionHandler(
            (fault, command, parsed) -> {
              if (!(fault instanceof BadInputException)) {
                throw fault;
              }
              command.getErr().println(fault.getMessage());
              return ExitCode.USAGE;
            });
  }

  /** A file or folder under {@code --data}, which must exist. */
  public Path data(String relativePath) {
    if (data == null) {
      throw new BadInputException("give --data DIR, a folder that holds " + relativePath);
    }
    Path path = data.resolve(relativePath);
    if (!Files.exists(path)) {
      throw new BadInputException(path + ": no such file or folder; check --data");
    }
    return path;
  }
}
