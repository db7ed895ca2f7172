package io.yardmaster.model.graph;

import io.yardmaster.model.Millis;
import io.yardmaster.model.site.Lane;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the vehicles of one speed and type get about a site. Immutable. */
public final class Mobility {
  /** The time of an arc that has no lane for the type. No way that takes it has a finite cost. */
  public static final int BARRED = DistanceField.UNREACHABLE;

  private final int[] moveMillis;
  private final float[] metres;

  Mobility(SiteGraph graph, double speed, @Nullable String type) {
    moveMillis = new int[graph.arcCount()];
    metres = new float[graph.arcCount()];
    Arrays.fill(moveMillis, BARRED);
    for (int arc = 0; arc < moveMillis.length; arc++) {
      for (Lane lane : graph.lanes(arc)) {
        double length = graph.length(arc, lane);
        double pace = Math.min(speed, Objects.requireNonNullElse(lane.maxSpeed(), speed));
        int millis =
            (int) Math.max(1, Math.min(SiteGraph.MAX_MOVE_MILLIS, Millis.atLeast(length / pace)));
        if (lane.admits(type) && millis < moveMillis[arc]) {
          moveMillis[arc] = millis;
          metres[arc] = (float) length;
        }
      }
    }
  }

  /** How long each arc's quickest lane takes: at least 1, or {@link #BARRED}. Do not change it. */
  public int[] moveMillis() {
    return moveMillis;
  }

  public boolean mayUse(int arc) {
    return moveMillis[arc] < BARRED;
  }

  /** The length of the arc's quickest lane. */
  public double metres(int arc) {
    return metres[arc];
  }
}
