package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.search.IntSet;
import io.yardmaster.tactical.batch.search.NearestStops;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread's schedule, with the two halves of the move that the default solver makes on it. */
final class RuinAndRecreate {
  /** How a first plan is built. */
  enum Construction {
    /** By falling priority. */
    URGENT,
    /** The longest orders first, at a price that is nearly the sum of the squares of the ends. */
    EVEN,
    /** Each order after one near it, which fills one compact tour after another. */
    COMPACT,
    RANDOM
  }

  private static final double BLINK_RATE = 0.01;
  private static final double HIGHEST_BLINK_RATE = 0.4;
  private static final double HIGHEST_STRICTNESS = 100;

  /** No more absent orders are tried in one move, but for those near the ruin. */
  private static final int MAX_RETRIES = 16;

  /** With more tours than this, those that pass near an order are tried first. */
  private static final int FEW_TOURS = 16;

  private static final int NEAR_STOPS = 30;

  /**
   * How many times as much a second costs at the makespan as at the start, when building evenly.
   */
  private static final double EVENNESS = 20;

  /** For makespan, the share of ruins that are centred on the tour that ends last. */
  private static final double CRITICAL_RATE = 0.3;

  final Schedule schedule;
  final Backlog backlog;
  final SplittableRandom random;

  /** No further vehicle is put to use once this many are. */
  int maxTours = Integer.MAX_VALUE;

  /** If set, no route changes its vehicle, and new ones go to this type while it has any idle. */
  @Nullable VehicleType onlyType;

  boolean changesVehicles = true;

  private double blinkRate = BLINK_RATE;
  private final Instance instance;
  private final NearestStops neighbours;
  private final StringRemoval removal;
  private final VehicleChange vehicleChange;
  private final Insertion insertion;
  private final IntSet scanned;

  RuinAndRecreate(Coalition coalition, Objective aim, SplittableRandom random) {
    this.random = random;
    instance = coalition.instance;
    schedule = Schedule.empty(coalition, aim);
    neighbours = coalition.neighbours;
    backlog = new Backlog(coalition.instance, random);
    removal = new StringRemoval(schedule, neighbours, random);
    vehicleChange = new VehicleChange(schedule, random);
    insertion = new Insertion(schedule, random);
    scanned = new IntSet(schedule.tours.length);
  }

  /**
   * Draws other settings for the cycles to come. Small problems with much structure often have a
   * best plan that only a stricter or a less greedy search can reach.
   *
   * @param boldness from 0, which keeps the usual ones, to 1
   */
  void vary(double boldness) {
    blinkRate = Prices.between(BLINK_RATE, HIGHEST_BLINK_RATE, boldness * random.nextDouble());
    schedule.prices.strictness =
        Prices.between(1, HIGHEST_STRICTNESS, boldness * random.nextDouble());
  }

  /** Builds a plan from nothing by cheapest insertion, and commits it. */
  void construct(Budget budget, Construction how) {
    Prices prices = schedule.prices;
    insertion.blinkRate = 0;
    schedule.load(new int[schedule.tours.length][0]);
    backlog.orders.clear();
    Arrays.stream(schedule.candidates()).forEach(backlog.orders::add);
    switch (how) {
      case URGENT -> backlog.urgentFirst();
      case EVEN -> backlog.longestFirst();
      case COMPACT -> backlog.chain();
      case RANDOM -> backlog.shuffle();
    }
    while (!backlog.isEmpty()) {
      int order = backlog.take();
      if (how == Construction.EVEN) {
        double makespan = schedule.makespan();
        prices.target = 0;
        prices.overrunGrowth = makespan > 0 ? EVENNESS / makespan : 0;
      } else {
        schedule.aimAtOwnMakespan();
      }
      if (budget.overdue()) {
        insertion.append(order);
      } else {
        place(order, prices.forAbsenceOf(order), true);
      }
    }
    prices.overrunGrowth = 0;
    schedule.aimAtOwnMakespan();
    schedule.commit();
  }

