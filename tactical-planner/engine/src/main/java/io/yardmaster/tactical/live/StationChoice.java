package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.tactical.routing.StopTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the node of each stop that names a station: the one with which its vehicle gets through
 * its stops soonest, counting the drive there, any wait for other vehicles, and the drive onward.
 *
 * <p>It is a shortest path through one layer of nodes for each stop. Only the best few ways into a
 * layer are followed, so the work is linear in the size of the stations.
 */
final class StationChoice {
  private static final int WAYS_FOLLOWED = 8;

  // A vehicle changes its mind only for a gain that is no mere noise in the estimates.
  private static final double LEAST_GAIN_IN_TRIPS = 0.05;

  /** A way to a node of one stop, which ends then, at a cost in seconds. */
  private record Way(int node, double end, double cost, @Nullable Way before) {}

  private final SiteGraph graph;
  private final Workload work;
  private final StopTable table;

  StationChoice(SiteGraph graph, Workload work) {
    this.graph = graph;
    this.work = work;
    table = work.stops;
  }

  /** For an order that is in no tour, as if this vehicle had nothing else to do. */
  void chooseFor(int slot, Tour tour) {
    if (work.namesStation(slot)) {
      choose(tour, IntStream.rangeClosed(table.first(slot), table.last(slot)).toArray(), null);
    }
  }

  /** For all of a tour's stops, whatever other vehicles do. */
  void chooseAnew(Tour tour) {
    if (choose(tour, Arrays.copyOfRange(tour.stops, 1, tour.size + 1), null)) {
      tour.sumUpFrom(1);
    }
  }

  /** For the stops that are about to be assigned, so that vehicles spread over a station. */
  void review(Tour[] tours) {
    if (graph.site().stations().isEmpty()) {
      return;
    }
    NodeQueues queues = new NodeQueues(graph, tours);
    for (Tour tour : tours) {
      // One stop more shows where the vehicle goes from the last of them.
      int[] next =
          Arrays.copyOfRange(tour.stops, 1, Math.min(tour.size, Briefing.MAX_STOPS + 1) + 1);
      if (tour.available && choose(tour, next, queues)) {
        queues.remove(tour);
        tour.sumUpFrom(1);
        if (!tour.isFeasible()) {
          chooseAnew(tour);
        }
        queues.add(tour);
      }
    }
  }

  /** Returns whether any stop has moved. None does if no way leads through them all. */
  private boolean choose(Tour tour, int[] stops, @Nullable NodeQueues queues) {
    if (IntStream.of(stops).allMatch(stop -> work.nodesFor(stop).length == 1)) {
      return false;
    }
    List<Way> ways = List.of(new Way(tour.nodes[0], tour.ends[0], 0, null));
    for (int stop : stops) {
      ways = mostPromising(tour, waysTo(stop, tour, ways, queues));
    }
    boolean moved = false;
    int index = stops.length;
    for (Way way = ways.isEmpty() ? null : ways.get(0);
        way != null && index > 0;
        way = way.before()) {
      moved |= work.moveTo(stops[--index], way.node());
    }
    return moved;
  }

  private List<Way> waysTo(int stop, Tour tour, List<Way> earlier, @Nullable NodeQueues queues) {
    List<Way> ways = new ArrayList<>();
    for (int node : work.nodesFor(stop)) {
      boolean isChange = queues != null && node != table.node(stop);
      double reluctance = isChange ? LEAST_GAIN_IN_TRIPS * work.tripSeconds : 0;
      Way best = null;
      for (Way from : earlier) {
        double driving = work.pace * work.legs.toNode(tour.vehicle, from.node(), node);
        double ready = Math.max(from.end() + driving, table.earliest(stop) - work.origin);
        double waiting = queues == null ? 0 : queues.waitAt(node, ready, tour.vehicle);
        double cost = from.cost() + driving + waiting + reluctance;
        if (Double.isFinite(cost) && (best == null || cost < best.cost())) {
          best = new Way(node, ready + waiting + table.duration(stop), cost, from);
        }
      }
      if (best != null) {
        ways.add(best);
      }
    }
    return ways;
  }

  /** Cheapest first. The best into each part of the site stays, as the others may be dead ends. */
  private List<Way> mostPromising(Tour tour, List<Way> ways) {
    ways.sort(Comparator.comparingDouble(Way::cost));
    List<Way> kept = new ArrayList<>();
    BitSet parts = new BitSet();
    for (Way way : ways) {
      int part = graph.component(tour.vehicle, way.node());
      if (kept.size() < WAYS_FOLLOWED || !parts.get(part)) {
        kept.add(way);
        parts.set(part);
      }
    }
    return kept;
  }
}
