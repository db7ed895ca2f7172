package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.StopId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Places that a batch plan or a warm start has suggested for orders. Each is used once, when its
 * order opens.
 */
final class Seeds {
  private record Place(int vehicle, long rank) {}

  private final Map<String, Map<StopId, Place>> places = new HashMap<>();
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
            stops.forEach(
                stop ->
                    places
                        .computeIfAbsent(stop.order(), order -> new HashMap<>())
                        .put(stop, new Place(graph.vehicle(vehicle), nextRank++))));
  }

  boolean isEmpty() {
    return places.isEmpty();
  }

  void clear() {
    places.clear();
  }

  /** Returns whether the order had a place, and its vehicle could take it there. */
  boolean insert(int slot) {
    Place begin = placeOf(work.stops.first(slot));
    if (begin == null || begin.vehicle() < 0 || !tours[begin.vehicle()].available) {
      return false;
    }
    Tour tour = tours[begin.vehicle()];
    work.stations.chooseFor(slot, tour);
    int after = lastBefore(tour, begin, 0);
    splice.begin(tour, after);
    for (int stop = work.stops.first(slot); stop <= work.stops.last(slot); stop++) {
      Place place = placeOf(stop);
      if (place == null) {
        return false;
      }
      int from = after + 1;
      after = lastBefore(tour, place, after);
      splice.add(tour, from, after).add(stop);
    }
    boolean fits = Double.isFinite(splice.add(tour, after + 1, tour.size).cost());

    if (fits) {
      splice.apply();
    }
    return fits;
  }

  private int lastBefore(Tour tour, Place place, int from) {
    int position = from;
    while (position < tour.size) {
      Place next = placeOf(tour.stops[position + 1]);
      if (next != null && next.rank() > place.rank()) {
        break;
      }
      position++;
    }
    return position;
  }

  private @Nullable Place placeOf(int stop) {
    StopId id = work.id(stop);
    return places.getOrDefault(id.order(), Map.of()).get(id);
  }

  void forget(String order) {
    places.remove(order);
  }
}
