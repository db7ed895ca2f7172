package io.yardmaster.tactical.live;

import io.yardmaster.model.Millis;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.OrderRecord.Phase;
import io.yardmaster.path.state.Readiness;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.tactical.routing.StopTable;
import java.util.List;

/** Brings a tour into line with the site's log, which has the last word on who does what. */
final class Reconciler {
  private final SiteState site;
  private final Workload work;
  private final boolean chargesBatteries;
  private int[] kept = new int[16];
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
    keepIf(tour, tour.available);
  }

  private void keepIf(Tour tour, boolean keepsOpenOrders) {
    int count = 0;
    for (int position = 1; position <= tour.size; position++) {
      int stop = tour.stops[position];
      int slot = StopTable.slotOf(stop);
      OrderRecord record = work.record(slot);
      boolean open = record.phase() == Phase.OPEN;
      boolean keep =
          open
              ? keepsOpenOrders && work.vehicleOf[work.firstStopOf(slot)] == tour.vehicle
              : !StopTable.isPickup(stop)
                  && record.vehicle() == tour.vehicle
                  && !record.lastStopReleased();
      if (keep && record.order().equals(work.stops.order(slot))) {
        tour.stops[++count] = stop;
      } else {
        work.vehicleOf[stop] = -1;
        evicted |= open;
        if (!StopTable.isPickup(stop)) {
          work.remove(slot);
        }
      }
    }
    tour.size = count;
  }

  /** Sets where and when the tour begins, and makes it deliver all that will then be aboard. */
  void anchor(Tour tour, double now, double expectedDelay) {
    Readiness ready = Readiness.of(site, tour.vehicle, now);
    List<OrderRecord> aboard = site.orders().aboard(tour.vehicle);
    tour.nodes[0] = site.table().of(tour.vehicle).anchor();
    tour.ends[0] =
        tour.available ? Millis.toSeconds(ready.freeAt()) - work.origin + expectedDelay : 0;
    tour.aboard[0] = aboard.size();
    tour.energySums[0] = site.orders().energyUsed(tour.vehicle);
    tour.loads[0] = 0;
    if (kept.length < aboard.size() + tour.size) {
      kept = new int[2 * (aboard.size() + tour.size)];
    }
    int count = 0;
    for (OrderRecord load : aboard) {
      tour.loads[0] += load.order().load();
      if (work.slotOf(load.order().id()) < 0) {
        kept[count++] = StopTable.lastStopOf(work.add(load));
      }
    }
    System.arraycopy(tour.stops, 1, kept, count, tour.size);
    tour.replaceFrom(1, kept, count + tour.size);
    if (!tour.isFeasible()) {
      keepIf(tour, false);
      tour.sumUpFrom(1);
      tour.available &= tour.isFeasible();
    }
  }

  /** Whether an open order has lost its place since this was last asked. */
  boolean takeEvicted() {
    boolean result = evicted;
    evicted = false;
    return result;
  }
}
