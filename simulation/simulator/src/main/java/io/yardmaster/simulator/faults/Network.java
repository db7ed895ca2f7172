package io.yardmaster.simulator.faults;

import io.yardmaster.model.Millis;
import io.yardmaster.model.message.Message;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;

/**
 * Carries messages on a virtual clock, badly. Messages of one topic reach one engine in order, as
 * on Kafka, but may be late or lost, and may come once more at any later time.
 */
final class Network {
  private static final double USUAL_DELAY = 0.03;
  private static final double LONG_DELAY = 4;
  private static final double LATEST_REPEAT = 60;

  /** One arrival. The serial keeps the order within an instant. */
  record Arrival(double at, long serial, Service receiver, Message message) {}

  private final SplittableRandom random;
  private final double faultChance;
  private final FaultCounts counts;
  private final Map<List<Object>, Double> busyUntil = new HashMap<>();
  private final Queue<Arrival> arrivals =
      new PriorityQueue<>(
          Comparator.comparingDouble(Arrival::at).thenComparingLong(Arrival::serial));
  private long serial;

  /** Takes the chance of each of the three faults. */
  Network(SplittableRandom random, double faultChance, FaultCounts counts) {
    this.random = random;
    this.faultChance = faultChance;
    this.counts = counts;
  }

  /** Returns false if the message is lost. */
  boolean send(double now, Service receiver, Message message) {
    if (strikes()) {
      counts.lost++;
      return false;
    }
    double delay = USUAL_DELAY;
    if (strikes()) {
      counts.delayed++;
      delay = LONG_DELAY;
    }
    double at = busyUntil.merge(List.of(receiver, message.topic()), after(now, delay), Math::max);
    arrivals.add(new Arrival(at, serial++, receiver, message));
    if (strikes()) {
      counts.repeated++;
      arrivals.add(new Arrival(after(at, LATEST_REPEAT), serial++, receiver, message));
    }
    return true;
  }

  private boolean strikes() {
    return random.nextDouble() < faultChance;
  }

  private double after(double time, double most) {
    return Millis.toSeconds(Millis.atLeast(time + most * random.nextDouble()));
  }

  double nextArrival() {
    return arrivals.isEmpty() ? Double.POSITIVE_INFINITY : arrivals.element().at();
  }

  void deliver(double now) {
    while (nextArrival() <= now) {
      Arrival arrival = arrivals.remove();
      arrival.receiver().post(arrival.message());
    }
  }
}
