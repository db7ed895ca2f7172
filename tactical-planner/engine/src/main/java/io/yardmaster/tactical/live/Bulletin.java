package io.yardmaster.tactical.live;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.Millis;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Order;
import io.yardmaster.tactical.ForecastFeed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects forecasts and rejections. */
final class Bulletin {
  // Annealing shuffles the far end of every tour, so that is reported only now and then.
  private static final int ROUNDS_BETWEEN_FULL_UPDATES = 16;

  private final Workload work;
  private final Tour[] tours;
  private final ForecastFeed feed = new ForecastFeed();
  private final List<Message> rejections = new ArrayList<>();
  private final List<String> newlyPlaced = new ArrayList<>();

  Bulletin(Workload work, Tour[] tours) {
    this.work = work;
    this.tours = tours;
  }

  void placed(int slot) {
    newlyPlaced.add(work.stops.order(slot).id());
  }

  void unplaced(Order order, String reason) {
    feed.tell(new Forecast(order.id(), null, null, reason));
  }

  void reject(Order order, String reason) {
    rejections.add(new Message.RejectOrder(order.id(), reason));
  }

  void forget(String order) {
    feed.forget(order);
  }

  void review(long round) {
    for (Tour tour : tours) {
      boolean all = (round + tour.vehicle) % ROUNDS_BETWEEN_FULL_UPDATES == 0;
      int last = all ? tour.size : tour.nextCut(Math.min(1, tour.size));
      for (int position = 1; position <= last; position++) {
        if (work.stops.isLast(tour.stops[position])) {
          forecast(work.stops.slot(tour.stops[position]));
        }
      }
    }
  }

  private void forecast(int slot) {
    Order order = work.stops.order(slot);
    int last = work.stops.last(slot);
    int first = work.nextStopOf(slot);
    Tour tour = tours[work.vehicleOf[last]];
    Barriers.Passage barred = passageThrough(tour, work.positionOf[last]);
    double end =
        work.origin
            + (barred == null
                ? tour.ends[work.positionOf[last]]
                : tour.ends[0] + barred.driving() + barred.waiting());
    Double eta =
        tour.available && Double.isFinite(end) ? Millis.toSeconds(Millis.nearest(end)) : null;
    boolean waits =
        tour.available && barred != null && barred.waiting() >= Barriers.NOTABLE_SECONDS;
    feed.tell(
        new Forecast(
            order.id(),
            tour.spec.id(),
            eta,
            waits
                ? "the way of vehicle "
                    + tour.spec.id()
                    + " is barred: "
                    + requireNonNull(barred).cause()
                : reason(tour, first, last)));
  }

  /**
   * A tour up to the end of a position, with its stops counted as driving; null if it meets no
   * barrier. The tour's own times have only a rough charge for one.
   */
  private Barriers.@Nullable Passage passageThrough(Tour tour, int position) {
    if (IntStream.rangeClosed(1, position)
        .allMatch(at -> work.barriers.isSurelyOpen(tour.vehicle, tour.nodes[0], tour.nodes[at]))) {
      return null;
    }
    double busy = 0;
    double waiting = 0;
    String cause = null;
    for (int at = 1; at <= position && Double.isFinite(waiting); at++) {
      double start = work.origin + tour.ends[0] + busy + waiting;
      Barriers.Passage leg =
          work.barriers.passage(tour.vehicle, tour.nodes[at - 1], tour.nodes[at], start);
      cause = cause == null ? leg.cause() : cause;
      waiting += leg.waiting();
      int stop = tour.stops[at];
      busy +=
          Math.max(work.pace * leg.driving(), work.stops.earliest(stop) - start - leg.waiting())
              + work.stops.duration(stop);
    }
    return new Barriers.Passage(busy, waiting, cause);
  }

  private @Nullable String reason(Tour tour, int first, int last) {
    if (!tour.available) {
      return "its load is aboard vehicle " + tour.spec.id() + ", which cannot go on";
    }
    int position = work.positionOf[first];
    double late = work.lateness(last, tour.starts[work.positionOf[last]]);
    String waits = null;
    if (work.stops.earliest(first) > work.origin
        && tour.starts[position] <= work.stops.earliest(first) - work.origin) {
      waits =
          "its " + work.id(first).label() + " may not start before " + work.stops.earliest(first);
    } else if (tour.chargesFirst) {
      waits = "vehicle " + tour.spec.id() + " charges first";
    } else if (position > 1) {
      waits =
          "vehicle " + tour.spec.id() + " does the " + work.id(tour.stops[position - 1]) + " first";
    }
    if (late == 0) {
      return waits;
    }
    return (waits == null ? "" : waits + "; ") + "it is expected to be late, and will be served";
  }

  void publish(double now, Consumer<Message> out) {
    for (String order : newlyPlaced) {
      if (work.slotOf(order) >= 0) {
        forecast(work.slotOf(order));
      }
    }
    newlyPlaced.clear();
    rejections.forEach(out);
    rejections.clear();
    feed.publish(now, out);
  }
}