  /** Inserts every absent order that has a place, by falling priority, and commits that. */
  void fill() {
    backlog.orders.clear();
    for (int index = 0; index < schedule.absent.size(); index++) {
      backlog.orders.add(schedule.absent.get(index));
    }
    backlog.urgentFirst();
    recreate();
    schedule.commit();
  }

  /** Gives each order of the backlog its cheapest place, whatever that costs. */
  void recreate() {
    while (!backlog.isEmpty()) {
      place(backlog.take(), Double.POSITIVE_INFINITY, true);
    }
    schedule.dropOrphans();
  }

  /**
   * Removes some orders, and fills the backlog with them and with some that were absent.
   *
   * @param towardAbsent the chance that the ruin is centred on an absent order, if there is one
   */
  void ruin(double towardAbsent) {
    insertion.blinkRate = blinkRate;
    backlog.orders.clear();
    IntSet absent = schedule.absent;
    int centre =
        absent.size() > 0 && random.nextDouble() < towardAbsent
            ? absent.get(random.nextInt(absent.size()))
            : drawCentre();
    for (int index = 0; index < Math.min(absent.size(), MAX_RETRIES); index++) {
      backlog.orders.add(
          absent.get(absent.size() > MAX_RETRIES ? random.nextInt(absent.size()) : index));
    }
    removal.ruinAround(centre, backlog.orders);
    if (changesVehicles && onlyType == null) {
      vehicleChange.follow(removal.ruined, backlog.orders);
    }

    backlog.arrange();
  }

  /** In a large fleet, chance alone would seldom touch the one tour that sets the makespan. */
  private int drawCentre() {
    if (schedule.prices.aim == Objective.MAKESPAN
        && schedule.used.size() > FEW_TOURS
        && random.nextDouble() < CRITICAL_RATE) {
      Tour last = schedule.lastToEnd();
      return instance.orderOf(last.stops[1 + random.nextInt(last.size)]);
    }
    int[] all = schedule.candidates();
    return all[random.nextInt(all.length)];
  }

  /**
   * Inserts an order where it is cheapest, if that costs less than the limit.
   *
   * @param insist whether to try distant tours too when the near ones have no such place
   */
  boolean place(int order, double limit, boolean insist) {
    if (!insertion.begin(order, limit)) {
      return false;
    }
    if (schedule.used.size() <= FEW_TOURS) {
      insertion.scanUsed();
    } else {
      scanned.clear();
      for (int stop = instance.lastStopOf(order); stop >= instance.firstStopOf(order); stop--) {
        scanNear(schedule.anyVariant(stop, random));
      }

      if (insist && !insertion.found()) {
        scanRest();
      }
    }
    if (schedule.used.size() < maxTours) {
      scanIdle();
    }
    return insertion.apply();
  }

  /** Gives an order to an idle vehicle, which cheapest insertion alone would seldom do. */
  boolean open(int order) {
    if (schedule.used.size() >= maxTours || !insertion.begin(order, Double.POSITIVE_INFINITY)) {
      return false;
    }
    Tour any = schedule.idleOf(instance.types.get(random.nextInt(instance.types.size())));
    if (onlyType == null && any != null && random.nextBoolean()) {
      insertion.scan(any);
    } else {
      scanIdle();
    }
    return insertion.apply();
  }

  private void scanIdle() {
    Tour idle = onlyType == null ? null : schedule.idleOf(onlyType);
    if (idle != null) {
      insertion.scan(idle);
    } else {
      insertion.scanIdle();
    }
  }

  private void scanNear(int stop) {
    int[] near = neighbours.of(stop);
    for (int index = 0; index < Math.min(NEAR_STOPS, near.length); index++) {
      int vehicle = schedule.vehicleOf[instance.orderOf(near[index])];
      if (vehicle >= 0 && scanned.add(vehicle)) {
        insertion.scan(schedule.tours[vehicle]);
      }
    }
  }

  private void scanRest() {
    for (int index = 0; index < schedule.used.size(); index++) {
      if (!scanned.contains(schedule.used.get(index))) {
        insertion.scan(schedule.tours[schedule.used.get(index)]);
      }
    }
  }
}
