package io.yardmaster.operational.token;

import io.yardmaster.model.endpoints.Endpoints;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.operational.Router;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Retiming;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Token Passing (Ma, Li, Kumar and Koenig) with the techniques of Matsui, "Integration of Efficient
 * Techniques Based on Endpoints in Solution Method for Lifelong Multiagent Pickup and Delivery
 * Problem". It chooses orders as well as paths, and so takes no assignments.
 *
 * <p>The token is the timetable and the {@link Backlog}. In each round the vehicles hold it in
 * turn. One at the end of its path takes an order and reserves the whole way; or makes room, if an
 * order needs its node; or stays. Every path ends on an endpoint that no other path touches later.
 * So on a well-formed site a path always exists: wait until all others have ended, and then drive
 * by aisle.
 */
public final class TokenRouter implements Router {
  // A search fails only around incidents, and is dear then. Further orders wait for the next round.
  private static final int ORDERS_TRIED_IN_A_TURN = 4;

  private final Timetable timetable;
  private final Situation situation;
  private final Techniques techniques;
  private final Techniques.@Nullable DummyPaths dummyPaths;
  private final Endpoints endpoints;
  private final Retiming retiming;
  private final Duties duties;
  private final Backlog backlog;
  private final TaskChoice choice;
  private final TaskSequences sequences;
  private final Retreats retreats;
  private final PathSearch search;
  private final Standstill standstill;
  // Vehicles whose paths were made before the latest incident.
  private final BitSet disturbed = new BitSet();
  private final TimedPath base = new TimedPath();
  private long seenDisruptions;
  private int nextTurn;

  public TokenRouter(Timetable timetable, Techniques techniques) {
    this.timetable = timetable;
    this.techniques = techniques;
    dummyPaths = techniques.dummyPaths();
    situation = timetable.situation();
    endpoints = new Endpoints(situation.graph().site());
    retiming = new Retiming(timetable);
    duties = new Duties(situation);
    backlog = new Backlog(timetable, endpoints, techniques);
    choice = new TaskChoice(timetable, backlog, techniques);
    sequences = new TaskSequences(timetable);
    retreats = new Retreats(timetable, endpoints, backlog, techniques);
    search = new PathSearch(timetable, endpoints, backlog, techniques.endpointWeight());
    standstill = new Standstill(timetable, backlog, duties);
  }

  @Override
  public void route(List<Assignment> assignments, BooleanSupplier timeIsUp) {
    int vehicles = situation.vehicleCount();
    if (seenDisruptions != situation.site().disruptions().version()) {
      seenDisruptions = situation.site().disruptions().version();
      disturbed.set(0, vehicles);
    }
    Set<String> taken = duties.readTable();
    retiming.load(Situation.FAR);
    backlog.refresh(taken);
    choice.beginRound();
    for (int turn = 0; turn < vehicles && (turn == 0 || !timeIsUp.getAsBoolean()); turn++) {
      if (!situation.isStopped(nextTurn)) {
        backlog.countClaims(nextTurn, -1);
        takeTurn(nextTurn);
        backlog.countClaims(nextTurn, 1);
      }
      nextTurn = (nextTurn + 1) % vehicles;
    }
    // Dummy paths come last, or on a crowded site they would take the room that orders need.
    for (int vehicle = 0;
        vehicle < vehicles && dummyPaths != null && !timeIsUp.getAsBoolean();
        vehicle++) {
      addDummyPath(vehicle, dummyPaths);
    }
    standstill.breakUp(timeIsUp);
  }

  @Override
  public boolean isStuck(int vehicle) {
    return standstill.isStuck(vehicle);
  }

  private void takeTurn(int vehicle) {
    TimedPath path = timetable.path(vehicle);
    int done = sequences.finishTasksOfThisTick(vehicle);
    boolean atEnd = sequences.length(vehicle) == 0 && path.freeAt() < situation.tick();
    boolean shaken = disturbed.get(vehicle) || !endpoints.includes(path.lastNode());
    disturbed.clear(vehicle);
    boolean cancels = done >= 0 && dummyPaths != null && dummyPaths.cancels();
    // Under sg a delivery is owed all the way to the pickup, and waits for the end of that path.
    boolean owes = path.served() < situation.goals(vehicle).stopCount();
    if (atEnd || shaken || cancels || (owes && !endsWithPickup(path))) {
      base.copyStartOf(situation, path, atEnd ? path.size() : Math.max(0, done));
      replan(vehicle, atEnd);
    }
  }

