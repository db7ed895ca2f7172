package io.yardmaster.model.jobshop;

import java.util.List;

/**
 * A schedule for a {@link JobShop}.
 *
 * @param jobs for each job, the start of each operation, and then the time it leaves the last
 */
public record JobShopSchedule(List<List<Long>> jobs, long makespan) {
  public JobShopSchedule {
    jobs = jobs.stream().map(List::copyOf).toList();
  }

  public static JobShopSchedule of(List<List<Long>> jobs) {
    return new JobShopSchedule(
        jobs, jobs.stream().mapToLong(times -> times.get(times.size() - 1)).max().orElse(0));
  }
}
