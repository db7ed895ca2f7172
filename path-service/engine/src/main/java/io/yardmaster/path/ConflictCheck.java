package io.yardmaster.path;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Spacing;
import java.util.Arrays;

/**
 * Checks that a schedule never has more vehicles on a node or link than it holds, nor two on places
 * that exclude each other.
 *
 * <p>A vehicle holds a link while it drives along it. It holds a node from setting off toward it:
 * under tight spacing until it leaves, and under clear spacing until it reaches the next. It has
 * always held its first node, and keeps its last for good. Holds include their start but not their
 * end.
 */
final class ConflictCheck {
  private static final int NONE = -1;

  private final SiteGraph graph;
  private final boolean tight;
  // Places are the nodes, then the links. Each has a linked list of its holds, newest first.
  private final int[] newestHold;
  private int[] olderHold = new int[64];
  private int[] places = new int[64];
  private int[] holders = new int[64];
  private long[] starts = new long[64];
  private long[] ends = new long[64];
  private int holdCount;
  private int vehicle;
  private int node;
  private long heldSince;

  ConflictCheck(SiteGraph graph) {
    this.graph = graph;
    tight = graph.site().spacing() == Spacing.TIGHT;
    newestHold = new int[graph.placeCount()];
    Arrays.fill(newestHold, NONE);
  }

  void clear() {
    while (holdCount > 0) {
      newestHold[places[--holdCount]] = NONE;
    }
  }

  void beginAt(int nextVehicle, int anchor) {
    vehicle = nextVehicle;
    node = anchor;
    heldSince = Long.MIN_VALUE;
  }

  void move(int arc, long start, long end) {
    hold(node, heldSince, tight ? start : end);
    hold(graph.linkPlace(arc), start, end);
    node = graph.head(arc);
    heldSince = start;
  }

  void stay() {
    hold(node, heldSince, Long.MAX_VALUE);
  }

  private void hold(int place, long start, long end) {
    if (holdCount == places.length) {
      olderHold = Arrays.copyOf(olderHold, 2 * holdCount);
      places = Arrays.copyOf(places, 2 * holdCount);
      holders = Arrays.copyOf(holders, 2 * holdCount);
      starts = Arrays.copyOf(starts, 2 * holdCount);
      ends = Arrays.copyOf(ends, 2 * holdCount);
    }
    olderHold[holdCount] = newestHold[place];
    places[holdCount] = place;
    holders[holdCount] = vehicle;
    starts[holdCount] = start;
    ends[holdCount] = end;
    newestHold[place] = holdCount++;
  }

  /** A place is fullest at the start of some hold, so it is enough to count there. */
  void check() throws Objection {
    for (int hold = 0; hold < holdCount; hold++) {
      int place = places[hold];
      int room = place < graph.nodeCount() ? graph.capacity(place) : 1;
      for (int other = newestHold[place]; other != NONE; other = olderHold[other]) {
        if (other != hold && covers(other, starts[hold]) && --room == 0) {
          throw conflict(other, hold, "both hold " + graph.describe(place));
        }
      }
      for (int rival : graph.rivals(place)) {
        for (int other = newestHold[rival]; other != NONE; other = olderHold[other]) {
          if (holders[other] != holders[hold] && covers(other, starts[hold])) {
            throw conflict(
                other,
                hold,
                "hold %s and %s, which exclude each other,"
                    .formatted(graph.describe(rival), graph.describe(place)));
          }
        }
      }
    }
  }

  private boolean covers(int hold, long time) {
    return starts[hold] <= time && time < ends[hold];
  }

  private Objection conflict(int earlier, int later, String what) {
    return new Objection(
        "conflict: vehicles %s and %s %s at %s"
            .formatted(
                graph.vehicleId(holders[earlier]),
                graph.vehicleId(holders[later]),
                what,
                Millis.toSeconds(starts[later])));
  }
}
