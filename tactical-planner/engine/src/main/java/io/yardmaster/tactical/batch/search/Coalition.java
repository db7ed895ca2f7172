package io.yardmaster.tactical.batch.search;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Obstacles;
import io.yardmaster.tactical.batch.problem.Instance;
import org.jspecify.annotations.Nullable;

/** What the searches of one run share: the problem, the best plans, and CBM-pop's weights. */
public final class Coalition {
  /** An agent's weights, offered for others to imitate. */
  public static final class Advice {
    /** The agent that gave it; null if it came from another machine. */
    public final @Nullable Object author;

    public final double[] weights;

    public Advice(@Nullable Object author, double[] weights) {
      this.author = author;
      this.weights = weights;
    }
  }

  public final Instance instance;
  public final Obstacles obstacles;
  public final NearestStops neighbours;
  public final Incumbent incumbent;

  /** The latest from anywhere. */
  public volatile @Nullable Advice advice;

  /** The latest from this machine. */
  public volatile @Nullable Advice ownAdvice;

  public Coalition(Problem problem) {
    instance = new Instance(problem);
    obstacles = new Obstacles(instance);
    neighbours = new NearestStops(instance, obstacles);
    incumbent = new Incumbent(instance);
  }

  private Coalition(Coalition other) {
    instance = other.instance;
    obstacles = other.obstacles;
    neighbours = other.neighbours;
    incumbent = new Incumbent(instance);
  }

  /** The same problem, for a search that must not see the plans of the others. */
  public Coalition apart() {
    return new Coalition(this);
  }
}
