package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.assisted.Openings.NEVER;

import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds the best flights for routes whose stops are fixed, by branch and bound. It decides the
 * order with the fewest possible flights first. A further flight makes no other possible, and no
 * figure better but those of the orders left out.
 */
final class FlightEnumeration {
  private record Option(int vehicle, int from, int to) {}

  private final Instance instance;
  private final Incumbent incumbent;
  private final Budget budget;
  private final TeamRoute[] routes;
  private final int[] vehicleAt;
  private final boolean[] flown;
  private final boolean[] leftOut;

  /** The routes, and which vehicle makes each stop, are the caller's to change between searches. */
  FlightEnumeration(Coalition coalition, Budget budget, TeamRoute[] routes, int[] vehicleAt) {
    this.budget = budget;
    this.routes = routes;
    this.vehicleAt = vehicleAt;
    instance = coalition.instance;
    incumbent = coalition.incumbent;
    flown = new boolean[instance.orderCount];
    leftOut = new boolean[instance.orderCount];
    for (int order = 0; order < leftOut.length; order++) {
      leftOut[order] = coalition.obstacles.hopeless(order);
    }
  }

  /** False if the budget ran out. */
  boolean search() {
    if (!budget.step()) {
      return false;
    } else if (!incumbent.admits(bound(order -> leftOut[order]))) {
      return true;
    }
    int narrowest = -1;
    List<Option> options = List.of();
    BitSet lost = new BitSet();
    for (int order = 0; order < flown.length; order++) {
      if (isUnserved(order)) {
        List<Option> own = leftOut[order] ? List.of() : optionsFor(order);
        if (own.isEmpty() && isPickedUp(order)) {
          return true;
        } else if (own.isEmpty()) {
          lost.set(order);
        } else if (narrowest < 0 || own.size() < options.size()) {
          narrowest = order;
          options = own;
        }
      }
    }
    Score bound = bound(lost::get);
    if (narrowest >= 0) {
      return branch(narrowest, options, bound);
    } else if (incumbent.admits(bound)) {
      Timetable plan = TeamSchedule.timetableOf(instance, routes);
      if (plan != null) {
        incumbent.offer(plan);
      }
    }
    return true;
  }

  private boolean branch(int order, List<Option> options, Score bound) {
    boolean complete = true;
    flown[order] = true;
    for (int index = 0; index < options.size() && complete && incumbent.admits(bound); index++) {
      Option option = options.get(index);
      TeamRoute route = routes[option.vehicle];
      route.flights.add(order, option.from, option.to);
      route.retime();
      complete = search();
      route.flights.remove(route.flights.indexOf(order));
      route.retime();
    }
    flown[order] = false;
    if (complete && !isPickedUp(order) && incumbent.admits(bound)) {
      leftOut[order] = true;
      complete = search();
      leftOut[order] = false;
    }
    return complete;
  }

  private boolean isUnserved(int order) {
    return !flown[order] && vehicleAt[instance.lastStopOf(order)] < 0;
  }

  private boolean isPickedUp(int order) {
    return instance.paired[order] && vehicleAt[instance.firstStopOf(order)] >= 0;
  }

  /**
   * Of loads, only that at the start is tested: a flight that is yet to come may lower the rest.
   */
  private List<Option> optionsFor(int order) {
    List<Option> options = new ArrayList<>();
    boolean paired = instance.paired[order];
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      TeamRoute route = routes[vehicle];
      if (!route.type.assistants.mayFly[order]
          || !(paired
              ? vehicleAt[instance.firstStopOf(order)] == vehicle
              : Openings.accepts(route, order) && Openings.hasRoom(route, order, 0))) {
        continue;
      }
      for (int from = paired ? route.positionOf(instance.firstStopOf(order)) : 0;
          from <= route.size;
          from++) {
        double begin = Openings.flownStart(route, order, from);
        for (int to = from + 1; begin < NEVER && Openings.canLandAt(route, to); to++) {
          if (Openings.afterFlight(route, order, from, to, begin) < NEVER) {
            options.add(new Option(vehicle, from, to));
          }
        }
      }
    }
    return options;
  }

  /** The score if the other orders were flown for nothing, one on each free assistant and leg. */
  private Score bound(IntPredicate lost) {
    Tally tally = new Tally(instance);
    int beyondRoom = 0;
    for (TeamRoute route : routes) {
      tally.add(route);
      beyondRoom -= route.lastLanding() * route.type.assistants.count - route.airLegs;
    }
    for (int order = 0; order < flown.length; order++) {
      if (isUnserved(order) && lost.test(order)) {
        tally.leaveOut(order);
      } else if (isUnserved(order)) {
        beyondRoom++;
      }
    }
    tally.leaveOutSome(beyondRoom);
    return tally.score();
  }
}
