package io.yardmaster.tactical.batch;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import org.jspecify.annotations.Nullable;

/** What the searches of one run share: the problem, the best plans, and CBM-pop's weights. */
final class Coalition {
  /** An agent's weights, offered for others to imitate. */
  static final class Advice {
    /** Null if it came from another machine. */
    final @Nullable CbmAgent author;

    final double[] weights;

    Advice(@Nullable CbmAgent author, double[] weights) {
      this.author = author;
      this.weights = weights;
    }
  }

  final Instance instance;
  final Obstacles obstacles;
  final Neighbours neighbours;
  final Incumbent incumbent;

  /** The latest from anywhere. */
  volatile @Nullable Advice advice;

  /** The latest from this machine. */
  volatile @Nullable Advice ownAdvice;

  Coalition(Problem problem) {
    instance = new Instance(problem);
    obstacles = new Obstacles(instance);
    neighbours = new Neighbours(instance, obstacles);
    incumbent = new Incumbent(instance);
  }

  /** A schedule with no stops yet, whose prices lead toward this aim. */
  Schedule newSchedule(Objective aim) {
    return new Schedule(instance, obstacles, new Prices(instance, aim));
  }
}
