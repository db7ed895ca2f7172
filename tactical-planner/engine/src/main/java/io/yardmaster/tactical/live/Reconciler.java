package io.yardmaster.tactical.live;

import io.yardmaster.model.Millis;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.OrderRecord.Phase;
import io.yardmaster.path.state.Readiness;
import io.yardmaster.path.state.SiteState;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Brings a tour into line with the site's log, which has the last word on who does what. */
final class Reconciler {
  private final SiteState site;
  private final Workload work;
  private final boolean chargesBatteries;
  private int[] kept = new int[16];
  private int keptCount;
  private boolean evicted;

  Reconciler(SiteState site, Workload work, boolean chargesBatteries) {
    this.site = site;
    this.work = work;
    this.chargesBatteries = chargesBatteries;
  }

  /** Drops the stops that are released or void. Run it on every tour before {@link #anchor}. */
  void prune(Tour tour) {
    boolean takesNoOrders =
        tour.offDuty || (!chargesBatteries && site.batteries().has(tour.vehicle));
    tour.available =
        !site.isOutOfAction(tour.vehicle)
            && !(takesNoOrders && site.orders().aboard(tour.vehicle).isEmpty());
    keepIf(tour, slot -> tour.available);
  }

  /** Takes open orders out of an anchored tour, to be placed anew. */
  void evict(Tour tour, IntPredicate slots) {
    keepIf(tour, slots.negate());
    tour.sumUpFrom(1);
  }

  private void keepIf(Tour tour, IntPredicate keepsOpenOrder) {
    int count = 0;
    for (int position = 1; position <= tour.size; position++) {
      int stop = tour.stops[position];
      int slot = work.stops.slot(stop);
      OrderRecord record = work.record(slot);
      boolean open = record.phase() == Phase.OPEN;
      boolean keep =
          open
              ? work.vehicleOf[work.stops.first(slot)] == tour.vehicle
                  && (!work.stops.isFirst(stop) || keepsOpenOrder.test(slot))
              : record.vehicle() == tour.vehicle
                  && work.stops.index(stop) >= record.releasedStops();
      if (keep && record.order().equals(work.stops.order(slot))) {
        tour.stops[++count] = stop;
      } else {
        work.vehicleOf[stop] = -1;
        evicted |= open;
        if (work.stops.isLast(stop)) {
          work.remove(slot);
        }
      }
    }
    tour.size = count;
  }

  /** Sets where and when the tour begins, and makes it finish all that will then be aboard. */
  void anchor(Tour tour, double now, double expectedDelay) {
    Readiness ready = Readiness.of(site, tour.vehicle, now);
    List<OrderRecord> aboard = site.orders().aboard(tour.vehicle);
    tour.nodes[0] = site.table().of(tour.vehicle).anchor();
    tour.ends[0] =
        tour.available ? Millis.toSeconds(ready.freeAt()) - work.origin + expectedDelay : 0;
    tour.aboard[0] = aboard.size();
    tour.energySums[0] = site.orders().energyUsed(tour.vehicle);
    tour.loads[0] = 0;
    keptCount = 0;
    for (OrderRecord begun : aboard) {
      tour.loads[0] += begun.order().roomAfter(begun.releasedStops());
      keepMissingStopsOf(begun);
    }
    for (int position = 1; position <= tour.size; position++) {
      keep(tour.stops[position]);
    }
    tour.replaceFrom(1, kept, keptCount);
    if (!tour.isFeasible()) {
      work.stations.chooseAnew(tour);
    }

    if (!tour.isFeasible()) {
      evict(tour, slot -> true);
      work.stations.chooseAnew(tour);
      tour.available &= tour.isFeasible();
    }
  }

  /** All are missing after a restart, and the next few after a halt has taken them back. */
  private void keepMissingStopsOf(OrderRecord begun) {
    int known = work.slotOf(begun.order().id());
    int slot = known >= 0 ? known : work.add(begun);
    for (int stop = work.stops.first(slot) + begun.releasedStops();
        stop <= work.stops.last(slot) && work.vehicleOf[stop] < 0;
        stop++) {
      work.legs.prepare(stop);
      keep(stop);
    }
  }

  private void keep(int stop) {
    if (keptCount == kept.length) {
      kept = Arrays.copyOf(kept, 2 * keptCount);
    }
    kept[keptCount++] = stop;
  }

  /** Whether an open order has lost its place since this was last asked. */
  boolean takeEvicted() {
    boolean result = evicted;
    evicted = false;
    return result;
  }
}
