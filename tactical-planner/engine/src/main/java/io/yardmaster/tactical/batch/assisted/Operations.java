package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.assisted.Openings.NEVER;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import java.util.List;
import java.util.SplittableRandom;

/** The six operations of Zhou et al. on a {@link Sketch}, and their two searches that use them. */
final class Operations {
  private static final int LOCAL_SEARCH_ROUNDS = 10;
  private static final double HOTTEST = 10_000;
  private static final double COLDEST = 100;
  private static final double COOLING = 0.96;

  /** How often an operation is drawn anew at one temperature, if it is not valid. */
  private static final int DRAWS = 20;

  private enum Operation {
    SWAP,
    REPLACE,
    INSERT,
    SUBJOIN,
    REMOVE_STOP,
    REMOVE_FLIGHT
  }

  private static final List<Operation> OPERATIONS = List.of(Operation.values());

  private final Budget budget;
  private final SplittableRandom random;

  Operations(Budget budget, SplittableRandom random) {
    this.budget = budget;
    this.random = random;
  }

  /** Algorithm 3: swaps, replaces, inserts and subjoins, until a round gains no order or time. */
  Sketch localSearch(Sketch origin) {
    Sketch sketch = origin.copy();
    for (int round = 0; round < LOCAL_SEARCH_ROUNDS && !budget.spent(); round++) {
      int served = sketch.served();
      double endAt = sketch.route.endAt();
      for (int one = sketch.first + 1; one < sketch.last() && !budget.spent(); one++) {
        for (int other = one + 1; other <= sketch.last(); other++) {
          swap(sketch, one, other, sketch.route.endAt() - Instance.TOLERANCE);
        }
      }
      for (int position = sketch.first + 1;
          position <= sketch.last() && !budget.spent();
          position++) {
        replaceByQuickest(sketch, position);
      }
      insertAtFirstPlaces(sketch);
      Constructions.subjoin(sketch);
      if (sketch.served() == served && sketch.route.endAt() >= endAt - Instance.TOLERANCE) {
        break;
      }
    }
    return sketch;
  }

  /**
   * Anneals by random valid operations, and returns the best route that it met.
   *
   * @param share the part's time as a share of the whole; a short part cools faster
   */
  Sketch anneal(Sketch origin, double share) {
    Sketch best = origin.copy();
    Sketch current = origin.copy();
    Sketch next = origin.copy();
    for (double heat = HOTTEST; heat > COLDEST && !budget.spent(); heat *= COOLING * share) {
      boolean valid = false;
      for (int draw = 0; draw < DRAWS && !valid; draw++) {
        next.copyFrom(current);
        valid =
            apply(OPERATIONS.get(random.nextInt(OPERATIONS.size())), next) && next.route.feasible();
      }
      if (valid && random.nextDouble() < Math.exp((next.served() - current.served()) / heat)) {
        current.copyFrom(next);
        if (current.served() > best.served()) {
          best.copyFrom(current);
        }
      }
    }
    return best;
  }

  private boolean apply(Operation operation, Sketch sketch) {
    int stops = sketch.last() - sketch.first;
    int position = sketch.first + 1 + random.nextInt(Math.max(1, stops));
    return switch (operation) {
      case SWAP ->
          stops > 1 && swap(sketch, position, sketch.first + 1 + random.nextInt(stops), NEVER);
      case REPLACE -> stops > 0 && replaceByAny(sketch, position);
      case INSERT -> insertAny(sketch, sketch.first + random.nextInt(stops + 1));
      case SUBJOIN -> Constructions.subjoin(sketch);
      case REMOVE_STOP -> {
        if (stops > 0) {
          sketch.removeStop(position);
        }
        yield stops > 0;
      }
      case REMOVE_FLIGHT -> removeFlightFrom(sketch, sketch.first + random.nextInt(stops + 1));
    };
  }

