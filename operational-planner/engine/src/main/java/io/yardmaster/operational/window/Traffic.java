package io.yardmaster.operational.window;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.Arrays;

/**
 * Which way vehicles have lately driven along each link. Of equally good moves, searches prefer one
 * with the stream, so streams strengthen themselves, and fewer vehicles meet head-on.
 */
final class Traffic {
  /** Resistance runs from 0, with the stream, up to this, against it. */
  static final int MAX_RESISTANCE = 48;

  private final float FADING = Float.parseFloat(System.getProperty("fade", "0.99"));
  private final float DOUBT = Float.parseFloat(System.getProperty("doubt", "1"));
  private final int SCALE = Integer.getInteger("res", 48);
  private static final int ROUNDS_BETWEEN_FADES = 16;

  private final SiteGraph graph;
  private final int[] reverse;
  private final float[] flows;
  private final byte[] resistances;
  private int rounds;

  Traffic(SiteGraph graph) {
    this.graph = graph;
    reverse = new int[graph.arcCount()];
    Arrays.setAll(reverse, arc -> graph.arc(graph.head(arc), graph.tail(arc)));
    flows = new float[reverse.length];
    resistances = new byte[reverse.length];
    Arrays.fill(resistances, (byte) (SCALE / 2));
  }

  int resistance(int arc) {
    return resistances[arc];
  }

  /** Counts every planned move, so that streams form before they are driven. */
  void observe(Timetable timetable) {
    if (++rounds % ROUNDS_BETWEEN_FADES == 0) {
      float factor = (float) StrictMath.pow(FADING, ROUNDS_BETWEEN_FADES);
      for (int arc = 0; arc < flows.length; arc++) {
        flows[arc] *= factor;
      }
    }
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      TimedPath path = timetable.path(vehicle);
      for (int step = rounds & 3; step < path.size(); step += 4) {
        if (path.moves(step) && reverse[path.arc(step)] >= 0) {
          count(path.arc(step), reverse[path.arc(step)]);
        }
      }
    }
  }

  private void count(int arc, int back) {
    flows[arc] += 0.25f;
    float against = (flows[back] + DOUBT) / (flows[arc] + flows[back] + 2 * DOUBT);
    resistances[arc] = (byte) (SCALE * against);
    resistances[back] = (byte) (SCALE * (1 - against));
  }
}
