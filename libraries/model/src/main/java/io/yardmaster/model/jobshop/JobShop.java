package io.yardmaster.model.jobshop;

import io.yardmaster.model.BadInputException;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A blocking job shop: each job passes its machines in turn, and keeps each until it has the next.
 * Machines are numbered from 0.
 */
public record JobShop(int machines, List<List<Operation>> jobs) {
  public static final int MAX_OPERATIONS = 10_000;
  public static final int MAX_OPERATIONS_OF_A_JOB = 100;

  /** A job's use of a machine, for at least {@code duration}. */
  public record Operation(int machine, int duration) {}

  public JobShop {
    jobs = jobs.stream().map(List::copyOf).toList();
    checkSize(jobs.size(), machines);
    for (int job = 0; job < jobs.size(); job++) {
      try {
        checkJob(jobs.get(job), machines);
      } catch (BadInputException fault) {
        throw fault.at("job " + job);
      }
    }
    int operations = jobs.stream().mapToInt(List::size).sum();
    if (operations > MAX_OPERATIONS) {
      throw new BadInputException(operations + " operations; the limit is " + MAX_OPERATIONS);
    }
  }

  static void checkSize(int jobs, int machines) {
    if (Math.min(jobs, machines) < 1 || Math.max(jobs, machines) > MAX_OPERATIONS) {
      throw new BadInputException(
          "%d jobs and %d machines; each count must be from 1 to %d"
              .formatted(jobs, machines, MAX_OPERATIONS));
    }
  }

  static void checkJob(List<Operation> job, int machines) {
    if (job.isEmpty() || job.size() > MAX_OPERATIONS_OF_A_JOB) {
      throw new BadInputException(
          job.size() + " operations; a job has from 1 to " + MAX_OPERATIONS_OF_A_JOB);
    }
    int previous = -1;
    for (Operation operation : job) {
      int machine = operation.machine();
      if (machine < 0 || machine >= machines) {
        throw new BadInputException(
            "no machine " + machine + "; they are numbered from 0 to " + (machines - 1));
      }
      if (operation.duration() < 0) {
        throw new BadInputException("the duration " + operation.duration() + " is negative");
      }
      if (machine == previous) {
        throw new BadInputException(
            "machine " + machine + " comes twice running; join the two operations");
      }
      previous = machine;
    }
  }

  /** No schedule is shorter than the longest job, or than the work of the busiest machine. */
  public long lowerBound() {
    long[] loads = new long[machines];
    long bound = 0;
    for (List<Operation> job : jobs) {
      job.forEach(operation -> loads[operation.machine()] += operation.duration());
      bound = Math.max(bound, job.stream().mapToLong(Operation::duration).sum());
    }
    return Math.max(bound, LongStream.of(loads).max().orElseThrow());
  }
}