  /**
   * Flights keep their positions. It is undone unless all stay valid, and the route ends sooner.
   */
  private static boolean swap(Sketch sketch, int one, int other, double endBefore) {
    exchange(sketch.route, one, other);
    if (one != other && sketch.route.feasible() && sketch.route.endAt() < endBefore) {
      return true;
    }
    exchange(sketch.route, one, other);
    return false;
  }

  private static void exchange(TeamRoute route, int one, int other) {
    int stop = route.stops[one];
    route.stops[one] = route.stops[other];
    route.stops[other] = stop;
    route.retime();
  }

  /** Of the valid replacements, and the stop that is there, keeps the one that ends soonest. */
  private static void replaceByQuickest(Sketch sketch, int position) {
    for (int order : sketch.orders) {
      replace(sketch, position, order, sketch.route.endAt() - Instance.TOLERANCE);
    }
  }

  private boolean replaceByAny(Sketch sketch, int position) {
    int offset = random.nextInt(sketch.orders.length);
    for (int index = 0; index < sketch.orders.length; index++) {
      if (replace(
          sketch, position, sketch.orders[(index + offset) % sketch.orders.length], NEVER)) {
        return true;
      }
    }
    return false;
  }

  private static boolean replace(Sketch sketch, int position, int order, double endBefore) {
    TeamRoute route = sketch.route;
    int stop = route.instance.lastStopOf(order);
    if (!sketch.free[order] || !sketch.drivable[order] || !route.type.mayServe[order]) {
      return false;
    }
    double begin = route.earliestStart(stop, position - 1);
    double next = begin + route.type.seconds(route.instance.place[stop], route.place[position + 1]);
    int kind = endBefore < NEVER ? TeamRoute.END : TeamRoute.HARD;
    if (begin > route.deadlineOf(stop) + Instance.TOLERANCE
        || next > route.latest[kind][position + 1] + Instance.TOLERANCE) {
      return false;
    }
    int replaced = sketch.orderAt(position);
    route.stops[position] = stop;
    route.retime();
    if (route.feasible() && route.endAt() < endBefore) {
      sketch.free[replaced] = true;
      sketch.free[order] = false;
      return true;
    }
    route.stops[position] = route.instance.lastStopOf(replaced);
    route.retime();
    return false;
  }

  private static void insertAtFirstPlaces(Sketch sketch) {
    for (int order : sketch.orders) {
      for (int gap = sketch.first; gap <= sketch.last() && sketch.mayDrive(order); gap++) {
        if (sketch.delayOfStop(order, gap) < NEVER) {
          sketch.drive(order, gap);
        }
      }
    }
  }

  /**
   * Inserts a stop that the vehicle alone has time for, and drops the flights that it makes late.
   */
  private boolean insertAny(Sketch sketch, int gap) {
    Sketch alone = sketch.copy();
    for (int left = alone.route.flights.count; left > 0; left--) {
      removeFlightFrom(alone, sketch.first);
    }
    int offset = random.nextInt(sketch.orders.length);
    for (int index = 0; index < sketch.orders.length; index++) {
      int order = sketch.orders[(index + offset) % sketch.orders.length];
      if (sketch.mayDrive(order) && alone.delayOfStop(order, gap) < NEVER) {
        FlightList dropped = new FlightList();
        dropped.copyFrom(sketch.route.flights);
        dropped.shiftAfter(gap, 1);
        sketch.copyFrom(alone);
        sketch.drive(order, gap);
        for (int flight = 0; flight < dropped.count; flight++) {
          int flown = dropped.order[flight];
          if (sketch.mayFly(flown)
              && sketch.afterFlight(flown, dropped.from[flight], dropped.to[flight]) < NEVER) {
            sketch.fly(flown, dropped.from[flight], dropped.to[flight]);
          }
        }
        return true;
      }
    }
    return false;
  }

  /** Removes the first flight that leaves at or after this position, if there is one. */
  private static boolean removeFlightFrom(Sketch sketch, int position) {
    FlightList flights = sketch.route.flights;
    for (int index = 0; index < flights.count; index++) {
      if (flights.from[index] >= position) {
        sketch.removeFlight(index);
        return true;
      }
    }
    return false;
  }
}
