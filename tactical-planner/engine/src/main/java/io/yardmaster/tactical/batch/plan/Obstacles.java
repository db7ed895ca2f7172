package io.yardmaster.tactical.batch.plan;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says why orders are left out, and knows from the outset those that no plan can serve. */
public final class Obstacles {
  /** What stops a vehicle that goes straight for an order, from the least far that it gets. */
  private enum Hurdle {
    UNFIT,
    NO_WAY,
    BATTERY,
    WINDOW,
    RETURN,
    NONE
  }

  private final Instance instance;
  private final Hurdle[] hurdles;
  private final boolean[] hopeless;

  /** Null if no vehicle has assistants. */
  private final @Nullable FlightObstacles flights;

  public Obstacles(Instance instance) {
    this.instance = instance;
    hurdles = new Hurdle[instance.orderCount];
    hopeless = new boolean[instance.orderCount];
    // In a given matrix the way by another stop may be shorter than the straight one.
    boolean straightIsBest = !instance.problem.drivesByMatrix();
    flights = instance.problem.hasAssistants() ? new FlightObstacles(instance) : null;
    for (int order : instance.precedence.sorted) {
      Hurdle furthest = Hurdle.UNFIT;
      for (int type = 0; type < instance.types.size() && furthest != Hurdle.NONE; type++) {
        Hurdle hurdle = hurdle(instance.types.get(type), order);
        furthest = hurdle.compareTo(furthest) > 0 ? hurdle : furthest;
      }
      hurdles[order] = furthest;
      hopeless[order] = straightIsBest ? furthest != Hurdle.NONE : furthest == Hurdle.UNFIT;
      hopeless[order] = hopeless[order] && (flights == null || !flights.mightBeFlown(order));
      for (int earlier : instance.precedence.before[order]) {
        hopeless[order] |= hopeless[earlier];
      }
    }
  }

  public boolean hopeless(int order) {
    return hopeless[order];
  }

  /** The orders that are not hopeless, each later than those that it waits for. */
  public int[] candidates() {
    return Arrays.stream(instance.precedence.sorted).filter(order -> !hopeless[order]).toArray();
  }

  private Hurdle hurdle(VehicleType type, int order) {
    if (!type.mayServe[order]) {
      return Hurdle.UNFIT;
    }
    int[] stops =
        IntStream.rangeClosed(instance.firstStopOf(order), instance.lastStopOf(order)).toArray();
    if (instance.simple[order]) {
      return hurdle(type, stops, type.range);
    }
    // No other choice of nodes needs less charge than the one, or less time than the other.
    Hurdle byCharge = hurdle(type, NodeChoice.SHORTEST.of(instance, type, stops), type.range);
    return byCharge == Hurdle.BATTERY || byCharge == Hurdle.NONE
        ? byCharge
        : hurdle(type, NodeChoice.SOONEST.of(instance, type, stops), Double.POSITIVE_INFINITY);
  }

  private Hurdle hurdle(VehicleType type, int[] stops, double range) {
    double clock = type.leaveAt;
    double metres = 0;
    boolean late = false;
    int place = type.startPlace;
    for (int stop : stops) {
      clock += type.seconds(place, instance.place[stop]) + type.work.setup[stop];
      metres += type.distances.from[place][instance.place[stop]];
      clock = Math.max(clock, instance.earliest[stop]);
      late |= clock > instance.latest[stop] + Instance.TOLERANCE;
      clock += type.work.duration[stop];
      place = instance.place[stop];
    }
    clock += type.seconds(place, type.endPlace);
    metres += type.distances.from[place][type.endPlace];
    if (Double.isInfinite(clock + metres)) {
      return Hurdle.NO_WAY;
    } else if (metres > range + Instance.TOLERANCE) {
      return Hurdle.BATTERY;
    } else if (late) {
      return Hurdle.WINDOW;
    }
    return clock > type.returnBy + Instance.TOLERANCE ? Hurdle.RETURN : Hurdle.NONE;
  }

  String reasonToLeaveOut(int order, Timetable plan) {
    String reason = whyNotDriven(order, plan);
    boolean flyingMightHelp =
        hurdles[order] != Hurdle.UNFIT
            && (hurdles[order] != Hurdle.NONE || instance.objective() != Objective.PROFIT)
            && Arrays.stream(instance.precedence.before[order]).allMatch(plan::serves);
    return flights != null && flyingMightHelp
        ? reason + "; and " + flights.whyNotFlown(order, plan)
        : reason;
  }

  private String whyNotDriven(int order, Timetable plan) {
    return switch (hurdles[order]) {
      case UNFIT -> whyUnfit(order);
      case NO_WAY -> "no vehicle that may serve it has a way to its stops and on to its own end";
      case BATTERY ->
          "no vehicle that may serve it has the charge for it, above its battery's floor";
      case WINDOW -> "no vehicle can keep its time window, even by going there first";
      case RETURN -> "no vehicle can serve it and be done by its returnBy";
      case NONE -> whyDisplaced(order, plan);
    };
  }

  private String whyDisplaced(int order, Timetable plan) {
    for (int earlier : instance.precedence.before[order]) {
      if (!plan.serves(earlier)) {
        return "it comes after order " + instance.order(earlier).id() + ", which is left out";
      }
    }
    return instance.objective() == Objective.PROFIT
        ? "no place was found for it that costs less than it is worth"
        : "no place was found for it beside the other orders, within the vehicles' time, capacity"
            + " and energy";
  }

  private String whyUnfit(int number) {
    Order order = instance.order(number);
    List<Vehicle> fit = instance.problem.site().vehicles();
    if (fit.isEmpty()) {
      return "there are no vehicles";
    }
    String nobody = "no vehicle";
    if (order.vehicle() != null) {
      fit = fit.stream().filter(vehicle -> vehicle.id().equals(order.vehicle())).toList();
      nobody = "it is meant for vehicle " + order.vehicle() + ", and no vehicle of that name";
      if (fit.isEmpty()) {
        return nobody + " exists";
      }
    }
    for (String skill : order.skills()) {
      if (fit.stream().noneMatch(vehicle -> vehicle.skills().contains(skill))) {
        return nobody + " has the skill " + skill;
      }
    }
    fit = fit.stream().filter(vehicle -> vehicle.skills().containsAll(order.skills())).toList();
    if (fit.isEmpty()) {
      return nobody + " has all of the skills " + String.join(", ", order.skills());
    }
    nobody += order.skills().isEmpty() ? "" : " with its skills";
    double load = instance.loadOf(number);
    if (fit.stream().allMatch(vehicle -> vehicle.capacity() < load)) {
      return nobody + " has the capacity for its load of " + Quote.number(load);
    }
    return nobody + " has the energy for it";
  }
}
