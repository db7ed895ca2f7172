package io.yardmaster.operational.token;

import io.yardmaster.operational.rescue.WayClearing;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Goes on where the paper's rules do not. Its proof has every vehicle fit for every order, and no
 * incidents. An order for one vehicle on a crowded site, or a fleet halted in the aisles, can leave
 * all standing with work to do. Then one vehicle has its way to its next stop cleared.
 */
final class Standstill {
  private static final int MOST_ROUNDS_BETWEEN_TRIES = 32;
  private static final int ORDERS_IN_A_TRY = 8;

  private final Timetable timetable;
  private final Situation situation;
  private final Backlog backlog;
  private final Duties duties;
  private final WayClearing clearing;
  private final BitSet stuck = new BitSet();
  private int failures;
  private long retryInRound;
  private long ordersTried;

  Standstill(Timetable timetable, Backlog backlog, Duties duties) {
    this.timetable = timetable;
    this.backlog = backlog;
    this.duties = duties;
    situation = timetable.situation();
    clearing = new WayClearing(situation);
  }

  /** Whether the vehicle has a stop to which no way could be cleared. */
  boolean isStuck(int vehicle) {
    return stuck.get(vehicle) && timetable.path(vehicle).size() == 0;
  }

  void breakUp(BooleanSupplier timeIsUp) {
    long round = situation.site().round().round();
    if (!workingVehicles().allMatch(this::stands)) {
      failures = 0;
      retryInRound = 0;
      stuck.clear();
    } else if (round >= retryInRound && !timeIsUp.getAsBoolean() && !deliverAny() && !beginAny()) {
      retryInRound = round + Math.min(MOST_ROUNDS_BETWEEN_TRIES, ++failures);
    }
  }

  private IntStream workingVehicles() {
    return IntStream.range(0, situation.vehicleCount())
        .filter(vehicle -> !situation.isStopped(vehicle));
  }

  private boolean stands(int vehicle) {
    return timetable.path(vehicle).size() == 0 && situation.freeAt(vehicle) == 0;
  }

  private boolean deliverAny() {
    for (int vehicle :
        workingVehicles().filter(each -> situation.goals(each).stopCount() > 0).toArray()) {
      stuck.set(vehicle, !clearWay(vehicle));
      if (!stuck.get(vehicle)) {
        return true;
      }
    }
    return false;
  }

  /** A cleared way may take long, so an order that must be in time is left to be rejected. */
  private boolean beginAny() {
    List<Task> due =
        backlog.tasks().stream()
            .filter(task -> task.earliest() <= 0 && !task.mustBeInTime())
            .toList();
    for (int tried = 0; tried < Math.min(ORDERS_IN_A_TRY, due.size()); tried++) {
      Task task = due.get((int) (ordersTried++ % due.size()));
      Optional<Integer> nearest =
          workingVehicles()
              .filter(
                  vehicle ->
                      situation.goals(vehicle).stopCount() == 0
                          && task.suits(situation.site(), vehicle))
              .boxed()
              .min(
                  Comparator.comparingInt(
                      vehicle -> task.arrival(situation, vehicle, situation.anchor(vehicle), 0)));
      if (nearest.isPresent() && begin(nearest.get(), task)) {
        return true;
      }
    }
    return false;
  }

  /** No load is picked up whose delivery is shut by a vehicle that cannot move. */
  private boolean begin(int vehicle, Task task) {
    boolean shut =
        backlog.isOccupied(task.delivery())
            && timetable.stayingOn(task.delivery(), other -> !situation.isStopped(other)) < 0;
    if (!shut && duties.take(vehicle, task) && clearWay(vehicle)) {
      return true;
    }
    duties.giveBack(vehicle, task);
    return false;
  }

  private boolean clearWay(int vehicle) {
    List<WayClearing.Move> moves = clearing.find(timetable, vehicle, situation::isStopped);
    if (moves == null) {
      return false;
    }
    WayClearing.append(timetable, vehicle, moves);
    return true;
  }
}
