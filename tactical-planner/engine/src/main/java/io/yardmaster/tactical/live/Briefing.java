package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Assignment.AssignedStop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the assignments: the next few stops of each tour, or a place for an idle vehicle. */
final class Briefing {
  static final int MAX_STOPS = 6;

  private final SiteGraph graph;
  private final Workload work;
  private final Tour[] tours;
  private final Standby standby;
  private final Charging charging;
  private final int[] stopsDue;
  private final Map<Integer, Integer> vehiclesByDeadEnd = new HashMap<>();

  Briefing(SiteGraph graph, Workload work, Tour[] tours, Standby standby, Charging charging) {
    this.charging = charging;
    this.graph = graph;
    this.work = work;
    this.tours = tours;
    this.standby = standby;
    stopsDue = new int[tours.length];
  }

  List<Assignment> assignments() {
    Arrays.setAll(stopsDue, vehicle -> countStopsDue(tours[vehicle]));
    charging.review(work.origin, vehicle -> stopsDue[vehicle]);
    standby.update(this::isIdle);
    findContestedDeadEnds();
    List<Assignment> assignments = new ArrayList<>(tours.length);
    for (Tour tour : tours) {
      assignments.add(assignment(tour));
    }
    return assignments;
  }

  /** A vehicle whose work ends in one must be sent out again, or no other could be routed in. */
  private void findContestedDeadEnds() {
    vehiclesByDeadEnd.clear();
    for (Tour tour : tours) {
      for (int position = 1; position <= stopsDue[tour.vehicle]; position++) {
        int node = tour.nodes[position];
        if (graph.firstArc(node + 1) - graph.firstArc(node) == 1
            && (position == 1 || node != tour.nodes[position - 1])) {
          vehiclesByDeadEnd.merge(node, 1, Integer::sum);
        }
      }
    }
  }

  private boolean isIdle(int vehicle) {
    return charging.mustCharge(vehicle) || (stopsDue[vehicle] == 0 && tours[vehicle].available);
  }

  /** A stop whose window opens much later is kept back, so that nobody waits long on a station. */
  private int countStopsDue(Tour tour) {
    int count = Math.min(MAX_STOPS, tour.size);
    for (int position = 1; position <= count && tour.specialSums[count] > 0; position++) {
      double driving = tour.driving[position];
      double waiting = tour.starts[position] - tour.ends[position - 1] - driving;

      // The limit shrinks as the vehicle draws near, which must not turn it back.
      int stop = tour.stops[position];
      if (waiting > Math.max(driving / 2, work.briefedWaits[stop]) + work.tripSeconds) {
        work.briefedWaits[stop] = 0;
        return position - 1;
      }
      work.briefedWaits[stop] = Math.max(work.briefedWaits[stop], driving / 2);
    }
    return count;
  }

  /** A tour that its charge does not cover is cut short, but for the loads then aboard. */
  private Assignment assignment(Tour tour) {
    int vehicle = tour.vehicle;
    int count = Math.min(stopsDue[vehicle], charging.stopsAllowed(vehicle));
    List<AssignedStop> stops = new ArrayList<>(count);
    for (int position = 1; position <= count; position++) {
      stops.add(assigned(tour.stops[position]));
    }
    double later = tour.weightSums[tour.size] - tour.weightSums[count];
    if (count < stopsDue[vehicle]) {
      if (!tour.chargesFirst) {
        Arrays.stream(tour.stopsOwedAt(count))
            .forEach(position -> stops.add(assigned(tour.stops[position])));
      }
      later = 0;
    }
    boolean endsInTheWay =
        count > 0 && count == tour.size && vehiclesByDeadEnd.getOrDefault(tour.nodes[count], 0) > 1;
    int place =
        endsInTheWay && standby.placeOf(vehicle) < 0
            ? standby.wayOutFrom(vehicle, tour.nodes[count])
            : standby.placeOf(vehicle);
    boolean mustCharge = charging.mustCharge(vehicle) && charging.chargerOf(vehicle) >= 0;
    return new Assignment(
        tour.spec.id(), stops, later, place < 0 ? null : graph.nodeId(place), mustCharge);
  }

  private AssignedStop assigned(int stop) {
    String chosen = work.nodesFor(stop).length > 1 ? graph.nodeId(work.stops.node(stop)) : null;
    return new AssignedStop(work.id(stop), work.weights[stop], work.lateWeight(stop), chosen);
  }
}
