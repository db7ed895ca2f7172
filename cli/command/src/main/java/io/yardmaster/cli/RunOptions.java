package io.yardmaster.cli;

import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.internal.LivePlanner;
import io.yardmaster.model.validation.Range;
import java.util.LinkedHashSet;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code simulate} and {@code up} share. */
final class RunOptions {
  @Option(
      names = "--planner",
      paramLabel = "NAME",
      description =
          "default, pibt, fixed-route, reroute, reroute-paper, or tp with any of +pt, +te<W>, +ge and one of +dp<T>-<P>, +dpc<T>-<P> and +sg (default: ${DEFAULT-VALUE}).")
  String planner = PlannerSettings.DEFAULT.planner();

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "Scales the planners' work in each round (default: 1).")
  double effort = PlannerSettings.DEFAULT.effort();

  @Mixin SeedOption seed;

  @Option(
      names = "--delay-probability",
      paramLabel = "P",
      description = "The chance that a move sets off a second late (default: 0).")
  double delayProbability;

  @Option(
      names = "--max-alternatives",
      paramLabel = "N",
      description = "How often reroute may change one vehicle's route (default: ${DEFAULT-VALUE}).")
  int maxAlternatives = PlannerSettings.DEFAULT.maxAlternatives();

  @Option(
      names = "--without",
      split = ",",
      hidden = true,
      description = "Techniques to turn off, to measure what they add.")
  Set<String> without = new LinkedHashSet<>();

  PlannerSettings settings() {
    new Range(0, 1000).check("--max-alternatives", maxAlternatives);
    return PlannerSettings.DEFAULT
        .withPlanner(planner)
        .withEffort(new Range(0, 1000).check("--effort", effort))
        .withSeed(seed.value)
        .withMaxAlternatives(maxAlternatives)
        .leavingOut(Set.copyOf(without));
  }

  static void checkPlanner(PlannerSettings settings) {
    var unused = LivePlanner.named(settings.planner());
  }

  double delayProbability() {
    return new Range(0, 1).check("--delay-probability", delayProbability);
  }
}
