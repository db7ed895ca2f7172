package io.yardmaster.operational.token;

import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The technique {@code pt}: a vehicle leaves an order to the one that would reach its pickup first,
 * going on from the end of its path. Orders are looked at oldest first. When one is nearer to that
 * rival than the nearest left to it so far, that earlier one is taken back. Nothing is promised to
 * the rival: it chooses for itself when it is free.
 *
 * <p>The pair of a free vehicle and an order with the earliest pickup of all is never given up, so
 * vehicles cannot all wait for each other.
 */
final class PickupRace {
  private static final int NOBODY = -1;
  private static final int UNKNOWN = -2;

  private final Timetable timetable;
  private final Situation situation;
  // Where and when each vehicle will be free.
  private final int[] freeOn;
  private final int[] freeAt;
  private final @Nullable Task[] leftTo;
  private final List<Task> kept = new ArrayList<>();
  // By task, worked out when first needed in a round.
  private int[] favourite = {};
  private int[] favouriteArrival = {};

  PickupRace(Timetable timetable) {
    this.timetable = timetable;
    situation = timetable.situation();
    freeOn = new int[situation.vehicleCount()];
    freeAt = new int[freeOn.length];
    leftTo = new Task[freeOn.length];
  }

  void beginRound(int taskCount) {
    favourite = new int[taskCount];
    favouriteArrival = new int[taskCount];
    Arrays.fill(favourite, UNKNOWN);
    for (int vehicle = 0; vehicle < freeOn.length; vehicle++) {
      readEnd(vehicle);
    }
  }

  /**
   * A longer path makes a vehicle no earlier anywhere, so only the races that it led are open
   * again.
   */
  void noteNewPath(int vehicle) {
    readEnd(vehicle);
    for (int index = 0; index < favourite.length; index++) {
      favourite[index] = favourite[index] == vehicle ? UNKNOWN : favourite[index];
    }
  }

  private void readEnd(int vehicle) {
    TimedPath path = timetable.path(vehicle);
    Goals goals = situation.goals(vehicle);
    int node = path.lastNode();
    long time = situation.isStopped(vehicle) ? Situation.FAR : path.leaveAt();
    for (int stop = path.served(); stop < goals.stopCount(); stop++) {
      time += goals.field(stop).from(node) + goals.duration(stop);
      node = goals.node(stop);
    }
    freeOn[vehicle] = node;
    freeAt[vehicle] = (int) Math.min(Situation.FAR, time);
  }

  /**
   * The candidates that the vehicle, free after this path, leaves to nobody. Valid until the next
   * call.
   */
  List<Task> keptBy(TimedPath base, List<Task> candidates) {
    kept.clear();
    for (Task task : candidates) {
      int rival = favouriteFor(task);
      int rivalArrival = favouriteArrival[task.index()];
      if (rival == NOBODY
          || rival == base.vehicle()
          || rivalArrival
              >= task.arrival(situation, base.vehicle(), base.lastNode(), base.leaveAt())) {
        kept.add(task);
        continue;
      }
      Task earlier = leftTo[rival];
      if (earlier == null) {
        leftTo[rival] = task;
      } else if (rivalArrival < favouriteArrival[earlier.index()]) {
        leftTo[rival] = task;
        kept.add(earlier);
      }
    }
    for (Task task : candidates) {
      if (favourite[task.index()] != NOBODY) {
        leftTo[favourite[task.index()]] = null;
      }
    }
    return kept;
  }

  private int favouriteFor(Task task) {
    if (favourite[task.index()] == UNKNOWN) {
      int best = NOBODY;
      int bestArrival = Situation.FAR;
      for (int vehicle = 0; vehicle < freeAt.length; vehicle++) {
        if (freeAt[vehicle] < bestArrival && task.suits(situation.site(), vehicle)) {
          int arrival = task.arrival(situation, vehicle, freeOn[vehicle], freeAt[vehicle]);
          best = arrival < bestArrival ? vehicle : best;
          bestArrival = Math.min(arrival, bestArrival);
        }
      }
      favourite[task.index()] = best;
      favouriteArrival[task.index()] = bestArrival;
    }
    return favourite[task.index()];
  }
}
