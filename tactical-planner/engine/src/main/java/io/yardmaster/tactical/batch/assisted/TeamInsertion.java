package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.assisted.Openings.NEVER;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds the cheapest way to serve an absent order, by a stop or by a flight, and takes it. */
final class TeamInsertion {
  /** How many of a route's cheapest places for a pickup are tried with each delivery. */
  private static final int PICKUP_TRIES = 3;

  /** A flight that lands later than this many places on keeps its assistant away for too long. */
  private static final int LONGEST_FLIGHT = 12;

  /** One place in so many is overlooked, so that equal ruins are mended in different ways. */
  private static final int BLINK_PERIOD = 24;

  private final TeamSchedule schedule;
  private final Instance instance;
  private final TeamPrices prices;
  private final SplittableRandom random;
  private final TeamRoute withPickup;
  private final int[] pickupGaps = new int[PICKUP_TRIES];
  private final double[] pickupPrices = new double[PICKUP_TRIES];

  /** What is added to the price of any flight; infinite to allow none. */
  double flightSurcharge;

  /** The only vehicle that is tried, or -1 for all. */
  int favourite = -1;

  /**
   * Whether each insertion is passed on along {@code after}, and taken back if that breaks a rule.
   * The tests of a place see no other route, but timing all routes for each order is slow.
   */
  boolean careful;

  private int order;
  private double awaited;
  private double neededAt;
  private int vehicle;
  private int pickupGap;

  private double bestPrice;
  private int bestVehicle;
  private int bestPickupGap;
  private int bestFrom;

  /** 0 if the vehicle itself stops in the gap after {@link #bestFrom}. */
  private int bestTo;

  TeamInsertion(TeamSchedule schedule, TeamPrices prices, SplittableRandom random) {
    this.schedule = schedule;
    this.prices = prices;
    this.random = random;
    instance = schedule.instance;
    withPickup = new TeamRoute(instance, schedule.routes[0].type, schedule.routes[0].ready);
  }

  /** The price of the best place that costs less than the ceiling; never, if there is none. */
  double find(int newOrder, double ceiling) {
    order = newOrder;
    if (schedule.isOrphan(order)) {
      return NEVER;
    }
    awaited = schedule.prepare(order);
    neededAt = schedule.neededAt(order);
    bestPrice = ceiling;
    bestVehicle = -1;
    for (int index = 0; index < instance.types.size(); index++) {
      boolean triedIdle = false;
      for (int each : instance.types.get(index).vehicles) {
        TeamRoute route = schedule.routes[each];
        if ((favourite < 0 || favourite == each)
            && !(triedIdle && route.idle())
            && Openings.accepts(route, order)) {
          triedIdle |= route.idle();
          vehicle = each;
          if (instance.paired[order]) {
            tryPickups(route);
          } else {
            tryLastStop(route, 0, prices.perCost * route.type.work.cost[order]);
          }
        }
      }
    }
    return bestVehicle < 0 ? NEVER : bestPrice;
  }

  /** Serves the order if it has a place that costs less than the ceiling. */
  void place(int newOrder, double ceiling) {
    if (find(newOrder, ceiling) == NEVER) {
      return;
    }
    TeamRoute route = schedule.edit(bestVehicle);
    if (instance.paired[order]) {
      route.insertStop(instance.firstStopOf(order), bestPickupGap);
    }
    if (bestTo == 0) {
      route.insertStop(instance.lastStopOf(order), bestFrom);
    } else {
      route.flights.add(order, bestFrom, bestTo);
    }
    schedule.assign(order, bestVehicle);
    if (!careful) {
      schedule.retimeEdited();
    } else if (!schedule.settle() && instance.precedence.any) {
      schedule.remove(order);
      schedule.settle();
    }
  }

  private void tryPickups(TeamRoute route) {
    int pickup = instance.firstStopOf(order);
    Arrays.fill(pickupPrices, bestPrice);
    for (int gap = 0; gap <= route.size && !mayAwait(route, gap); gap++) {
      if (route.aboard[gap] + instance.loadChange[pickup]
          > route.type.capacity + Instance.TOLERANCE) {
        continue;
      }
      double price = priceOfStop(route, pickup, gap);
      int rank = PICKUP_TRIES - 1;
      if (price < pickupPrices[rank] && random.nextInt(BLINK_PERIOD) > 0) {
        for (; rank > 0 && price < pickupPrices[rank - 1]; rank--) {
          pickupPrices[rank] = pickupPrices[rank - 1];
          pickupGaps[rank] = pickupGaps[rank - 1];
        }
        pickupPrices[rank] = price;
        pickupGaps[rank] = gap;
      }
    }
    for (int rank = 0; rank < PICKUP_TRIES && pickupPrices[rank] < bestPrice; rank++) {
      pickupGap = pickupGaps[rank];
      withPickup.copyFrom(route);
      withPickup.insertStop(pickup, pickupGap);
      withPickup.retime();
      tryLastStop(withPickup, pickupGap + 1, prices.of(withPickup) - prices.of(route));
    }
  }

