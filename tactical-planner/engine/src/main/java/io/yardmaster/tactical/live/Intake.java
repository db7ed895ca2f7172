package io.yardmaster.tactical.live;

import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;

/** Brings open orders into the plan, and says why the others have to wait. */
final class Intake {
  // The plan is bounded, so that a round's work is. The oldest orders of the top priority get in.
  private static final int MIN_PLANNED_ORDERS = 2000;
  private static final int PLANNED_ORDERS_PER_VEHICLE = 8;

  private final SiteState site;
  private final Workload work;
  private final Tour[] tours;
  private final Seeds seeds;
  private final Insertion insertion;
  private final Bulletin bulletin;
  private final BarredOrders barred;
  private final Pacing pacing;
  private boolean due = true;

  Intake(
      SiteState site,
      Workload work,
      Tour[] tours,
      Seeds seeds,
      Bulletin bulletin,
      BarredOrders barred,
      Pacing pacing) {
    this.barred = barred;
    this.site = site;
    this.work = work;
    this.tours = tours;
    this.seeds = seeds;
    this.bulletin = bulletin;
    this.pacing = pacing;
    insertion = new Insertion(work, tours);
  }

  /** Notes that some open order may not be in the plan. */
  void wake() {
    due = true;
  }

  /** Places what can be placed. {@code weigh} sets the urgency of each order taken in, by slot. */
  void admit(IntConsumer weigh, BurstAdvice advice) {
    if (!due) {
      return;
    }
    List<OrderRecord> waiting = new ArrayList<>();
    for (OrderRecord record : site.orders().active()) {
      if (record.phase() == OrderRecord.Phase.OPEN && work.slotOf(record.order().id()) < 0) {
        waiting.add(record);
      }
    }
    waiting.sort(Comparator.comparingLong(record -> -(long) record.order().priority()));
    int limit = Math.max(MIN_PLANNED_ORDERS, PLANNED_ORDERS_PER_VEHICLE * tours.length);
    due = false;
    advice.seek(waiting);
    pacing.survey(waiting);
    for (OrderRecord record : waiting) {
      Order order = record.order();
      String earlier = site.orders().unreleasedPredecessor(order);

      if (tours.length == 0) {
        holdBack(order, "the site has no vehicles");
      } else if (earlier != null) {
        holdBack(order, "it must come after order " + earlier);
      } else if (work.size() >= (Urgency.isPressing(order) ? 2 * limit : limit)) {
        holdBack(order, "it is queued behind older orders");
      } else {
        place(record, weigh);
      }
    }
    advice.forget();
  }

  private void place(OrderRecord record, IntConsumer weigh) {
    Order order = record.order();
    String barrier = barred.knownReason(order);
    String bottleneck = pacing.bottleneckOf(order);
    if (barrier != null || bottleneck != null) {
      holdBack(order, barrier != null ? barrier : "it waits for its turn at " + bottleneck);
      return;
    }
    int slot = work.add(record);
    barrier = barred.judge(slot);
    if (barrier != null) {
      work.remove(slot);
      holdBack(order, barrier);
      return;
    }
    weigh.accept(slot);
    if (seeds.insert(slot)
        || insertion.insertCheapest(slot)
        || (recallFromCharging(slot) && insertion.insertCheapest(slot))) {
      bulletin.placed(slot);
      pacing.noteAdmitted(order);
      return;
    }
    List<Tour> fit = Arrays.stream(tours).filter(tour -> couldServe(tour, slot)).toList();
    List<Tour> able = fit.stream().filter(tour -> work.hasRangeFor(slot, tour)).toList();
    work.remove(slot);
    if (fit.isEmpty()) {
      bulletin.reject(order, whyNoVehicle(order));
    } else if (able.isEmpty()) {
      bulletin.reject(order, "no vehicle that can reach it has the battery range for it");
    } else if (able.stream().noneMatch(tour -> tour.available)) {
      holdBack(
          order,
          "every vehicle that could serve it "
              + (able.stream().anyMatch(tour -> tour.offDuty)
                  ? "has to charge"
                  : "is out of action"));
    } else {
      holdBack(order, "no vehicle can fit it in with the orders that it has");
    }
  }

  /** Whether it could, if it had the charge, and no orders but those bound to it. */
  private boolean couldServe(Tour tour, int slot) {
    Order order = work.stops.order(slot);
    if (!order.suits(tour.spec)
        || tour.energySums[0] + order.energy() > tour.energyLimit() + Splice.TOLERANCE) {
      return false;
    }
    work.stations.chooseFor(slot, tour);
    return work.isReachable(slot, tour);
  }

  /** An urgent order does not wait for a good charge, but only for one that covers it. */
  private boolean recallFromCharging(int slot) {
    Order order = work.stops.order(slot);
    for (Tour tour : tours) {
      if (tour.offDuty
          && Urgency.isPressing(order)
          && !site.isOutOfAction(tour.vehicle)
          && work.suits(slot, tour)
          && work.endurance.coversNow(tour.vehicle, order, work.origin)) {
        tour.offDuty = false;
        tour.available = true;
        return true;
      }
    }
    return false;
  }

  private String whyNoVehicle(Order order) {
    if (Arrays.stream(tours).noneMatch(tour -> order.suits(tour.spec))) {
      return "no vehicle is fit for it: it " + order.objectionTo(tours[0].spec);
    }
    return order.energy() > 0
        ? "no vehicle that can reach it has enough energy left"
        : "no vehicle that is fit for it can reach it any more";
  }

  private void holdBack(Order order, String reason) {
    double deadline =
        order.stops().stream().mapToDouble(stop -> stop.stop().latestOrNever()).min().orElseThrow();
    if (order.onLate() == OnLate.REJECT && deadline < work.origin) {
      bulletin.reject(order, "its window has passed, while " + reason);
    } else {
      bulletin.unplaced(order, reason);
    }
    due = true;
  }
}