  private boolean endsWithPickup(TimedPath path) {
    return path.served() > 0
        && situation.goals(path.vehicle()).id(path.served() - 1).kind() == StopKind.PICKUP;
  }

  /** Looks for a new path that begins with {@link #base}. The old one stays if there is none. */
  private void replan(int vehicle, boolean atEnd) {
    timetable.lift(vehicle);
    boolean owes = base.served() < situation.goals(vehicle).stopCount();
    TimedPath found = owes ? goOn(vehicle, atEnd) : takeOrder(vehicle, atEnd);
    TimedPath old = timetable.path(vehicle);
    if (found == null && old.served() == base.served()) {
      if (!endpoints.includes(old.lastNode())) {
        found = search.toRefuge(base, retreats.nearestRefuge(base.lastNode()));
      } else if (atEnd && backlog.wants(old.lastNode())) {
        found = search.toEndpoint(base, retreats.nearestFree(base.lastNode()));
      }
    }
    timetable.put(found == null ? old : found);
    if (found != null) {
      sequences.restart(vehicle);
      choice.noteNewPath(vehicle);
    }
  }

  /**
   * Plans the stops that a vehicle has already: a subgoal's delivery, or those of a broken plan.
   */
  private @Nullable TimedPath goOn(int vehicle, boolean atEnd) {
    Goals goals = situation.goals(vehicle);
    int stops = stopsToReserve(goals);
    boolean locked = techniques.subgoals() && atEnd && backlog.isLocked(goals.node(stops - 1));
    return locked ? null : search.throughStops(base, stops, PathSearch.NOWHERE);
  }

  private int stopsToReserve(Goals goals) {
    for (int stop = base.served(); stop < goals.stopCount() && techniques.subgoals(); stop++) {
      if (goals.id(stop).kind() == StopKind.PICKUP) {
        return stop + 1;
      }
    }
    return goals.stopCount();
  }

  private @Nullable TimedPath takeOrder(int vehicle, boolean atEnd) {
    for (int tried = 0; tried < ORDERS_TRIED_IN_A_TURN; tried++) {
      Task task = duties.hasRoom(vehicle) ? choice.bestFor(base) : null;
      if (task == null) {
        return null;
      }
      TimedPath found = duties.take(vehicle, task) ? pathFor(vehicle, task) : null;
      if (found != null) {
        backlog.remove(task);
        return found;
      }
      duties.giveBack(vehicle, task);
      // Having to make way at once, or finding no end for a dummy path, passes by itself.
      if (!atEnd || backlog.isLocked(task.delivery())) {
        return null;
      }
      choice.noteFailure(vehicle, task);
    }
    return null;
  }

  private @Nullable TimedPath pathFor(int vehicle, Task task) {
    int stops = stopsToReserve(situation.goals(vehicle));
    if (dummyPaths == null || !backlog.isLocked(task.delivery())) {
      return search.throughStops(base, stops, PathSearch.NOWHERE);
    }
    int end = retreats.nearestForDummy(task.delivery(), base.lastNode(), dummyPaths.mostMoves());
    return end == PathSearch.NOWHERE ? null : search.throughStops(base, stops, end);
  }

  /** Leads a path that is under way on from a node that an order needs. */
  private void addDummyPath(int vehicle, Techniques.DummyPaths limits) {
    TimedPath path = timetable.path(vehicle);
    int tasks = sequences.length(vehicle);
    if (tasks == 0
        || tasks >= limits.mostTasks()
        || situation.isStopped(vehicle)
        || !backlog.wants(path.lastNode())) {
      return;
    }
    int end =
        retreats.nearestForDummy(path.lastNode(), situation.anchor(vehicle), limits.mostMoves());
    timetable.lift(vehicle);
    TimedPath longer = search.toEndpoint(path, end);
    timetable.put(longer == null ? path : longer);
    if (longer != null) {
      sequences.append(vehicle);
    }
  }
}
