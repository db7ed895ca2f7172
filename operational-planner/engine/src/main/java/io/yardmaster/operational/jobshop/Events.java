package io.yardmaster.operational.jobshop;

import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShop.Operation;
import java.util.Arrays;
import java.util.List;

/**
 * A job shop as numbered events. Each operation is the event at which its job takes the machine;
 * the next number is the event at which the job leaves it, so a job has one more event than
 * operations.
 */
final class Events {
  final int jobs;
  final int machines;

  /** One past the last event. It stands for "no event", and arrays have a cell for it. */
  final int none;

  /** Each job's first event, and then {@link #none}. */
  final int[] first;

  final int[] job;
  final int[] machine;
  final long[] duration;

  /** The job's work from an event on. */
  final long[] remaining;

  /**
   * Steps of time in one of the shop's. An operation of no duration takes one step, so that only a
   * swap makes a cycle of no length; all of them together take less than one unit.
   */
  final long scale;

  Events(JobShop shop) {
    jobs = shop.jobs().size();
    machines = shop.machines();
    List<Operation> operations = shop.jobs().stream().flatMap(List::stream).toList();
    none = operations.size() + jobs;
    scale = 1 + operations.stream().filter(operation -> operation.duration() == 0).count();
    first = new int[jobs + 1];
    job = new int[none + 1];
    machine = new int[none + 1];
    duration = new long[none + 1];
    remaining = new long[none + 1];
    for (int index = 0; index < jobs; index++) {
      List<Operation> steps = shop.jobs().get(index);
      first[index + 1] = first[index] + steps.size() + 1;
      Arrays.fill(job, first[index], first[index + 1], index);
      for (int step = steps.size() - 1; step >= 0; step--) {
        int event = first[index] + step;
        machine[event] = steps.get(step).machine();
        duration[event] = Math.max(1, steps.get(step).duration() * scale);
        remaining[event] = duration[event] + remaining[event + 1];
      }
    }
  }

  /** The event at which a job leaves its last machine. */
  int last(int job) {
    return first[job + 1] - 1;
  }

  int operations(int job) {
    return last(job) - first[job];
  }
}
