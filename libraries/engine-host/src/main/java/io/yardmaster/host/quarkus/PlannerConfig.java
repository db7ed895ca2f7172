package io.yardmaster.host.quarkus;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.validation.Range;
import java.util.Optional;
import java.util.Set;

/** The settings that the tactical and the operational planner share. Give both the same. */
@ConfigMapping(prefix = "yardmaster.planner")
public interface PlannerConfig {
  @WithDefault("default")
  String name();

  /** Scales the work that a round may do. */
  @WithDefault("1")
  double effort();

  @WithDefault("0")
  long seed();

  /** How often the planner {@code reroute} may change one vehicle's route. */
  @WithDefault("1")
  int maxAlternatives();

  /** Techniques that are turned off, to measure what they add. */
  Optional<Set<String>> without();

  /** The part of a tick's real time after which each planner cuts its round short. */
  @WithDefault("0.3")
  double tickShare();

  /**
   * The settings for a site whose clock has this speed, and so ticks this often in a second.
   *
   * @throws BadInputException if a number is out of range
   */
  default PlannerSettings atSpeed(double speed) {
    new Range(0, 1000).check("yardmaster.planner.effort", effort());
    new Range(0, 1000).check("yardmaster.planner.max-alternatives", maxAlternatives());
    new Range(0.001, 1).check("yardmaster.planner.tick-share", tickShare());
    return PlannerSettings.DEFAULT
        .withPlanner(name())
        .withEffort(effort())
        .withSeed(seed())
        .withMaxAlternatives(maxAlternatives())
        .leavingOut(without().orElse(Set.of()))
        .withRoundMillis(1000 * tickShare() / speed);
  }
}
