package io.yardmaster.tactical.live;

import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;

/**
 * Puts off long trips while orders come much faster than the fleet serves them.
 *
 * <p>Such a queue is best served shortest first. The annealer does that for the orders it knows,
 * but at the start of a surge it would tie up every free vehicle with whatever came first. Once the
 * queue is long, there are short trips to choose from, and nothing needs to be put off.
 */
final class Surge {
  private static final int REMEMBERED = 512;
  private static final double WINDOW_TRIPS = 0.15;
  private static final double HOLD_TRIPS = 0.5;
  private static final double LEAST_OVERLOAD = 1.5;
  private static final double LONG_QUEUE_PER_VEHICLE = 4;
  private static final double CAUTION = 0.3;

  private final Workload work;
  private final Tour[] tours;
  // How many orders the fleet can have under way at once.
  private final double room;
  private final double[] trips = new double[REMEMBERED];
  private final double[] arrivals = new double[REMEMBERED];
  private long count;
  private boolean anyPutOff;

  Surge(Workload work, Tour[] tours) {
    this.work = work;
    this.tours = tours;
    room = Arrays.stream(tours).mapToDouble(tour -> Math.max(1, tour.spec.capacity())).sum();
  }

  void noteOrder(int slot) {
    trips[(int) (count % REMEMBERED)] = work.trip(slot);
    arrivals[(int) (count++ % REMEMBERED)] = work.origin;
  }

  void putOffLongTrips(double tick) {
    double overload = ordersPerSecond(tick) * work.tripSeconds / room;
    boolean applies = overload > LEAST_OVERLOAD && work.size() < LONG_QUEUE_PER_VEHICLE * room;
    if (!applies && !anyPutOff) {
      return;
    }
    anyPutOff = applies;
    double longest = applies ? longestTrip(overload) : Double.POSITIVE_INFINITY;
    for (Tour tour : tours) {
      for (int position = 1; position <= tour.size; position++) {
        int slot = StopTable.slotOf(tour.stops[position]);
        boolean ordinary = work.weights[StopTable.lastStopOf(slot)] <= 1;
        work.putOff(
            slot, ordinary && work.trip(slot) > longest ? HOLD_TRIPS * work.tripSeconds : 0);
      }
      tour.sumUpFrom(1);
    }
  }

  /** A low estimate, so that neither chance nor a single batch passes for a surge. */
  private double ordersPerSecond(double tick) {
    double window = tick * Math.max(3, Math.ceil(WINDOW_TRIPS * work.tripSeconds / tick));
    int lately = arrivalsWithin(window);
    int last = arrivalsWithin(tick);
    return Math.min((lately - Math.sqrt(lately)) / window, (last + 2 * Math.sqrt(last)) / tick);
  }

  private int arrivalsWithin(double seconds) {
    int found = 0;
    while (found < Math.min(count, REMEMBERED)
        && arrivals[(int) ((count - 1 - found) % REMEMBERED)] > work.origin - seconds) {
      found++;
    }
    return found;
  }

  /** The fleet could keep up with 1 / overload of the work. It takes more, as the surge may end. */
  private double longestTrip(double overload) {
    double[] sorted = Arrays.stream(trips).limit(count).sorted().toArray();
    double taken = Arrays.stream(sorted).sum() * StrictMath.pow(overload, -CAUTION);
    int last = 0;
    for (; last + 1 < sorted.length && taken > sorted[last]; last++) {
      taken -= sorted[last];
    }
    return sorted[last];
  }
}
