package io.yardmaster.path;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.ReservationTable;
import java.util.Arrays;

/**
 * Where vehicles are or may be, by their reports and the steps released to them. A vehicle counts
 * on every node and link that it has been released onto, until it reports being past.
 */
final class Occupancy {
  static final int FREE = -1;
  static final int SHARED = -2;

  private final SiteGraph graph;
  private final int[] onNode;
  private final int[] holders;

  Occupancy(SiteGraph graph) {
    this.graph = graph;
    onNode = new int[graph.nodeCount()];
    holders = new int[graph.placeCount()];
  }

  /** Takes the table's first so many vehicles. */
  void read(ReservationTable table, int vehicles) {
    Arrays.fill(onNode, 0);
    Arrays.fill(holders, FREE);
    boolean tight = graph.site().spacing() == Spacing.TIGHT;
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      Itinerary steps = table.of(vehicle);
      boolean hasLeft = steps.started() > steps.finished() && steps.step(steps.finished()).moves();
      if (!(tight && hasLeft)) {
        stand(vehicle, steps.node());
      }
      for (long number = steps.finished(); number < steps.released(); number++) {
        if (steps.step(number).moves()) {
          enter(vehicle, graph.arc(steps.nodeBefore(number), steps.nodeAfter(number)));
        }
      }
    }
  }

  void stand(int vehicle, int node) {
    onNode[node]++;
    hold(vehicle, node);
  }

  void enter(int vehicle, int arc) {
    stand(vehicle, graph.head(arc));
    hold(vehicle, graph.linkPlace(arc));
  }

  private void hold(int vehicle, int place) {
    holders[place] = holders[place] == FREE || holders[place] == vehicle ? vehicle : SHARED;
  }

  int room(int node) {
    return graph.capacity(node) - onNode[node];
  }

  /** The vehicle on a place, {@link #FREE}, or {@link #SHARED} if several are released onto it. */
  int holder(int place) {
    return holders[place];
  }

  /** Whether another vehicle holds a place that excludes this one. */
  boolean excludes(int vehicle, int place) {
    for (int rival : graph.rivals(place)) {
      if (holders[rival] != FREE && holders[rival] != vehicle) {
        return true;
      }
    }
    return false;
  }
}
