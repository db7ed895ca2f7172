package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.Arrays;

/**
 * Turns a plan's figures into one number to anneal on. While more orders are sought, the unit is an
 * order left out; after that, it is a typical leg between neighbouring stops.
 */
final class TeamPrices {
  /** In legs; no saving of the objective makes up for an order. */
  private static final double ABSENCE = 1e7;

  /** What only breaks ties: toward short ways, short days, and assistants that are soon back. */
  private static final double SLIGHT = 0.01;

  /**
   * While more orders are sought, what a leg's time, a leg in the air and the largest load cost.
   */
  private static final double ORDERS_PER_LEG = 0.12;

  private static final double ORDERS_PER_AIR_LEG = 0.05;
  private static final double ORDERS_PER_LOAD = 0.2;

  private static final int SAMPLED_ORDERS = 50;
  private static final int SAMPLED_NEIGHBOURS = 4;

  private final Instance instance;
  private final double legMetres;
  private final double legSeconds;
  private final double legCost;
  private final double heaviest;

  double perMetre;
  double perDrivingSecond;
  double perWorkingSecond;
  double perOverrunSecond;
  double perLateSecond;
  double perCost;
  double perPenalty;
  double perVehicle;
  double perAirLeg;

  /** Routes pay for the time by which they end after this. */
  double target = Double.POSITIVE_INFINITY;

  private double perAbsence;
  private double perWorth;
  private double perPriority;
  private double perLoad;

  TeamPrices(Coalition coalition, int[] candidates) {
    instance = coalition.instance;
    VehicleType type = instance.types.get(0);
    legMetres = typicalLeg(coalition, candidates, type.distances);
    legSeconds = typicalLeg(coalition, candidates, type.times) * type.pace;
    double ordinary =
        instance.types.stream()
            .mapToDouble(each -> each.costPerMetre * legMetres + mean(each.work.cost))
            .average()
            .orElse(0);
    double stake = instance.objective() == Objective.PROFIT ? mean(instance.worth) / 2 : 0;
    legCost = ordinary + stake > 0 ? Math.max(ordinary, stake) : 1;
    heaviest = Math.max(Arrays.stream(instance.preloaded).max().orElse(0), Double.MIN_NORMAL);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  private static double typicalLeg(Coalition coalition, int[] candidates, LegTable legs) {
    int[] place = coalition.instance.place;
    return Arrays.stream(candidates)
        .limit(SAMPLED_ORDERS)
        .mapToObj(coalition.instance::lastStopOf)
        .flatMapToDouble(
            stop ->
                Arrays.stream(coalition.neighbours.of(stop))
                    .mapToDouble(other -> legs.from[place[stop]][place[other]])
                    .filter(leg -> leg > 0 && Double.isFinite(leg))
                    .limit(SAMPLED_NEIGHBOURS))
        .average()
        .orElse(1);
  }

  private void reset() {
    perMetre = perDrivingSecond = perWorkingSecond = perOverrunSecond = perLateSecond = 0;
    perCost =
        perPenalty = perVehicle = perAirLeg = perAbsence = perWorth = perPriority = perLoad = 0;
    target = Double.POSITIVE_INFINITY;
  }

  /**
   * Seeks more orders. Time, room and free assistants are worth a part of what they might serve.
   */
  void aimAtMoreOrders() {
    reset();
    perAbsence = 1;
    perLoad = ORDERS_PER_LOAD / heaviest;
    perWorkingSecond = ORDERS_PER_LEG / legSeconds;
    perDrivingSecond = ORDERS_PER_LEG / legSeconds;
    perAirLeg = ORDERS_PER_AIR_LEG;
  }

  /**
   * Seeks the objective.
   *
   * @param strictness from 1 upward, how dear it is to be late or to overrun the target
   */
  void aimAt(Objective aim, double strictness, double newTarget) {
    reset();
    target = newTarget;
    perMetre = SLIGHT / legMetres;
    perWorkingSecond = SLIGHT / 10 / legSeconds;
    perAirLeg = SLIGHT;
    perAbsence = ABSENCE;
    perLateSecond = strictness * strictness * 3 / legSeconds;
    switch (aim) {
      case DISTANCE -> perMetre = 1 / legMetres;
      case TIME -> perDrivingSecond = 1 / legSeconds;
      case COST -> perCost = 1 / legCost;
      case SERVED -> {
        perMetre = 1 / legMetres;
        perPriority = 3 * strictness;
      }
      case VEHICLES -> {
        perMetre = 1 / legMetres;
        perVehicle = 10 * strictness;
      }
      case MAKESPAN -> {
        perWorkingSecond = 1 / legSeconds;
        perOverrunSecond = Math.sqrt(strictness) * 2 / legSeconds;
      }
      case PARETO -> {
        perCost = 1 / legCost;
        perOverrunSecond = strictness / legSeconds;
      }
      case PROFIT -> {
        perCost = perPenalty = perWorth = 1 / legCost;
        perAbsence = SLIGHT;
        perMetre /= 100;
        perWorkingSecond /= 10;
        perAirLeg /= 100;
        perLateSecond = perWorkingSecond;
      }
    }
  }

  double of(TeamRoute route) {
    return route.idle()
        ? 0
        : perVehicle
            + perMetre * route.distance
            + perDrivingSecond * route.time
            + perWorkingSecond * route.endAt()
            + perOverrunSecond * Math.max(0, route.endAt() - target)
            + perLateSecond * route.tardiness
            + perPenalty * route.latePenalties
            + perCost * route.cost()
            + perAirLeg * route.airLegs;
  }

  double ofAbsence(int order) {
    return perAbsence
        + perWorth * instance.worth[order]
        + perPriority * instance.order(order).priority()
        - perLoad * instance.preloaded[order];
  }

  /** What driving so much more costs, with taking the vehicle into use if it is idle. */
  double ofDetour(TeamRoute route, double metres, double seconds) {
    return (route.idle() ? perVehicle + perCost * route.type.fixedCost : 0)
        + (perMetre + perCost * route.type.costPerMetre) * metres
        + perDrivingSecond * seconds;
  }

  /** What it costs if the stop there starts only then. Of those made late, only one is counted. */
  double ofDelay(TeamRoute route, int position, double begin) {
    double longer = Math.max(0, begin - route.latest[TeamRoute.END][position]);
    double price =
        perWorkingSecond * longer
            + perOverrunSecond * Math.min(longer, Math.max(0, route.endAt() + longer - target));
    return instance.hasDueTimes
        ? price + perLateSecond * Math.max(0, begin - route.latest[TeamRoute.DUE][position])
        : price;
  }

  double ofLateness(int order, double begin) {
    double late = begin - instance.due[instance.lastStopOf(order)];
    return late > 0 ? late * (perLateSecond + perPenalty * instance.latePenalty[order]) : 0;
  }
}
