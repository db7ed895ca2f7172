package io.yardmaster.model.message;

import io.yardmaster.model.order.StopId;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a vehicle does: it drives to {@code node}, or it serves {@code stop} there.
 *
 * <p>A vehicle's steps are numbered from 0 over the site's whole life. Their times are a plan: they
 * fix the passing order, and a step never starts before {@code start}, but it may be late.
 */
public record Step(String node, double start, double end, @Nullable StopId stop) {
  public static Step move(String node, double start, double end) {
    return new Step(node, start, end, null);
  }

  public boolean moves() {
    return stop == null;
  }
}
