package io.yardmaster.operational.jobshop;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShop.Operation;
import io.yardmaster.model.jobshop.JobShopFile;
import io.yardmaster.model.jobshop.JobShopSchedule;
import io.yardmaster.model.jobshop.ScheduleCheck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobShopSolverTest {
  private static JobShopSchedule solve(JobShop shop, boolean allowSwap, int threads, int steps) {
    AtomicInteger asked = new AtomicInteger();
    return new JobShopSolver(allowSwap, threads, 1)
        .solve(shop, () -> asked.incrementAndGet() > steps);
  }

  /** Jobs of uneven length, which may come back to a machine. */
  private static JobShop randomShop(long seed, int jobs, int machines, int mostOperations) {
    SplittableRandom random = new SplittableRandom(seed);
    List<List<Operation>> all = new ArrayList<>();
    for (int job = 0; job < jobs; job++) {
      List<Operation> operations = new ArrayList<>();
      int machine = random.nextInt(machines);
      for (int left = random.nextInt(2, mostOperations + 1); left > 0; left--) {
        operations.add(new Operation(machine, random.nextInt(1, 10)));
        machine = (machine + random.nextInt(1, machines)) % machines;
      }
      all.add(operations);
    }
    return new JobShop(machines, all);
  }

  @Test
  void ringOfThreeTurnsOnlyWithSwaps() {
    JobShop ring = JobShopFile.parse("3 3\n0 5 1 5\n1 5 2 5\n2 5 0 5");
    assertThat(solve(ring, true, 1, 200).makespan()).isEqualTo(10);
    // Two jobs run from 0 to 10. The third needs a machine that is free only at 10, or else goes
    // first and holds one of them up by 5; so they start at 0, 0 and 10, or at 0, 5 and 10.
    assertThat(solve(ring, false, 1, 200).makespan()).isEqualTo(20);
  }

  @Test
  void operationsOfNoDurationAddNoTime() {
    JobShop shop = JobShopFile.parse("2 3\n0 4 1 0 2 4\n0 4 1 0 2 4");
    assertThat(solve(shop, false, 1, 50).jobs())
        .containsExactlyInAnyOrder(List.of(0L, 4L, 4L, 8L), List.of(4L, 8L, 8L, 12L));
  }

  @Test
  void endsByItselfAtTheLowerBound() {
    JobShop shop = JobShopFile.parse("2 1\n0 1000000000\n0 1000000000");
    assertThat(new JobShopSolver(false, 2, 0).solve(shop, () -> false).makespan())
        .isEqualTo(2_000_000_000L);
  }

  @Test
  void sameSeedGivesTheSameSchedule() {
    JobShop shop = randomShop(3, 12, 6, 6);
    assertThat(solve(shop, true, 1, 300)).isEqualTo(solve(shop, true, 1, 300));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void isFeasibleWheneverItIsStopped(boolean allowSwap) {
    for (int seed = 0; seed < 60; seed++) {
      JobShop shop = randomShop(seed, 20, 2 + seed % 7, 8);
      JobShopSchedule schedule = solve(shop, allowSwap, 1 + seed % 3, 3 * seed);
      assertThat(ScheduleCheck.fault(shop, schedule, allowSwap)).as("seed %d", seed).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void insertionIsAsGoodAsTheBestOfAllPlaces(boolean allowSwap) {
    for (int seed = 0; seed < 150; seed++) {
      Events events = new Events(randomShop(seed, 5, 4, 4));
      PassingOrders orders = new PassingOrders(events);
      JobInsertion insertion =
          new JobInsertion(events, orders, allowSwap, new SplittableRandom(seed));
      for (int job = 0; job < events.jobs; job++) {
        long best = bestOfAllPlaces(events, orders, job, new int[0], allowSwap);
        assertThat(insertion.insert(job, 0, Long.MAX_VALUE, 0))
            .as("seed %d, job %d", seed, job)
            .isEqualTo(best)
            .isEqualTo(makespanByRelaxation(events, orders, allowSwap))
            .isEqualTo(new EventGraph(events).evaluate(orders));
      }
    }
  }

  private static long bestOfAllPlaces(
      Events events, PassingOrders orders, int job, int[] places, boolean allowSwap) {
    if (places.length == events.operations(job)) {
      PassingOrders tried = new PassingOrders(events);
      tried.copyFrom(orders);
      tried.insert(job, places);
      return makespanByRelaxation(events, tried, allowSwap);
    }
    long best = Long.MAX_VALUE;
    int[] more = Arrays.copyOf(places, places.length + 1);
    int machine = events.machine[events.first[job] + places.length];
    for (int place = 0; place <= orders.count(machine); place++) {
      more[places.length] = place;
      best = Math.min(best, bestOfAllPlaces(events, orders, job, more, allowSwap));
    }
    return best;
  }

  /** Bellman and Ford. Without swaps a handover takes a thousandth, so that rings never settle. */
  private static long makespanByRelaxation(Events events, PassingOrders orders, boolean allowSwap) {
    long[] times = new long[events.none + 1];
    for (int pass = 0; pass <= events.none; pass++) {
      long[] before = times.clone();
      for (int machine = 0; machine < events.machines; machine++) {
        for (int place = 0; place < orders.count(machine); place++) {
          int event = orders.taken(machine, place);
          long free = times[orders.freed(machine, place)] + (allowSwap ? 0 : 1);
          times[event] = Math.max(times[event], free);
          times[event + 1] =
              Math.max(times[event + 1], times[event] + 1000 * events.duration[event]);
        }
      }
      if (Arrays.equals(times, before)) {
        return LongStream.of(times).max().orElseThrow() / 1000;
      }
    }
    return Long.MAX_VALUE;
  }
}
