package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.Estimate;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Technique;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.simulator.Scenario;
import java.util.Set;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What late moves cost under clear spacing, and how much of that replanning wins back. */
@Command(name = "delays", description = "Service time with a tenth of all moves a second late.")
public final class DelayBenchmark implements Runnable {
  @ParentCommand Bench bench;

  @Option(names = "--seeds", description = "Runs of each case (5).")
  int seeds = 5;

  @Override
  public void run() {
    Scenario tight = Instance.small(30, 1).scenario(bench);
    Scenario punctual = Runs.on(tight.site().withSpacing(Spacing.CLEAR), tight);
    Scenario late = punctual.withDelayProbability(0.1);
    PlannerSettings fixed =
        PlannerSettings.DEFAULT.leavingOut(Set.of(Technique.REPLANNING.label()));
    System.out.println(
        new MarkdownTable("Moves late", "Replanning", "Service time")
            .row("none", "on", serviceTime(punctual))
            .row("10%", "on", serviceTime(late))
            .row("10%", "off", serviceTime(late.withSettings(fixed))));
  }

  private Estimate serviceTime(Scenario scenario) {
    return Estimate.of(
        LongStream.range(0, seeds)
            .mapToObj(seed -> scenario.withSettings(scenario.settings().withSeed(seed)))
            .mapToDouble(seeded -> Runs.audited(seeded).meanServiceTime())
            .toArray());
  }
}
