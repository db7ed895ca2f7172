package io.yardmaster.tactical.batch.plan;

import io.yardmaster.tactical.batch.problem.AssistantType;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Says whether an assistant might serve an order, and why none does. */
final class FlightObstacles {
  /** What stops a flight, from the least far that it gets. */
  private enum Hurdle {
    NO_ASSISTANTS("no vehicle that may serve it has assistants"),
    TOO_HEAVY("it is too heavy for an assistant"),
    TOO_FAR("it is beyond the assistants' endurance from %s"),
    TOO_LATE("no assistant can be there and back in time from %s"),
    NONE("an assistant could reach it, but no flight was found that fits beside the others");

    private final String reason;

    Hurdle(String reason) {
      this.reason = reason;
    }
  }

  /** Past this many steps, no order is ruled out from the outset for its distance or its time. */
  private static final double MAX_WORK = 2e8;

  private final Instance instance;
  private final int[] allStops;

  /** In a given matrix the way by another stop may be shorter than the straight one. */
  private final boolean straightIsBest;

  /** By order, once it has been asked for. */
  private final AtomicReferenceArray<Hurdle> inAnyPlan;

  FlightObstacles(Instance instance) {
    this.instance = instance;
    straightIsBest = !instance.problem.drivesByMatrix();
    inAnyPlan = new AtomicReferenceArray<>(instance.orderCount);
    allStops =
        IntStream.range(0, instance.orderCount)
            .flatMap(
                order ->
                    IntStream.rangeClosed(instance.firstStopOf(order), instance.lastStopOf(order)))
            .toArray();
  }

  /** False only if no plan can fly the order. */
  boolean mightBeFlown(int order) {
    return hurdleInAnyPlan(order) == Hurdle.NONE;
  }

  String whyNotFlown(int order, Timetable plan) {
    if (instance.problem.grounded().contains(instance.order(order).id())) {
      return "it may not be flown";
    }
    Hurdle always = hurdleInAnyPlan(order);
    if (always != Hurdle.NONE) {
      return always.reason.formatted("any stop");
    }
    Hurdle furthest = Hurdle.TOO_FAR;
    for (int vehicle = 0; vehicle < instance.vehicleCount; vehicle++) {
      VehicleType type = instance.typeOf[vehicle];
      if (type.assistants.mayFly[order]) {
        furthest =
            further(
                furthest,
                hurdle(
                    type,
                    order,
                    plan.routes()[vehicle],
                    stop -> plan.startOf(stop) + type.work.duration[stop]));
      }
    }
    return furthest.reason.formatted("the stops of this plan");
  }

  private Hurdle hurdleInAnyPlan(int order) {
    return inAnyPlan.updateAndGet(order, known -> known == null ? leastHurdle(order) : known);
  }

  private Hurdle leastHurdle(int order) {
    boolean tooMuchWork =
        (double) instance.types.size() * instance.orderCount * allStops.length > MAX_WORK;
    Hurdle furthest = Hurdle.NO_ASSISTANTS;
    for (int index = 0; index < instance.types.size() && furthest != Hurdle.NONE; index++) {
      VehicleType type = instance.types.get(index);
      if (type.assistants.mayFly[order]) {
        IntToDoubleFunction soonest =
            stop -> straightIsBest ? type.seconds(type.startPlace, instance.place[stop]) : 0;
        furthest =
            tooMuchWork ? Hurdle.NONE : further(furthest, hurdle(type, order, allStops, soonest));
      } else if (type.mayServe[order] && type.assistants.count > 0) {
        furthest = further(furthest, Hurdle.TOO_HEAVY);
      }
    }
    return furthest;
  }

  /**
   * How far a flight gets that may leave the start or any of these stops, and land at the nearest.
   */
  private Hurdle hurdle(VehicleType type, int order, int[] stops, IntToDoubleFunction leaving) {
    AssistantType assistants = type.assistants;
    int target = instance.place[instance.lastStopOf(order)];
    double back =
        assistants.landsAtEnd
            ? assistants.seconds(target, type.endPlace)
            : Double.POSITIVE_INFINITY;
    for (int stop : stops) {
      if (stop != instance.lastStopOf(order)) {
        back = Math.min(back, assistants.seconds(target, instance.place[stop]));
      }
    }
    Hurdle furthest = Hurdle.TOO_FAR;
    for (int index = -1; index < stops.length && furthest != Hurdle.NONE; index++) {
      double out =
          assistants.seconds(index < 0 ? type.startPlace : instance.place[stops[index]], target);
      if ((index < 0 || stops[index] != instance.lastStopOf(order))
          && out + back <= assistants.endurance + Instance.TOLERANCE) {
        double arrival = out + (index < 0 ? 0 : leaving.applyAsDouble(stops[index]));
        double start = Math.max(arrival, instance.earliest[instance.lastStopOf(order)]);
        double startBy =
            Math.min(
                instance.latest[instance.lastStopOf(order)],
                type.returnBy - back - type.work.duration[instance.lastStopOf(order)]);
        furthest =
            Double.isFinite(start) && start <= startBy + Instance.TOLERANCE
                ? Hurdle.NONE
                : Hurdle.TOO_LATE;
      }
    }
    return furthest;
  }

  private static Hurdle further(Hurdle one, Hurdle other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
