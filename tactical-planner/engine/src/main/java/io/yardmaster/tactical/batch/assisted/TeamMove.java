package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.assisted.Openings.NEVER;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.search.IntSet;
import io.yardmaster.tactical.batch.search.NearestStops;
import java.util.Arrays;
import java.util.SplittableRandom;

/** One step of ruin and recreate on routes with flights. */
final class TeamMove {
  private static final int LONGEST_STRING = 3;
  private static final int MOST_STRINGS = 2;
  private static final int MOST_FLIGHTS = 8;

  /** How many moves remove stops, and how many flights; some do both. */
  private static final double STRING_RATE = 0.7;

  private static final double FLIGHT_RATE = 0.6;
  private static final double DRIVE_FIRST_RATE = 0.6;

  /** How often orders are inserted even at a loss, since only together may they pay. */
  private static final double VENTURE_RATE = 0.3;

  /** How often a repair favours one vehicle, which may be idle and dear for any single order. */
  private static final double FAVOUR_RATE = 0.05;

  /**
   * A flight takes an assistant that a later order may need more, so it is made dearer at random.
   */
  private static final double HIGHEST_SURCHARGE = 0.6;

  /** How many of the orders that were absent before a move it tries to fit in. */
  private static final int NEWCOMERS = 80;

  /** Up to so many orders every move is careful, and beyond that fewer and fewer are. */
  private static final int CAREFUL_ORDERS = 20;

  /** A sort key holds an order in its low bits, then its rank, then its depth in {@code after}. */
  private static final int ORDER_BITS = 14;

  private final TeamSchedule schedule;
  private final Instance instance;
  private final NearestStops neighbours;
  private final TeamPrices prices;
  private final TeamInsertion insertion;
  private final SplittableRandom random;
  private final int[] candidates;
  private final int[] depth;
  private final IntSet ruined;
  private final IntSet backlog;
  private final long[] queue;

  TeamMove(Coalition coalition, TeamSchedule schedule, TeamPrices prices, SplittableRandom random) {
    this.schedule = schedule;
    this.prices = prices;
    this.random = random;
    instance = coalition.instance;
    neighbours = coalition.neighbours;
    candidates = coalition.obstacles.candidates();
    insertion = new TeamInsertion(schedule, prices, random);
    ruined = new IntSet(instance.vehicleCount);
    backlog = new IntSet(instance.orderCount);
    queue = new long[instance.orderCount];
    depth = new int[instance.orderCount];
    for (int order : candidates) {
      for (int earlier : instance.precedence.before[order]) {
        depth[order] = Math.max(depth[order], depth[earlier] + 1);
      }
    }
  }

  /** Removes strings of stops, or some flights, or both, near one order. */
  void ruin() {
    int[] near = neighbours.of(instance.lastStopOf(candidates[random.nextInt(candidates.length)]));
    double kind = random.nextDouble();
    if (kind < STRING_RATE) {
      removeStrings(near, 1 + random.nextInt(MOST_STRINGS));
    }
    if (kind > 1 - FLIGHT_RATE) {
      removeFlights(near, 1 + random.nextInt(MOST_FLIGHTS));
    }
    // Kept, the orders that wait for these hem them in; dropped, a long chain may go whole.
    if (random.nextInt(4) == 0) {
      schedule.dropOrphans();
    }
    insertion.careful = random.nextInt(candidates.length) < CAREFUL_ORDERS;
    if (insertion.careful) {
      schedule.settle();
    } else {
      schedule.retimeEdited();
    }
  }

  private void removeStrings(int[] near, int strings) {
    ruined.clear();
    for (int index = 0, left = strings; index < near.length && left > 0; index++) {
      int vehicle = schedule.vehicleOf(instance.orderOf(near[index]));
      int position = vehicle < 0 ? 0 : schedule.routes[vehicle].positionOf(near[index]);
      // A second string from one route lets its way out and its way back trade stops.
      if (position > 0 && (ruined.add(vehicle) || random.nextInt(8) == 0)) {
        left--;
        TeamRoute route = schedule.routes[vehicle];
        int length =
            1 + random.nextInt(random.nextInt(16) == 0 ? 4 * LONGEST_STRING : LONGEST_STRING);
        int first =
            Math.max(1, Math.min(position - random.nextInt(length), route.size - length + 1));
        for (int taken = 0; taken < length && first <= route.size; taken++) {
          schedule.remove(instance.orderOf(route.stops[first]));
        }
      }
    }
  }

