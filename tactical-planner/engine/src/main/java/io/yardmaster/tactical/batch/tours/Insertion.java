package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.order.Order;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.SplittableRandom;

/**
 * Finds the cheapest place for an absent order: {@link #begin}, then any scans, then {@link
 * #apply}.
 *
 * <p>A place is first priced by its detour. Only one that is then the cheapest so far is tested for
 * time, in constant time but for a walk along the stops that it makes tardy. The price of delays
 * that reach other tours is an estimate; the schedule's own price is exact.
 *
 * <p>{@link ListScan} places any order. One stop, and a pickup with its delivery, have quicker
 * scans here, since the search spends most of its time in them. All end in {@link
 * #priceWithLastStop}.
 */
final class Insertion {
  /** Stricter than the schedule, so that what passes here passes there. */
  static final double SLACK = Instance.TOLERANCE / 2;

  private final Schedule schedule;
  private final Instance instance;
  private final Prices prices;
  private final OpenGaps gaps;
  private final ListScan listScan;
  private final SplittableRandom random;

  /** The chance of overlooking a place, which keeps a greedy repair from repeating itself. */
  double blinkRate;

  private int order;
  private int lastStop;
  private double readyAt;
  private double neededBy;
  private double wantedBy;
  private double finishBy;

  private double bestPrice;
  private int bestVehicle;

  /** By the index of a stop in the order: its variant and its gap, at the best place so far. */
  private final int[] bestStops;

  private final int[] bestGaps;

  Insertion(Schedule schedule, SplittableRandom random) {
    this.schedule = schedule;
    this.random = random;
    instance = schedule.instance;
    prices = schedule.prices;
    gaps = new OpenGaps(schedule);
    listScan = new ListScan(this, schedule);
    bestStops =
        new int[instance.problem.orders().stream().mapToInt(Order::stopCount).max().orElse(0)];
    bestGaps = new int[bestStops.length];
  }

  /**
   * Starts to look for places that cost less than the limit.
   *
   * @return false if there can be none, since precedence forbids it
   */
  boolean begin(int absentOrder, double limit) {
    order = absentOrder;
    lastStop = instance.lastStopOf(order);
    bestPrice = limit;
    bestVehicle = -1;
    readyAt = instance.earliest[instance.firstStopOf(order)];
    neededBy = Double.POSITIVE_INFINITY;
    wantedBy = Double.POSITIVE_INFINITY;
    finishBy = Double.POSITIVE_INFINITY;
    if (instance.precedence.binds(order)) {
      for (int earlier : instance.precedence.before[order]) {
        if (!schedule.serves(earlier)) {
          return false;
        }
      }
      readyAt = Math.max(readyAt, schedule.starts.clearedAt(order));
      neededBy = schedule.deadlines[Deadlines.HARD].neededBy(order);
      wantedBy = schedule.deadlines[Deadlines.ON_TIME].neededBy(order);
      finishBy = schedule.deadlines[Deadlines.FINISH].neededBy(order);
    }
    return gaps.findFor(order);
  }

  boolean found() {
    return bestVehicle >= 0;
  }

  double price() {
    return bestPrice;
  }

  /** Inserts the order at the best place found; false if there is none, or it proves too late. */
  boolean apply() {
    return found() && schedule.insert(order, bestVehicle, bestStops, bestGaps);
  }

  /** Inserts the order wherever it is cheapest. */
  boolean insertAnywhere(int absentOrder, double limit) {
    if (!begin(absentOrder, limit)) {
      return false;
    }
    scanUsed();
    if (!found() || prices.aim != Objective.VEHICLES) {
      scanIdle();
    }
    return apply();
  }

  /**
   * Puts the order at the end of some tour: the quickest way to serve it, when time has run out.
   */
  void append(int absentOrder) {
    if (begin(absentOrder, prices.forAbsenceOf(absentOrder))) {
      for (Tour tour : schedule.tours) {
        scan(tour, tour.size, tour.size);
      }
      apply();
    }
  }

  void scanUsed() {
    for (int index = 0; index < schedule.used.size(); index++) {
      scan(schedule.tours[schedule.used.get(index)]);
    }
  }

  /** Scans one idle vehicle of each type. */
  void scanIdle() {
    for (int type = 0; type < instance.types.size(); type++) {
      Tour idle = schedule.idleOf(instance.types.get(type));
      if (idle != null) {
        scan(idle);
      }
    }
  }

  void scan(Tour tour) {
    scan(tour, 0, tour.size);
  }