  private void tryLastStop(TeamRoute route, int first, double basePrice) {
    int stop = instance.lastStopOf(order);
    boolean mayFly = route.type.assistants.mayFly[order] && basePrice + flightSurcharge < bestPrice;
    double deadline = instance.latest[stop] + Instance.TOLERANCE;
    for (int gap = first;
        gap <= route.size && route.leave[gap] <= deadline && Openings.hasRoom(route, order, gap);
        gap++) {
      if (gap > first && mayAwait(route, gap)) {
        return;
      }
      offer(basePrice + priceOfStop(route, stop, gap), gap, 0);
      if (mayFly && Openings.canLandAt(route, gap + 1)) {
        tryFlights(route, gap, basePrice + flightSurcharge);
      }
    }
  }

  private double priceOfStop(TeamRoute route, int stop, int gap) {
    double begin = route.earliestStart(stop, gap);
    double next = Openings.afterStop(route, stop, gap, begin);
    if (next == NEVER || mayBeAwaited(route, gap + 1)) {
      return NEVER;
    }
    VehicleType type = route.type;
    double metres = Openings.detour(route, type.distances, stop, gap);
    double seconds = Openings.detour(route, type.times, stop, gap) * type.pace;
    return prices.ofDetour(route, metres, seconds)
        + prices.ofDelay(route, gap + 1, next)
        + (stop == instance.lastStopOf(order) ? priceOfStart(route, begin) : 0);
  }

  /** What it costs that the order's last stop starts only then: for itself, and those after it. */
  private double priceOfStart(TeamRoute route, double begin) {
    double wait = begin + route.type.work.duration[instance.lastStopOf(order)] - neededAt;
    return prices.ofLateness(order, begin) + (wait > 0 ? wait * prices.perWorkingSecond : 0);
  }

  /** Whether the stop there might wait for the order, which then must not come after it. */
  private boolean mayAwait(TeamRoute route, int position) {
    return position > 0 && route.start[position] >= neededAt;
  }

  /** Whether the order might wait for the stop there, which then must not wait for the order. */
  private boolean mayBeAwaited(TeamRoute route, int position) {
    return instance.precedence.before[order].length > 0
        && position <= route.size
        && route.leave[position] <= awaited;
  }

  private void tryFlights(TeamRoute route, int from, double basePrice) {
    int stop = instance.lastStopOf(order);
    double outward = route.outward(stop, from);
    // To hold a launch for an order of the same vehicle would only delay that order too.
    if (outward - route.type.work.setup[stop] > route.type.assistants.endurance
        || (Math.max(route.leave[from] + outward, instance.earliest[stop]) < awaited
            && schedule.waitsOn(order, vehicle))) {
      return;
    }
    double begin = Openings.flownStart(route, order, from);
    if (begin == NEVER) {
      return;
    }
    double price = basePrice + priceOfStart(route, begin);
    if (route.idle()) {
      price += prices.ofDetour(route, Openings.idleDistance(route), route.start[1]);
    }
    double held = route.earliestLaunch(order, from) - route.leave[from];
    double priceOfHold =
        held > 0 && from > 0 ? prices.ofDelay(route, from, route.start[from] + held) : 0;
    for (int to = from + 1; to <= from + LONGEST_FLIGHT && Openings.canLandAt(route, to); to++) {
      price += prices.perAirLeg;
      if (price >= bestPrice || !Openings.hasRoom(route, order, to - 1)) {
        return;
      }
      double next = Openings.afterFlight(route, order, from, to, begin);
      if (next < NEVER && !mayBeAwaited(route, to)) {
        offer(price + Math.max(priceOfHold, prices.ofDelay(route, to, next)), from, to);
      }
    }
  }

  private void offer(double price, int from, int to) {
    if (price < bestPrice && random.nextInt(BLINK_PERIOD) > 0) {
      bestPrice = price;
      bestVehicle = vehicle;
      bestPickupGap = pickupGap;
      bestFrom = from;
      bestTo = to;
    }
  }
}
