package io.yardmaster.benchmarks.learned;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import java.util.List;

/** An objective, and how long each stop takes. */
record Setting(Objective objective, int handlingSeconds) {
  /** Handling is no part of driving time, so {@code time} needs only one. */
  static final List<Setting> ALL =
      List.of(
          new Setting(Objective.TIME, 60),
          new Setting(Objective.MAKESPAN, 60),
          new Setting(Objective.MAKESPAN, 0));

  Problem problem(int vehicles, int orders, long seed) {
    return OpenField.of(vehicles, orders, handlingSeconds, seed).problem(objective);
  }

  String label() {
    return "`" + objective.label() + "`, " + handlingSeconds + " s";
  }
}
