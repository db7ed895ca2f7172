package io.yardmaster.host.quarkus;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.PlannerSettings;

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

  /** The part of a tick's real time after which each planner cuts its round short. */
  @WithDefault("0.3")
  double tickShare();

  /**
   * The settings for a site whose clock has this speed, and so ticks this often in a second.
   *
   * @throws BadInputException if a number is out of range
   */
  default PlannerSettings atSpeed(double speed) {
    if (!(effort() > 0 && Double.isFinite(effort()))) {
      throw new BadInputException("yardmaster.planner.effort must be above 0, not " + effort());
    }
    if (!(tickShare() > 0 && tickShare() <= 1)) {
      throw new BadInputException(
          "yardmaster.planner.tick-share must be above 0 and at most 1, not " + tickShare());
    }
    return PlannerSettings.DEFAULT
        .withPlanner(name())
        .withEffort(effort())
        .withSeed(seed())
        .withRoundMillis(1000 * tickShare() / speed);
  }
}