  private void removeFlights(int[] near, int flights) {
    boolean scattered = random.nextBoolean();
    for (int index = 0, left = flights; index < near.length && left > 0; index++) {
      int order = instance.orderOf(near[scattered ? random.nextInt(near.length) : index]);
      int vehicle = schedule.vehicleOf(order);
      if (vehicle >= 0 && schedule.routes[vehicle].flights.indexOf(order) >= 0) {
        schedule.remove(order);
        left--;
      }
    }
  }

  /**
   * Inserts the removed orders, and others that are absent. A stop that the vehicle makes is also a
   * place to launch and land at, so one kind of repair drives first and flies what is left.
   */
  void recreate(Budget budget) {
    insertBacklog(budget);
    schedule.dropOrphans();
  }

  /** Tries each absent order once, in any way. */
  void fillUp(Budget budget) {
    insertion.flightSurcharge = 0;
    insertion.favourite = -1;
    insertion.careful = true;
    for (int index = 0, tried = 0; index < candidates.length; index++) {
      if (schedule.vehicleOf(candidates[index]) < 0) {
        insertion.place(candidates[index], NEVER);
        if (++tried > NEWCOMERS && budget.overdue()) {
          return;
        }
      }
    }
  }

  private void insertBacklog(Budget budget) {
    gatherBacklog();
    boolean driveFirst = random.nextDouble() < DRIVE_FIRST_RATE;
    boolean thrifty =
        instance.objective() == Objective.PROFIT && random.nextDouble() >= VENTURE_RATE;
    double surcharge = HIGHEST_SURCHARGE * random.nextDouble() * random.nextDouble();
    insertion.flightSurcharge = driveFirst ? NEVER : thrifty ? 0 : surcharge;
    insertion.favourite =
        random.nextDouble() < FAVOUR_RATE ? random.nextInt(instance.vehicleCount) : -1;
    int count = sortBacklog(driveFirst);
    int firstPass = driveFirst && random.nextBoolean() ? random.nextInt(count + 1) : count;
    for (int pass = 0; pass < 2; pass++) {
      for (int index = 0; index < (pass == 0 ? firstPass : count); index++) {
        int order = (int) (queue[index] & ((1 << ORDER_BITS) - 1));
        if (schedule.vehicleOf(order) < 0) {
          insertion.place(order, thrifty ? prices.ofAbsence(order) : NEVER);
        }
        if (index >= NEWCOMERS && budget.overdue()) {
          return;
        }
      }
      insertion.flightSurcharge = 0;
      insertion.favourite = -1;
    }
  }

  private void gatherBacklog() {
    backlog.clear();
    for (int index = 0; index < schedule.removed.size(); index++) {
      backlog.add(schedule.removed.get(index));
    }
    IntSet absent = schedule.absent;
    boolean all = absent.size() <= backlog.size() + NEWCOMERS;
    for (int index = 0; index < (all ? absent.size() : NEWCOMERS); index++) {
      backlog.add(absent.get(all ? index : random.nextInt(absent.size())));
    }
  }

  /** By price with some noise, by deadline, with the newcomers first, or at random. */
  private int sortBacklog(boolean driveFirst) {
    boolean cheapest = random.nextInt(driveFirst ? 2 : 5) == 0;
    int other = random.nextInt(3);
    double noise = random.nextDouble();
    for (int index = 0; index < backlog.size(); index++) {
      int order = backlog.get(index);
      double rank = random.nextDouble();
      if (cheapest) {
        rank = Math.max(0, insertion.find(order, NEVER)) + noise * rank;
      } else if (other == 0) {
        int stop = instance.lastStopOf(order);
        rank *= Math.min(Math.min(instance.latest[stop], instance.due[stop]), 1e12);
      } else if (other == 1) {
        rank += schedule.removed.contains(order) ? 1 : 0;
      }
      long bits = Float.floatToRawIntBits((float) rank);
      queue[index] = ((long) depth[order] << 32 | bits) << ORDER_BITS | order;
    }
    Arrays.sort(queue, 0, backlog.size());
    return backlog.size();
  }
}
