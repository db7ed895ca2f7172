package io.yardmaster.model.jobshop;

import io.yardmaster.model.jobshop.JobShop.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Checks a schedule by playing it through, with no knowledge of how it was made. */
public final class ScheduleCheck {
  private static final int OUTSIDE = -1;

  private record Move(int job, int from, int to) {}

  private ScheduleCheck() {}

  /** The first rule that the schedule breaks, if any. Durations must not be zero. */
  public static Optional<String> fault(JobShop shop, JobShopSchedule schedule, boolean allowSwap) {
    Map<Long, List<Move>> movesByTime = new TreeMap<>();
    for (int job = 0; job < shop.jobs().size(); job++) {
      List<Operation> operations = shop.jobs().get(job);
      List<Long> times = schedule.jobs().get(job);
      int from = OUTSIDE;
      long ready = 0;
      for (int step = 0; step <= operations.size(); step++) {
        long time = times.get(step);
        if (time < ready) {
          return Optional.of("job " + job + " moves on too soon, at " + time);
        }
        boolean leaves = step == operations.size();
        int to = leaves ? OUTSIDE : operations.get(step).machine();
        movesByTime.computeIfAbsent(time, at -> new ArrayList<>()).add(new Move(job, from, to));
        from = to;
        ready = leaves ? time : time + operations.get(step).duration();
      }
    }
    Set<Integer> held = new HashSet<>();
    for (Map.Entry<Long, List<Move>> instant : movesByTime.entrySet()) {
      List<Move> moves = instant.getValue();
      if (allowSwap) {
        moves.forEach(move -> held.remove(move.from()));
      }
      while (!moves.isEmpty()) {
        if (!moves.removeIf(move -> make(move, held, allowSwap))) {
          Move stuck = moves.get(0);
          return Optional.of(
              "machine %d is not free for job %d at %d"
                  .formatted(stuck.to(), stuck.job(), instant.getKey()));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean make(Move move, Set<Integer> held, boolean alreadyLeft) {
    boolean free = move.to() == OUTSIDE || held.add(move.to());
    if (free && !alreadyLeft) {
      held.remove(move.from());
    }
    return free;
  }
}
