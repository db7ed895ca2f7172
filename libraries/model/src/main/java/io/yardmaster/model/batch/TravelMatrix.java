package io.yardmaster.model.batch;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Given travel between all nodes, with a row for each origin, in the order of the site's nodes. An
 * infinite entry means that there is no way. It need not be symmetric, nor free of shortcuts.
 */
public final class TravelMatrix {
  /** The matrix of this name applies to each vehicle that names no other. */
  public static final String DEFAULT = "default";

  private final double[][] distances;
  private final double @Nullable [][] times;

  /**
   * Keeps the arrays, which must not change afterwards.
   *
   * @param times if absent, distance over the vehicle's speed
   */
  public TravelMatrix(double[][] distances, double @Nullable [][] times) {
    this.distances = distances;
    this.times = times;
  }

  public int size() {
    return distances.length;
  }

  public boolean hasTimes() {
    return times != null;
  }

  public double distance(int from, int to) {
    return distances[from][to];
  }

  /** Only for a matrix that {@link #hasTimes}. */
  public double time(int from, int to) {
    return requireNonNull(times)[from][to];
  }
}
