package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.tactical.routing.StopTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Places that a batch plan or a warm start has suggested for orders. Each is used once, when its
 * order opens.
 */
final class Seeds {
  private record Place(int vehicle, long rank) {}

  private final Map<StopId, Place> places = new HashMap<>();
  private final Workload work;
  private final Tour[] tours;
  private final Splice splice;
  private long nextRank;

  Seeds(Workload work, Tour[] tours) {
    this.work = work;
    this.tours = tours;
    splice = new Splice(work, tours);
  }

  void add(Map<String, List<StopId>> sequences, SiteGraph graph) {
    sequences.forEach(
        (vehicle, stops) ->
            stops.forEach(stop -> places.put(stop, new Place(graph.vehicle(vehicle), nextRank++))));
  }

  boolean isEmpty() {
    return places.isEmpty();
  }

  void clear() {
    places.clear();
  }

  /** Returns whether the order had a place, and its vehicle could take it there. */
  boolean insert(int slot) {
    int first = work.firstStopOf(slot);
    Place begin = places.get(work.id(first));
    Place end = places.get(work.id(first | 1));
    if (begin == null || end == null || begin.vehicle() < 0 || !tours[begin.vehicle()].available) {
      return false;
    }
    Tour tour = tours[begin.vehicle()];
    int firstAfter = lastBefore(tour, begin, 0);
    int lastAfter = lastBefore(tour, end, firstAfter);
    splice.begin(tour, firstAfter).add(first);
    if (StopTable.isPickup(first)) {
      splice.add(tour, firstAfter + 1, lastAfter).add(first | 1);
    }
    boolean fits = Double.isFinite(splice.add(tour, lastAfter + 1, tour.size).cost());
    if (fits) {
      splice.apply();
    }
    return fits;
  }

  private int lastBefore(Tour tour, Place place, int from) {
    int position = from;
    while (position < tour.size) {
      Place next = places.get(work.id(tour.stops[position + 1]));
      if (next != null && next.rank() > place.rank()) {
        break;
      }
      position++;
    }
    return position;
  }

  void forget(String order) {
    for (StopKind kind : StopKind.values()) {
      places.remove(new StopId(order, kind));
    }
  }
}
