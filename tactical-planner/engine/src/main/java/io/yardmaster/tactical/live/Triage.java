package io.yardmaster.tactical.live;

import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.path.state.OrderRecord;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Rejects the orders that ask for it when their windows cannot be met. One that the plan has late
 * gets a few rounds for the search to find it a better place, unless it is about to be begun.
 */
final class Triage {
  private static final int ROUNDS_OF_GRACE = 5;

  private final Workload work;
  private final Tour[] tours;
  private final Bulletin bulletin;
  private final Splice rest;
  private Map<String, Integer> lateRounds = new HashMap<>();

  Triage(Workload work, Tour[] tours, Bulletin bulletin) {
    this.work = work;
    this.tours = tours;
    this.bulletin = bulletin;
    rest = new Splice(work, tours);
  }

  void rejectHopeless() {
    Map<String, Integer> stillLate = new HashMap<>();
    for (Tour tour : tours) {
      for (int position = 1; position <= tour.size && tour.specialSums[tour.size] > 0; position++) {
        int stop = tour.stops[position];
        int slot = work.stops.slot(stop);
        Order order = work.stops.order(slot);
        double late = work.lateness(stop, tour.starts[position]);
        if (late == 0
            || order.onLate() == OnLate.SERVE
            || work.record(slot).phase() != OrderRecord.Phase.OPEN) {
          continue;
        }
        int rounds = lateRounds.getOrDefault(order.id(), 0) + 1;
        int begins = work.positionOf[work.stops.first(slot)];
        stillLate.put(order.id(), rounds);
        if (rounds > ROUNDS_OF_GRACE || tour.starts[begins] < 2) {
          bulletin.reject(
              order,
              String.format(
                  Locale.ROOT,
                  "no vehicle can meet its window: its %s would start %.1f s too late",
                  work.id(stop).label(),
                  late));
          takeOut(tour, slot);
          position = 0;
        }
      }
    }
    lateRounds = stillLate;
  }

  private void takeOut(Tour tour, int slot) {
    int first = work.positionOf[work.stops.first(slot)];

    rest.begin(tour, first - 1).addWithout(tour, first + 1, tour.size, slot).apply();
    work.remove(slot);
  }
}
