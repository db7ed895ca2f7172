package io.yardmaster.tactical.batch.tours;

import static io.yardmaster.tactical.batch.tours.Insertion.SLACK;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the gaps of one tour, and the nodes, for an order with any number of stops.
 *
 * <p>It is dynamic programming along the tour. Of all ways to stand on one node with so many of the
 * order's stops made, it keeps two: the cheapest, and the one that leaves soonest. So it finds the
 * cheapest place where time does not matter, and some place wherever the windows allow one. It
 * takes time in proportion to the tour's stops times the order's variants.
 */
final class ListScan {
  /** At a large station, only so many ways to serve a stop in one gap are followed further. */
  private static final int MOST_WAYS = 32;

  /** The order's stops that are made so far, the latest first. */
  private record Made(int stop, int gap, @Nullable Made before) {}

  /** A way to stand on a place. Its price and metres are what it has added to the tour's. */
  private record Way(@Nullable Made made, int place, double price, double metres, double leaving) {}

  /** The two that are kept, of the ways that meet on one node. */
  private static final class Meeting {
    private @Nullable Way cheapest;
    private @Nullable Way soonest;

    void offer(Way way) {
      if (cheapest == null || way.price < cheapest.price) {
        cheapest = way;
      }
      if (soonest == null || way.leaving < soonest.leaving) {
        soonest = way;
      }
    }

    void moveTo(List<Way> ways) {
      if (cheapest != null && soonest != null) {
        ways.add(cheapest);
        if (soonest.leaving < cheapest.leaving) {
          ways.add(soonest);
        }
      }
      cheapest = null;
      soonest = null;
    }
  }

  private final Insertion insertion;
  private final Instance instance;
  private final Prices prices;
  private final Meeting meeting = new Meeting();

  /** By the number of stops made, the ways that stand in the present gap. */
  private final List<List<Way>> ways = new ArrayList<>();

  ListScan(Insertion insertion, Schedule schedule) {
    this.insertion = insertion;
    instance = schedule.instance;
    prices = schedule.prices;
  }

  /**
   * Gives the insertion each place that is cheaper than its best.
   *
   * @param base the price of the order on this tour, before any detour
   * @param beginBy the last gap for the order's first stop
   * @param endBy the last gap for any of its stops
   */
  void scan(
      Tour tour, int order, double base, double readyAt, int firstGap, int beginBy, int endBy) {
    int first = instance.firstStopOf(order);
    int count = instance.lastStopOf(order) - first + 1;
    while (ways.size() < count) {
      ways.add(new ArrayList<>());
    }
    ways.subList(0, count).forEach(List::clear);
    double capacity = tour.type.capacity + SLACK;
    int collectsFrom = firstGapWithRoomToTheEnd(tour, instance.collected[order]);
    for (int gap = firstGap; gap <= endBy; gap++) {
      double aboard = instance.preloaded[order];
      if (gap <= beginBy && tour.peak[gap] + aboard <= capacity) {
        ways.get(0).add(new Way(null, tour.places[gap], base, 0, tour.leave(gap)));
      }
      for (int made = 0; made < count; made++) {
        List<Way> here = ways.get(made);
        if (!here.isEmpty() && tour.load[gap] + aboard <= capacity) {
          if (made < count - 1) {
            makeStop(tour, gap, here, first + made, readyAt, ways.get(made + 1));
          } else if (gap >= collectsFrom) {
            finish(tour, gap, here, first + made, readyAt);
          }

          if (made > 0 && gap < endBy) {
            driveOn(tour, gap, here);
          }
        }
        here.clear();
        meeting.moveTo(here);
        aboard += instance.loadChange[first + made];
      }
    }
  }

  private static int firstGapWithRoomToTheEnd(Tour tour, double load) {
    int gap = load == 0 ? 0 : tour.size + 1;
    while (gap > 0 && tour.load[gap - 1] + load <= tour.type.capacity + SLACK) {
      gap--;
    }
    return gap;
  }

