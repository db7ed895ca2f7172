package io.yardmaster.tactical.live;

import io.yardmaster.model.order.Order;
import io.yardmaster.path.state.OrderRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps orders that differ only in id and age first come, first served. The objective cannot tell
 * them apart, so the annealer leaves them in any sequence.
 */
final class Twins {
  private final Workload work;
  private final Tour[] tours;
  private final Map<List<Object>, List<OrderRecord>> byContent = new HashMap<>();
  private final Set<List<Object>> shared = new LinkedHashSet<>();
  private final BitSet changed = new BitSet();

  /** Where one order is served: the positions of its stops in a tour. */
  @SuppressWarnings("ArrayRecordComponent") // Places are never compared for equality.
  private record Place(Tour tour, int[] positions) {}

  Twins(Workload work, Tour[] tours) {
    this.work = work;
    this.tours = tours;
  }

  void add(OrderRecord record) {
    List<Object> content = contentOf(record.order());
    List<OrderRecord> alike = byContent.computeIfAbsent(content, key -> new ArrayList<>(1));
    if (!alike.contains(record)) {
      alike.add(record);
    }
    if (alike.size() > 1) {
      alike.sort(Comparator.comparingDouble(twin -> twin.order().release()));
      shared.add(content);
    }
    if (byContent.size() > 2 * work.size() + 64) {
      byContent.entrySet().removeIf(entry -> prune(entry.getKey(), entry.getValue()) == 0);
    }
  }

  private static List<Object> contentOf(Order order) {
    return List.of(
        order.stops(),
        order.skills(),
        order.energy(),
        Optional.ofNullable(order.vehicle()),
        order.priority(),
        order.onLate(),
        List.of(order.revenue(), order.latePenalty(), order.rejectPenalty()));
  }

  /** Keeps the orders that are still open, in the plan and alike. Returns how many. */
  private int prune(List<Object> content, List<OrderRecord> alike) {
    alike.removeIf(
        record ->
            record.phase() != OrderRecord.Phase.OPEN
                || work.slotOf(record.order().id()) < 0
                || !contentOf(record.order()).equals(content));
    return alike.size();
  }

  void putOldestFirst() {
    for (Iterator<List<Object>> contents = shared.iterator(); contents.hasNext(); ) {
      List<Object> content = contents.next();
      List<OrderRecord> alike = byContent.getOrDefault(content, new ArrayList<>());
      if (prune(content, alike) < 2) {
        contents.remove();
      } else {
        rearrange(alike.stream().mapToInt(twin -> work.slotOf(twin.order().id())).toArray());
      }
    }
    changed.stream().forEach(vehicle -> tours[vehicle].sumUpFrom(1));
    changed.clear();
  }

  private void rearrange(int[] oldestFirst) {
    List<Place> places = new ArrayList<>();
    for (int slot : oldestFirst) {
      int first = work.stops.first(slot);
      int[] positions = Arrays.copyOfRange(work.positionOf, first, work.stops.last(slot) + 1);
      places.add(new Place(tours[work.vehicleOf[first]], positions));
    }
    places.sort(Comparator.comparingDouble(place -> place.tour().starts[place.positions()[0]]));
    for (int rank = 0; rank < oldestFirst.length; rank++) {
      Tour tour = places.get(rank).tour();
      int stop = work.stops.first(oldestFirst[rank]);
      for (int position : places.get(rank).positions()) {
        if (tour.stops[position] != stop) {
          tour.stops[position] = stop;
          work.moveTo(stop, tour.nodes[position]);
          changed.set(tour.vehicle);
        }
        stop++;
      }
    }
  }
}
