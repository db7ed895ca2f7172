package io.yardmaster.tactical.batch;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import org.jspecify.annotations.Nullable;

/** What the searches of one run share: the problem, the best plans, and CBM-pop's weights. */
public final class Coalition {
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

  public final Instance instance;
  public final Obstacles obstacles;
  public final Neighbours neighbours;
  public final Incumbent incumbent;

  /** The latest from anywhere. */
  volatile @Nullable Advice advice;

  /** The latest from this machine. */
  volatile @Nullable Advice ownAdvice;

  public Coalition(Problem problem) {
    instance = new Instance(problem);
    obstacles = new Obstacles(instance);
    neighbours = new Neighbours(instance, obstacles);
    incumbent = new Incumbent(instance);
  }

  private Coalition(Coalition other) {
    instance = other.instance;
    obstacles = other.obstacles;
    neighbours = other.neighbours;
    incumbent = new Incumbent(instance);
  }

  /** The same problem, for a search that must not see the plans of the others. */
  Coalition apart() {
    return new Coalition(this);
  }

  /** A schedule with no stops yet, whose prices lead toward this aim. */
  Schedule newSchedule(Objective aim) {
    return new Schedule(instance, obstacles, new Prices(instance, aim));
  }
}
