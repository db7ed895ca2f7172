package io.yardmaster.tactical.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/**
 * Tells which orders should not be begun while orders come much faster than the fleet serves them.
 *
 * <p>Such a queue is best served shortest first. The annealer does that for the orders it knows, but
 * at the start of a surge it would tie up every free vehicle with whatever came first. So the longest
 * trips are put off for as long as the surge lasts and there are vehicles to spare.
 */
final class Surge {
  private static final int REMEMBERED = 512;
  private final double WINDOW_LEGS = Double.parseDouble(System.getProperty("swin", "0.15"));
  private final double CAUTION = Double.parseDouble(System.getProperty("gamma", "0.3"));
  private final double LEAST_OVERLOAD = Double.parseDouble(System.getProperty("rho", "1.5"));

  private final double[] trips = new double[REMEMBERED];
  private final double[] sorted = new double[REMEMBERED];
  private final Deque<Double> arrivals = new ArrayDeque<>();
  private long count;

  /** Notes a new order, with the time that it would occupy a vehicle. */
  void noteOrder(double now, double tripSeconds) {
    trips[(int) (count++ % REMEMBERED)] = tripSeconds;
    arrivals.addLast(now);
  }

  /**
   * The longest trip that is worth beginning now; infinite outside a surge.
   *
   * @param room how many orders the fleet can have under way at once
   */
  double longestTrip(double now, double tick, double legSeconds, double room) {
    double window = Math.max(3 * tick, Math.ceil(WINDOW_LEGS * legSeconds / tick) * tick);
    while (!arrivals.isEmpty() && arrivals.getFirst() <= now - window) {
      arrivals.removeFirst();
    }
    int latest = 0;
    for (Iterator<Double> times = arrivals.descendingIterator();
        times.hasNext() && times.next() > now - tick; ) {
      latest++;
    }
    // A low estimate, so that neither chance nor a single batch passes for a surge.
    double rate =
        Math.min(
            (arrivals.size() - Math.sqrt(arrivals.size())) / window,
            (latest + 2 * Math.sqrt(latest)) / tick);
    double overload = rate * legSeconds / room;
    if (!(overload > LEAST_OVERLOAD)) {
      return Double.POSITIVE_INFINITY;
    }
    int size = (int) Math.min(count, REMEMBERED);
    System.arraycopy(trips, 0, sorted, 0, size);
    Arrays.sort(sorted, 0, size);
    // The fleet could keep up with 1 / overload of the work. It takes on more, as the surge may end.
    double work = Arrays.stream(sorted, 0, size).sum() * StrictMath.pow(overload, -CAUTION);
    int last = 0;
    for (; last + 1 < size && work > sorted[last]; last++) {
      work -= sorted[last];
    }
    return sorted[last];
  }
}
