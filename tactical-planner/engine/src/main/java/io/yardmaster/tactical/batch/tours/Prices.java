package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Figures;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Efforts;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What guides a search toward an objective: one sum, which changes by little when a plan does.
 *
 * <p>Legs, orders and vehicles have fixed prices. Tardiness and the time by which a route overruns
 * a target makespan have weights, which a search raises as it goes. Leaving out an order costs more
 * than all else, except under {@code profit}. Plans are still ranked by their {@link Score}.
 */
public final class Prices {
  /** The prices for one type of vehicle. A leg costs its entry in {@code legs} times the rate. */
  public static final class Tariff {
    public final LegTable legs;
    public final double rate;
    final double perVehicle;
    private final Efforts work;
    private final double perCost;
    private final double perSecondOfWork;

    private Tariff(VehicleType type, Objective aim, double leastRate) {
      boolean timed = aim == Objective.TIME || aim == Objective.MAKESPAN;
      boolean costed = aim == Objective.COST || aim == Objective.PARETO || aim == Objective.PROFIT;
      legs = timed ? type.times : type.distances;
      rate = timed ? type.pace : costed ? type.costPerMetre + leastRate : 1;
      perVehicle = costed ? type.fixedCost : 0;
      work = type.work;
      perCost = costed ? 1 : 0;
      perSecondOfWork = aim == Objective.MAKESPAN ? 1 : 0;
    }

    double forOrder(int order) {
      return of(work.cost[order], work.seconds[order]);
    }

    double of(double costs, double secondsOfWork) {
      return perCost * costs + perSecondOfWork * secondsOfWork;
    }
  }

  /** Lets distance decide between plans that cost the same, without outweighing any cost. */
  private static final double TIE_BREAK = 1e-5;

  private static final double REBATE_ENDS = 0.6;
  private static final double RATION_GROWTH = 3;
  private static final double FIRST_LATE_WEIGHT = 3;
  private static final double LAST_LATE_WEIGHT = 3000;
  private static final double FIRST_OVERRUN_WEIGHT = 1;
  private static final double LAST_OVERRUN_WEIGHT = 8;

  /** The weights are meant for this many tours. */
  private static final double USUAL_TOURS = 8;

  final Objective aim;
  private final Instance instance;
  private final Tariff[] tariffs;
  private final double[] absence;
  private final double leg;
  private final double perSecond;

  /** The makespan beyond which {@link #overrunWeight} applies. */
  double target = Double.POSITIVE_INFINITY;

  double overrunWeight;

  /** How fast that weight grows, as a share of itself for each second of overrun. */
  double overrunGrowth;

  double lateWeight;

  /** What a second of driving is thought to be worth to orders that are left out. */
  double perSecondDriven;

  /** The share of its fixed price that is waived for a vehicle with next to nothing aboard. */
  private double rebate;

  private final boolean mayRebate;

  private double highestAbsence = Double.POSITIVE_INFINITY;

  /** Multiplies both weights at the next {@link #tighten}. */
  double strictness = 1;

  Prices(Instance instance, Objective aim) {
    this.instance = instance;
    this.aim = aim;
    double metres = meanWay(type -> type.distances, type -> 1);
    double leastRate = TIE_BREAK * typicalAmount() / metres;
    tariffs =
        instance.types.stream()
            .map(type -> new Tariff(type, aim, leastRate))
            .toArray(Tariff[]::new);
    leg = meanWay(type -> tariffs[type.index].legs, type -> tariffs[type.index].rate);
    perSecond = leg / meanWay(type -> type.times, type -> type.pace);
    // A power of two, so that sums of it are exact and what is added to them can be recovered.
    double prohibitive = Math.scalb(1.0, 36 + Math.getExponent(leg + typicalAmount()));
    double priorities =
        1
            + instance.problem.orders().stream()
                .mapToDouble(o -> Math.abs((double) o.priority()))
                .sum();
    double perPriority =
        aim == Objective.SERVED ? Math.scalb(prohibitive, -2 - Math.getExponent(priorities)) : 0;
    absence = new double[instance.orderCount];
    for (int order = 0; order < absence.length; order++) {
      absence[order] =
          aim == Objective.PROFIT
              ? instance.worth[order] + 20 * leastRate * metres
              : prohibitive + perPriority * instance.order(order).priority();
    }
    mayRebate =
        Arrays.stream(tariffs).anyMatch(tariff -> tariff.perVehicle > 0)
            && 2 * Arrays.stream(instance.preloaded).filter(load -> load > 0).count()
                > instance.orderCount;
    tighten(1);
  }

  Tariff tariff(VehicleType type) {
    return tariffs[type.index];
  }

  /** The tariff's rate, with the price of driving time where that is in proportion to the legs. */
  double rateFor(Tour tour) {
    return tour.tariff.rate
        + (tour.tariff.legs == tour.type.times ? perSecondDriven * tour.type.pace : 0);
  }

  double forAbsenceOf(int order) {
    return Math.min(absence[order], highestAbsence);
  }

  double forLateness(int order, double seconds) {
    return seconds * (aim == Objective.PROFIT ? instance.latePenalty[order] : 0)
        + seconds * lateWeight;
  }

