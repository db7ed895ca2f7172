package io.yardmaster.operational.token;

import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * How each vehicle's path divides into the paper's tasks: an order or a retreat, and then dummy
 * paths. A division that no longer fits the table, as after a restart, is guessed from the path.
 */
final class TaskSequences {
  private final Timetable timetable;
  private final Situation situation;
  // For each unfinished task, the number of the vehicle's first step after it.
  private final List<Deque<Long>> ends;

  TaskSequences(Timetable timetable) {
    this.timetable = timetable;
    situation = timetable.situation();
    ends = Stream.<Deque<Long>>generate(ArrayDeque::new).limit(situation.vehicleCount()).toList();
  }

  int length(int vehicle) {
    return ends.get(vehicle).size();
  }

  /**
   * Drops the tasks that end before the next round. Returns how many steps of the path they have,
   * or -1 if there are none.
   */
  int finishTasksOfThisTick(int vehicle) {
    TimedPath path = timetable.path(vehicle);
    Deque<Long> tasks = ends.get(vehicle);
    if (tasks.isEmpty() ? path.size() > 0 : tasks.getLast() != released(vehicle) + path.size()) {
      restart(vehicle);
    }
    int done = -1;
    while (!tasks.isEmpty()) {
      int steps = (int) Math.max(0, tasks.getFirst() - released(vehicle));
      if ((steps == 0 ? situation.freeAt(vehicle) : path.end(steps - 1)) >= situation.tick()) {
        break;
      }
      tasks.removeFirst();
      done = steps;
    }
    return done;
  }

  /** Takes a new path as one task up to its last stop, and one for what follows that. */
  void restart(int vehicle) {
    TimedPath path = timetable.path(vehicle);
    ends.get(vehicle).clear();
    int throughLastStop = path.size();
    while (throughLastStop > 0 && path.moves(throughLastStop - 1)) {
      throughLastStop--;
    }
    if (throughLastStop > 0 && path.end(throughLastStop - 1) >= situation.tick()) {
      ends.get(vehicle).add(released(vehicle) + throughLastStop);
    }
    if (throughLastStop < path.size()) {
      append(vehicle);
    }
  }

  /** Takes the steps that the path has just gained as one more task. */
  void append(int vehicle) {
    ends.get(vehicle).add(released(vehicle) + timetable.path(vehicle).size());
  }

  private long released(int vehicle) {
    return situation.site().table().of(vehicle).released();
  }
}