  /** Scans the places at which the order's first stop is in a gap of this range. */
  void scan(Tour tour, int fromGap, int toGap) {
    VehicleType type = tour.type;
    double aboard = tour.load[0] + instance.preloaded[order];
    if (aboard > type.capacity + SLACK
        || !type.mayServe[order]
        || tour.energy + type.work.energy[order] > type.energyBudget + SLACK) {
      return;
    }
    double base = tour.tariff.forOrder(order) + (tour.size == 0 ? tour.tariff.perVehicle : 0);
    if (prices.givesRebate()) {
      base +=
          (tour.size == 0 ? 0 : prices.rebateFor(tour, tour.load[0]))
              - prices.rebateFor(tour, aboard);
    }

    int first = Math.max(fromGap, gaps.first(tour));
    int last = Math.min(toGap, gaps.last(tour));
    if (!instance.simple[order]) {
      listScan.scan(tour, order, base, readyAt, first, last, gaps.last(tour));
    } else if (instance.paired[order]) {
      scanForPair(tour, base, first, last);
    } else {
      scanForSingle(tour, base, first, last);
    }
  }

  private void scanForSingle(Tour tour, double base, int firstGap, int lastGap) {
    int place = instance.place[lastStop];
    double[] into = tour.tariff.legs.to[place];
    double[] outOf = tour.tariff.legs.from[place];
    double rate = prices.rateFor(tour);
    int[] places = tour.places;
    double[] leg = tour.leg;
    for (int gap = firstGap; gap <= lastGap; gap++) {
      double price = base + rate * (into[places[gap]] + outOf[places[gap + 1]] - leg[gap]);
      if (price < bestPrice) {
        VehicleType type = tour.type;
        if (tour.peak[gap] + instance.preloaded[order] > type.capacity + SLACK) {
          return;
        }
        double arrival = tour.leave(gap) + type.times.to[place][places[gap]] * type.pace;
        consider(tour, gap, gap, price, Math.max(readyAt, arrival + type.work.setup[lastStop]));
      }
    }
  }

  private void scanForPair(Tour tour, double base, int firstGap, int lastGap) {
    VehicleType type = tour.type;
    int pickup = instance.firstStopOf(order);
    int place = instance.place[pickup];
    int destination = instance.place[lastStop];
    LegTable legs = tour.tariff.legs;
    double[] into = legs.to[place];
    double[] outOf = legs.from[place];
    double rate = prices.rateFor(tour);
    double room = type.capacity + SLACK - instance.loadChange[pickup];
    double closes = instance.latest[pickup] + SLACK;
    double soonestDone = readyAt + type.work.duration[pickup] - SLACK;
    double[] latest = tour.latest[Deadlines.HARD];
    int[] places = tour.places;
    for (int gap = firstGap; gap <= lastGap && tour.leave(gap) <= closes; gap++) {
      if (latest[gap + 1] < soonestDone || tour.load[gap] > room) {
        continue;
      }
      double approach = base + rate * (into[places[gap]] - tour.leg[gap]);
      double apart = approach + rate * outOf[places[gap + 1]];
      double together =
          approach + rate * (outOf[destination] + legs.from[destination][places[gap + 1]]);
      if (apart >= bestPrice && together >= bestPrice) {
        continue;
      }
      double arrival = tour.leave(gap) + type.times.to[place][places[gap]] * type.pace;
      double start = Math.max(readyAt, arrival + type.work.setup[pickup]);
      if (start > closes) {
        continue;
      }
      double loaded = start + type.work.duration[pickup];
      if (together < bestPrice) {
        consider(tour, gap, gap, together, loaded + type.seconds(place, destination));
      }
      if (apart < bestPrice) {
        double next = loaded + type.seconds(place, places[gap + 1]) + tour.setup[gap + 1];
        scanForDelivery(tour, gap, apart, next, room);
      }
    }
  }

  /** Carries the load along the tour from the pickup's gap, for as long as time and room allow. */
  private void scanForDelivery(
      Tour tour, int pickupGap, double pickupPrice, double nextArrival, double room) {
    int place = instance.place[lastStop];
    double[] into = tour.tariff.legs.to[place];
    double[] outOf = tour.tariff.legs.from[place];
    double rate = prices.rateFor(tour);
    double[] latest = tour.latest[Deadlines.HARD];
    double closes = instance.latest[lastStop] + SLACK;
    int[] places = tour.places;
    int lastGap = gaps.last(tour);
    double soFar = pickupPrice;
    double clock = nextArrival;
    for (int gap = pickupGap + 1; gap <= lastGap; gap++) {
      if (clock > latest[gap] + SLACK || tour.load[gap] > room) {
        return;
      }
      if (clock < tour.start[gap]) {
        clock = tour.start[gap];
      } else if (instance.hasDueTimes) {
        soFar += priceOfDelay(tour, gap, clock);
      }
      clock += tour.duration[gap];
      if (clock > closes || soFar >= bestPrice) {
        return;
      }
      double price = soFar + rate * (into[places[gap]] + outOf[places[gap + 1]] - tour.leg[gap]);
      if (price < bestPrice) {
        double arrival = clock + tour.type.times.to[place][places[gap]] * tour.type.pace;
        consider(tour, pickupGap, gap, price, arrival);
      }
      clock += tour.transit[gap];
    }
  }

