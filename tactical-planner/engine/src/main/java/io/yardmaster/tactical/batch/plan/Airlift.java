package io.yardmaster.tactical.batch.plan;

import io.yardmaster.tactical.batch.problem.AssistantType;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one vehicle's flights, as a {@link Timetable} applies them along its route.
 * Position 0 is the vehicle's start, then come its stops, and then its end.
 */
final class Airlift {
  private static final double[] NOTHING = {};

  private final Instance instance;
  private final VehicleType type;
  private final int[] route;
  private final Flight[] flights;

  /** By position, when the last assistant is back there, and the load that has gone by then. */
  private final double[] landed;

  private final double[] unloaded;
  private int launched;

  private Airlift(Instance instance, VehicleType type, int[] route, Flight[] flights) {
    this.instance = instance;
    this.type = type;
    this.route = route;
    this.flights = flights;
    landed = flights.length == 0 ? NOTHING : new double[route.length + 2];
    unloaded = flights.length == 0 ? NOTHING : new double[route.length + 2];
  }

  /** The flights are sorted by the position that they leave. */
  static Airlift of(Instance instance, int vehicle, int[] route, Flight[] flights) {
    return new Airlift(instance, instance.typeOf[vehicle], route, flights);
  }

  /** Whether each flight is allowed, short enough, after its pickup, and has an assistant free. */
  boolean check() {
    if (flights.length == 0) {
      return true;
    }
    AssistantType assistants = type.assistants;
    int[] change = new int[landed.length];
    for (Flight flight : flights) {
      int stop = instance.lastStopOf(flight.order());
      if (!assistants.mayFly[flight.order()]
          || flight.from() < 0
          || flight.from() >= flight.to()
          || flight.to() > route.length + (assistants.landsAtEnd ? 1 : 0)
          || !assistants.endures(placeAt(flight.from()), instance.place[stop], placeAt(flight.to()))
          || (instance.paired[flight.order()]
              && Arrays.stream(route, 0, flight.from())
                  .noneMatch(made -> made == instance.firstStopOf(flight.order())))) {
        return false;
      }
      change[flight.from()]++;
      change[flight.to()]--;
      unloaded[flight.to()] -= instance.loadChange[stop];
    }
    int away = 0;
    for (int more : change) {
      away += more;
      if (away > assistants.count) {
        return false;
      }
    }
    return true;
  }

  double unloadedAt(int position) {
    return flights.length == 0 ? 0 : unloaded[position];
  }

  double landedAt(int position) {
    return flights.length == 0 ? 0 : landed[position];
  }

  /**
   * The soonest that the vehicle may leave a position, so that no assistant comes to its order
   * before that is ready. One that would only wait for the window to open may leave at once.
   */
  double holdAt(int position, double[] ready) {
    double hold = 0;
    for (int next = launched; next < flights.length && flights[next].from() == position; next++) {
      int order = flights[next].order();
      if (ready[order] > instance.stops.earliest(instance.lastStopOf(order))) {
        hold = Math.max(hold, ready[order] - outward(flights[next]));
      }
    }
    return hold;
  }

  /** The next flight that leaves this position, or null when all have. */
  @Nullable Flight nextFrom(int position) {
    return launched < flights.length && flights[launched].from() == position
        ? flights[launched++]
        : null;
  }

  /** Flies it, and returns when the work at its stop starts. */
  double launch(Flight flight, double leaving) {
    int stop = instance.lastStopOf(flight.order());
    double start = Math.max(leaving + outward(flight), instance.earliest[stop]);
    double back = type.assistants.seconds(instance.place[stop], placeAt(flight.to()));
    landed[flight.to()] = Math.max(landed[flight.to()], start + type.work.duration[stop] + back);
    return start;
  }

  private double outward(Flight flight) {
    int stop = instance.lastStopOf(flight.order());
    return type.assistants.seconds(placeAt(flight.from()), instance.place[stop])
        + type.work.setup[stop];
  }

  private int placeAt(int position) {
    if (position == 0) {
      return type.startPlace;
    }
    return position > route.length ? type.endPlace : instance.place[route[position - 1]];
  }
}
