package io.yardmaster.benchmarks.jobshop;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShop.Operation;
import io.yardmaster.model.jobshop.JobShopSchedule;
import io.yardmaster.model.jobshop.ScheduleCheck;
import io.yardmaster.operational.jobshop.JobShopSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CpSatModelTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesWithTheSearchOnSmallShops(boolean allowSwap) {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      List<List<Operation>> jobs = new ArrayList<>();
      for (int job = 0; job < 4; job++) {
        List<Integer> machines = Arrays.asList(0, 1, 2, 3);
        Collections.shuffle(machines, random);
        jobs.add(
            machines.stream().map(each -> new Operation(each, 1 + random.nextInt(9))).toList());
      }
      JobShop shop = new JobShop(4, jobs);
      JobShopSchedule optimal =
          new CpSatModel(shop, allowSwap).solve(new CpuBudget(600), 1).orElseThrow();
      AtomicInteger steps = new AtomicInteger();
      JobShopSchedule found =
          new JobShopSolver(allowSwap, 1, 0).solve(shop, () -> steps.incrementAndGet() > 3000);
      assertThat(ScheduleCheck.fault(shop, optimal, allowSwap)).isEmpty();
      assertThat(found.makespan()).as("seed %d", seed).isEqualTo(optimal.makespan());
    }
  }
}
