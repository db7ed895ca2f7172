package io.yardmaster.cli;

import io.yardmaster.cli.sizing.FleetSizes;
import io.yardmaster.cli.sizing.Sizing;
import io.yardmaster.cli.sizing.Trial;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.validation.Range;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Makes {@code simulate} compare several fleets or planners, and runs that comparison. */
final class SizingOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--fleet-sizes",
      paramLabel = "SIZES",
      order = 700,
      description = "Compare fleets of these sizes, such as 4,8,12 or 4..20:4.")
  @Nullable String sizes;

  @Option(
      names = "--planners",
      paramLabel = "NAME",
      split = ",",
      order = 701,
      description = "Compare these planners.")
  Set<String> planners = new LinkedHashSet<>();

  @Option(
      names = "--service-target",
      paramLabel = "SECONDS",
      order = 702,
      description = "A fleet is enough if it serves 95%% of the orders within this time.")
  @Nullable Double target;

  /** Also refuses the options that do not go with what is asked for. */
  boolean isAskedFor() {
    refuseTogether("--fleet-sizes", "--vehicles");
    refuseTogether("--planners", "--planner");
    refuseTogether("--fleet-sizes", "--trace");
    refuseTogether("--planners", "--trace");
    boolean asked = sizes != null || !planners.isEmpty();
    if (target != null && !asked) {
      throw new BadInputException("--service-target needs --fleet-sizes or --planners");
    }
    return asked;
  }

  /**
   * A fleet or planner that the files rule out is listed as refused, unless all are.
   *
   * @param usualSize of the fleet, if no sizes were given
   */
  Sizing compare(
      PlannerSettings settings,
      IntSupplier usualSize,
      IntFunction<Scenario> scenarioWithFleet,
      Function<Scenario, Outcome> simulation) {
    if (target != null) {
      Range.TIME.check("--service-target", target);
    }
    List<Integer> fleets = sizes == null ? List.of(usualSize.getAsInt()) : parsed(sizes);
    List<PlannerSettings> candidates =
        planners.isEmpty()
            ? List.of(settings)
            : planners.stream().map(name -> settings.withPlanner(name.strip())).distinct().toList();
    candidates.forEach(RunOptions::checkPlanner);
    List<Trial> trials = new ArrayList<>();
    for (PlannerSettings candidate : candidates) {
      String planner = candidate.planner();
      for (int vehicles : fleets) {
        String name =
            "Run %s of %s: %s, fleet of %s"
                .formatted(trials.size() + 1, candidates.size() * fleets.size(), planner, vehicles);
        try {
          Scenario scenario = scenarioWithFleet.apply(vehicles).withSettings(candidate);
          spec.commandLine().getErr().println(name);
          trials.add(Trial.of(planner, vehicles, simulation.apply(scenario)));
        } catch (BadInputException refusal) {
          trials.add(Trial.refused(planner, vehicles, String.valueOf(refusal.getMessage())));
        }
      }
    }
    if (trials.stream().allMatch(trial -> trial.refusal() != null)) {
      throw new BadInputException(String.valueOf(trials.get(trials.size() - 1).refusal()));
    }
    return new Sizing(trials, target);
  }

  private static List<Integer> parsed(String sizes) {
    try {
      return FleetSizes.parse(sizes);
    } catch (BadInputException fault) {
      throw fault.at("--fleet-sizes");
    }
  }

  private void refuseTogether(String one, String other) {
    var given = spec.commandLine().getParseResult();
    if (given.hasMatchedOption(one) && given.hasMatchedOption(other)) {
      throw new BadInputException("give " + one + " or " + other + ", not both");
    }
  }
}
