package io.yardmaster.tactical.live;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** When the tours expect to stand on each node in the near future, and so who would wait there. */
final class NodeQueues {
  /** It lasts from the arrival until the vehicle is ready to leave. */
  private record Stay(int vehicle, double start, double end) {}

  private final SiteGraph graph;
  private final Tour[] tours;

  // Each list is sorted by start.
  private final Map<Integer, List<Stay>> staysByNode = new HashMap<>();

  NodeQueues(SiteGraph graph, Tour[] tours) {
    this.graph = graph;
    this.tours = tours;
    for (Tour tour : tours) {
      add(tour);
    }
  }

  void add(Tour tour) {
    for (int position = 0; position <= lastPosition(tour); position++) {
      double start = position == 0 ? Double.NEGATIVE_INFINITY : tour.starts[position];
      List<Stay> stays =
          staysByNode.computeIfAbsent(tour.nodes[position], node -> new ArrayList<>());
      stays.add(new Stay(tour.vehicle, start, tour.ends[position]));
      stays.sort(Comparator.comparingDouble(Stay::start));
    }
  }

  /** Call it before the tour is summed up anew. */
  void remove(Tour tour) {
    for (int position = 0; position <= lastPosition(tour); position++) {
      staysByNode
          .getOrDefault(tour.nodes[position], new ArrayList<>())
          .removeIf(stay -> stay.vehicle() == tour.vehicle);
    }
  }

  private static int lastPosition(Tour tour) {
    return Math.min(tour.size, Briefing.MAX_STOPS);
  }

  /** The seconds that a vehicle which is ready then would wait for those that come no later. */
  double waitAt(int node, double ready, int vehicle) {
    List<Stay> stays = staysByNode.get(node);
    if (stays == null) {
      return 0;
    }
    double change = changeSeconds(graph, node, vehicle);
    double freeAt = Double.NEGATIVE_INFINITY;
    for (Stay stay : stays) {
      if (stay.vehicle() != vehicle && stay.start() <= ready) {
        // An idle vehicle makes way only when it is asked to.
        double end = tours[stay.vehicle()].size == 0 ? Math.max(ready, stay.end()) : stay.end();
        double putOff = Math.max(0, freeAt - Math.max(0, stay.start()));
        freeAt = end + putOff + change;
      }
    }
    return Math.max(0, freeAt - ready) / graph.capacity(node);
  }

  /** One vehicle drives off the node, and the next onto it. */
  static double changeSeconds(SiteGraph graph, int node, int vehicle) {
    int[] moveMillis = graph.mobility(vehicle).moveMillis();
    int quickest = SiteGraph.MAX_MOVE_MILLIS;
    for (int place = graph.firstIncoming(node); place < graph.firstIncoming(node + 1); place++) {
      quickest = Math.min(quickest, moveMillis[graph.incomingArc(place)]);
    }
    return 2 * Millis.toSeconds(quickest);
  }
}
