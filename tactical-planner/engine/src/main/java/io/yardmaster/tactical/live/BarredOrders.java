package io.yardmaster.tactical.live;

import io.yardmaster.model.order.Order;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a vehicle from beginning an order in which it would have to stand at a barrier. An order
 * that is barred for all stays out of the plan until a vehicle that sets off would get through.
 */
final class BarredOrders {
  // Vehicles move and come free, which may open a way though no barrier has changed.
  private static final double REVIEW_SECONDS = 30;

  private record Holdup(double seconds, String reason) {}

  private record Verdict(Order order, double reviewAt, String reason) {}

  private final Workload work;
  private final Barriers barriers;
  private final Tour[] tours;
  private final Map<String, Verdict> verdicts = new HashMap<>();
  private int seenVersion;

  BarredOrders(Workload work, Tour[] tours) {
    this.work = work;
    this.tours = tours;
    barriers = work.barriers;
  }

  /** Whether the barriers have changed, so that the orders in the plan must be judged anew. */
  boolean takeChange() {
    boolean changed = seenVersion != barriers.version();
    seenVersion = barriers.version();
    if (changed) {
      verdicts.clear();
    }
    return changed;
  }

  /** Judges an order in the plan anew, and tells whether it has to be placed again. */
  boolean review(int slot, Tour tour) {
    if (!barriers.areAny()) {
      work.bar(slot, new BitSet());
    }
    return work.isBarredForAny(slot) || holdupOf(slot, tour) != null;
  }

  /** Why the order was lately found to be barred for all, or null. */
  @Nullable String knownReason(Order order) {
    Verdict verdict = verdicts.get(order.id());
    return verdict != null && verdict.order().equals(order) && work.origin < verdict.reviewAt()
        ? verdict.reason()
        : null;
  }

  /** Bars a new order for the vehicles that would be held up. Says why, if that is all of them. */
  @Nullable String judge(int slot) {
    if (!barriers.areAny()) {
      return null;
    }
    BitSet barred = new BitSet();
    Holdup least = null;
    boolean anyFree = false;
    for (Tour tour : tours) {
      if (tour.available && work.suits(slot, tour)) {
        work.stations.chooseFor(slot, tour);
        Holdup holdup = holdupOf(slot, tour);
        barred.set(tour.vehicle, holdup != null);
        anyFree |= holdup == null && work.isReachable(slot, tour);
        least =
            holdup != null && (least == null || holdup.seconds() < least.seconds())
                ? holdup
                : least;
      }
    }
    work.bar(slot, barred);
    if (anyFree || least == null) {
      return null;
    }
    Order order = work.stops.order(slot);
    double reviewIn = Math.min(REVIEW_SECONDS, least.seconds() - Barriers.NOTABLE_SECONDS);
    verdicts.put(order.id(), new Verdict(order, work.origin + reviewIn, least.reason()));
    return least.reason();
  }

  void forget(String order) {
    verdicts.remove(order);
  }

  /** What the vehicle would meet if it set off for the order as soon as it can. */
  private @Nullable Holdup holdupOf(int slot, Tour tour) {
    if (isSurelyOpen(slot, tour)) {
      return null;
    }
    int node = tour.nodes[0];
    double time = work.origin + tour.ends[0];
    for (int stop = work.stops.first(slot); stop <= work.stops.last(slot); stop++) {
      Barriers.Passage passage = barriers.passage(tour.vehicle, node, work.stops.node(stop), time);
      if (passage.waiting() >= Barriers.NOTABLE_SECONDS) {
        return new Holdup(
            passage.waiting(),
            "the way to its " + work.id(stop).label() + " is barred: " + passage.cause());
      }
      time =
          Math.max(time + passage.driving() + passage.waiting(), work.stops.earliest(stop))
              + work.stops.duration(stop);
      node = work.stops.node(stop);
    }
    return null;
  }

  private boolean isSurelyOpen(int slot, Tour tour) {
    for (int stop = work.stops.first(slot); stop <= work.stops.last(slot); stop++) {
      if (!barriers.isSurelyOpen(tour.vehicle, tour.nodes[0], work.stops.node(stop))) {
        return false;
      }
    }
    return true;
  }
}