  /** Keeps a place for an order of one or two stops, if it is still the cheapest once timed. */
  private void consider(Tour tour, int firstGap, int lastGap, double detour, double arrival) {
    double price = priceWithLastStop(tour, lastStop, lastGap, detour, arrival);
    if (price < bestPrice && isInRange(tour, firstGap, lastGap) && keep(tour, price)) {
      int firstStop = instance.firstStopOf(order);
      put(0, firstStop, firstGap);
      put(lastStop - firstStop, lastStop, lastGap);
    }
  }

  /**
   * Makes a place the best so far, unless it is overlooked. Its stops must then be {@link #put}.
   */
  boolean keep(Tour tour, double price) {
    if (blinkRate > 0 && random.nextDouble() < blinkRate) {
      return false;
    }
    bestPrice = price;
    bestVehicle = tour.vehicle;
    return true;
  }

  void put(int index, int stop, int gap) {
    bestStops[index] = stop;
    bestGaps[index] = gap;
  }

  /**
   * Times the order's last stop in a gap, and adds what that costs to the price of the detours.
   * Infinite if it or a later stop would be too late.
   */
  double priceWithLastStop(Tour tour, int stop, int gap, double detour, double arrival) {
    VehicleType type = tour.type;
    int next = gap + 1;
    double start = Math.max(arrival, instance.earliest[stop]);
    double finish = start + type.work.duration[stop];
    double onward =
        finish + type.seconds(instance.place[stop], tour.places[next]) + tour.setup[next];
    if (start > instance.latest[stop] + SLACK
        || onward > tour.latest[Deadlines.HARD][next] + SLACK
        || finish > neededBy + SLACK
        || onward == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double price = detour;
    if (prices.overrunWeight > 0) {
      double beyond = tour.latest[Deadlines.FINISH][next];
      double before = Math.max(tour.end(), tour.start[next] - beyond);
      double after = Math.max(onward - beyond, finish - finishBy);
      price += after > before ? prices.forEnd(after) - prices.forEnd(before) : 0;
    }
    if (instance.hasDueTimes && price < bestPrice) {
      price += prices.forLateness(order, Math.max(0, start - instance.due[stop]));
      price += prices.lateWeight * Math.max(0, finish - wantedBy);
      price += priceOfPush(tour, next, onward, bestPrice - price);
    }
    return price;
  }

  /** Whether the battery lasts for the tour with the order in these gaps. */
  private boolean isInRange(Tour tour, int firstGap, int lastGap) {
    if (tour.type.range == Double.POSITIVE_INFINITY) {
      return true;
    }
    int first = instance.place[instance.firstStopOf(order)];
    int last = instance.place[lastStop];
    double added =
        firstGap == lastGap
            ? tour.detourMetres(firstGap, first, last)
            : tour.detourMetres(firstGap, first, first) + tour.detourMetres(lastGap, last, last);
    return tour.distance + added <= tour.type.range + SLACK;
  }

  /**
   * The tardiness that follows from a later arrival at a position, summed no further than needed.
   */
  private double priceOfPush(Tour tour, int from, double arrival, double enough) {
    double least = prices.lateWeight * (arrival - tour.latest[Deadlines.ON_TIME][from]);
    if (least <= 0 || least >= enough) {
      return Math.max(0, least);
    }
    double price = 0;
    double clock = arrival;
    for (int at = from; at <= tour.size && clock > tour.start[at] && price < enough; at++) {
      price += priceOfDelay(tour, at, clock);
      clock += tour.duration[at] + tour.transit[at];
    }
    return Math.max(least, price);
  }

  double priceOfDelay(Tour tour, int position, double newStart) {
    int stop = tour.stops[position];
    double added = newStart - Math.max(instance.due[stop], tour.start[position]);
    return added > 0 ? prices.forLateness(instance.orderOf(stop), added) : 0;
  }
}