  double forLateness(Tour tour) {
    return (aim == Objective.PROFIT ? tour.latePenalties : 0) + tour.tardiness * lateWeight;
  }

  /**
   * Sets the rebate, from full at 0 to none at 1. A fixed price is a step, which no small move can
   * climb. The rebate makes it a slope, down which the load of a half-empty vehicle drains. It goes
   * by the load at the start, so it is given only where most orders are aboard from there.
   */
  void withdrawRebate(double progress) {
    rebate = mayRebate ? Math.max(0, 1 - progress / REBATE_ENDS) : 0;
  }

  boolean givesRebate() {
    return rebate > 0;
  }

  /** What is waived for a tour that has stops, if it leaves with this load. */
  double rebateFor(Tour tour, double load) {
    double empty = load < tour.type.capacity ? 1 - load / tour.type.capacity : 0;
    return rebate * tour.tariff.perVehicle * empty * empty;
  }

  /** What it costs that a route ends at this time. */
  double forEnd(double end) {
    double overrun = end - target;
    return overrun > 0 ? overrunWeight * overrun * (1 + overrunGrowth * overrun / 2) : 0;
  }

  /** The price of a typical way from a start to a stop; never 0. */
  double typicalLeg() {
    return leg;
  }

  /** What a search must be ready to lose for a while, where sums of money outweigh all legs. */
  double typicalStake(Schedule schedule) {
    Figures figures = schedule.figures();
    return switch (aim) {
      case PROFIT -> 0.3 * (figures.forgone() + figures.cost()) / instance.orderCount;
      case COST, PARETO -> 0.3 * figures.cost() / instance.orderCount;
      default -> 0;
    };
  }

  boolean watchesMakespan() {
    return aim == Objective.MAKESPAN || aim == Objective.PARETO;
  }

  /** Sets the weights, from lenient at 0 to strict at 1. */
  void tighten(double progress) {
    lateWeight =
        aim == Objective.PROFIT
            ? TIE_BREAK * perSecond
            : strictness * perSecond * between(FIRST_LATE_WEIGHT, LAST_LATE_WEIGHT, progress);
    overrunWeight =
        watchesMakespan()
            ? strictness * perSecond * between(FIRST_OVERRUN_WEIGHT, LAST_OVERRUN_WEIGHT, progress)
            : 0;
  }

  /**
   * Puts the target a margin below a makespan; to be called after each {@link #tighten}.
   *
   * <p>One tour sets the makespan, but all add to the sum of working times. Unless the weights grow
   * with their number, the search lets a few tours overrun so that many may save a little. That of
   * tardiness grows alike, since it ranks first.
   */
  void aimBelow(double makespan, double margin, int tours) {
    target = makespan - margin;
    overrunGrowth = margin > 0 ? 1 / margin : 0;
    double fleet = Math.max(1, tours / USUAL_TOURS);
    overrunWeight *= fleet;
    lateWeight *= fleet;
  }

  /**
   * Weighs orders against the time that they take from others, less and less as progress nears 1.
   * The objective alone would not prefer a shorter route that leaves room, nor give up an order for
   * two.
   *
   * @return half of what serving an order is then worth at first
   */
  double ration(Timetable best, double progress) {
    Figures figures = best.figures();
    double served = Math.max(1, instance.orderCount - figures.missing());
    double seconds =
        IntStream.range(0, instance.vehicleCount).mapToDouble(best::endOf).sum() / served;
    double growth = between(1, RATION_GROWTH, progress);
    if (aim == Objective.PROFIT) {
      double half = mean(instance.worth) / 2;
      perSecondDriven = seconds > 0 ? half / seconds / growth : 0;
      return half;
    }
    highestAbsence = seconds > 0 ? 2 * perSecond * seconds * growth : Double.POSITIVE_INFINITY;
    return perSecond * seconds;
  }

  void stopRationing() {
    perSecondDriven = 0;
    highestAbsence = Double.POSITIVE_INFINITY;
  }

  /** Geometric interpolation. */
  static double between(double first, double last, double progress) {
    return first * Math.pow(last / first, progress);
  }

  /** The size of the sums of money in the problem; 1 if it has none. */
  private double typicalAmount() {
    double amount = aim == Objective.PROFIT ? mean(instance.worth) : 0;
    for (VehicleType type : instance.types) {
      amount = Math.max(amount, type.fixedCost + mean(type.work.cost));
    }
    return amount > 0 ? amount : 1;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** The mean of the ways from starts to stops, over a sample; 1 if they are all nothing. */
  private double meanWay(Function<VehicleType, LegTable> legs, ToDoubleFunction<VehicleType> rate) {
    return IntStream.range(0, instance.types.isEmpty() ? 0 : instance.orderCount)
        .mapToDouble(
            order -> {
              VehicleType type = instance.types.get(order % instance.types.size());
              int place = instance.place[instance.lastStopOf(order)];
              return legs.apply(type).from[type.startPlace][place] * rate.applyAsDouble(type);
            })
        .filter(leg -> leg > 0 && Double.isFinite(leg))
        .average()
        .orElse(1);
  }
}