  private void makeStop(
      Tour tour, int gap, List<Way> from, int stop, double readyAt, List<Way> into) {
    double rate = prices.rateFor(tour);
    // The gap's own leg is saved only once the way leaves the gap.
    double ceiling = insertion.price() + rate * tour.leg[gap];
    for (int variant : instance.variantsOf(stop)) {
      int place = instance.place[variant];
      for (Way way : from) {
        double price = way.price + rate * tour.tariff.legs.from[way.place][place];
        double start = startOf(tour.type, way, variant, readyAt);
        if (price < ceiling && start <= instance.latest[variant] + SLACK) {
          meeting.offer(
              new Way(
                  new Made(variant, gap, way.made),
                  place,
                  price,
                  way.metres + tour.type.distances.from[way.place][place],
                  start + tour.type.work.duration[variant]));
        }
      }
      meeting.moveTo(into);
    }
    if (into.size() > MOST_WAYS) {
      double[] onward = tour.tariff.legs.to[tour.places[gap + 1]];
      into.sort(Comparator.comparingDouble(way -> way.price + rate * onward[way.place]));
      into.subList(MOST_WAYS, into.size()).clear();
    }
  }

  /** Takes the ways to the tour's next stop, where they meet. */
  private void driveOn(Tour tour, int gap, List<Way> from) {
    int next = gap + 1;
    int place = tour.places[next];
    for (Way way : from) {
      double arrival = way.leaving + tour.type.seconds(way.place, place) + tour.setup[next];
      double price = way.price + priceOfLeaving(tour, gap, way.place);
      if (instance.hasDueTimes) {
        price += insertion.priceOfDelay(tour, next, arrival);
      }
      if (price < insertion.price() && arrival <= tour.latest[Deadlines.HARD][next] + SLACK) {
        double metres = way.metres + metresOfLeaving(tour, gap, way.place);
        double leaving = Math.max(arrival, tour.start[next]) + tour.duration[next];
        meeting.offer(new Way(way.made, place, price, metres, leaving));
      }
    }
  }

  private void finish(Tour tour, int gap, List<Way> from, int stop, double readyAt) {
    VehicleType type = tour.type;
    double rate = prices.rateFor(tour);
    for (int variant : instance.variantsOf(stop)) {
      int place = instance.place[variant];
      double leavingPrice = priceOfLeaving(tour, gap, place);
      double metresLeft = type.range + SLACK - tour.distance - metresOfLeaving(tour, gap, place);
      for (Way way : from) {
        double detour = way.price + rate * tour.tariff.legs.from[way.place][place] + leavingPrice;
        if (detour < insertion.price()
            && way.metres + type.distances.from[way.place][place] <= metresLeft) {
          double start = startOf(type, way, variant, readyAt);
          double price = insertion.priceWithLastStop(tour, variant, gap, detour, start);
          if (price < insertion.price() && insertion.keep(tour, price)) {
            int index = instance.stops.index(stop);
            for (Made made = new Made(variant, gap, way.made); made != null; made = made.before) {
              insertion.put(index--, made.stop, made.gap);
            }
          }
        }
      }
    }
  }

  private double startOf(VehicleType type, Way way, int stop, double readyAt) {
    double arrival =
        way.leaving + type.seconds(way.place, instance.place[stop]) + type.work.setup[stop];
    return Math.max(arrival, Math.max(readyAt, instance.earliest[stop]));
  }

  /** The price of the leg from a place to the end of a gap, less that of the gap's own leg. */
  private double priceOfLeaving(Tour tour, int gap, int place) {
    return prices.rateFor(tour)
        * (tour.tariff.legs.from[place][tour.places[gap + 1]] - tour.leg[gap]);
  }

  private static double metresOfLeaving(Tour tour, int gap, int place) {
    double[] into = tour.type.distances.to[tour.places[gap + 1]];
    return into[place] - (tour.size == 0 ? 0 : into[tour.places[gap]]);
  }
}
