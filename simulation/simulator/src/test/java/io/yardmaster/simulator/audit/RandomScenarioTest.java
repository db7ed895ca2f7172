package io.yardmaster.simulator.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomScenarioTest {
  /** A round of a millionth of a millisecond is always over, so the default falls back on PIBT. */
  @ParameterizedTest
  @CsvSource({"default, 0, 0, 300", "pibt, 0, 300, 400", "default, 0.000001, 400, 450"})
  void nothingCollidesAndEveryOrderIsServedWhereProgressIsGuaranteed(
      String planner, double roundMillis, long firstSeed, long lastSeed) {
    int guaranteed = 0;
    for (long seed = firstSeed; seed < lastSeed; seed++) {
      Scenario drawn = RandomScenario.withLists(seed, false);
      Scenario scenario =
          drawn.withSettings(drawn.settings().withPlanner(planner).withRoundMillis(roundMillis));

      assertThat(RandomScenario.faultOf(scenario, Simulation.run(scenario)))
          .as("seed %d", seed)
          .isNull();
      guaranteed += RandomScenario.guaranteesProgress(scenario) ? 1 : 0;
    }
    assertThat(guaranteed).isGreaterThan((int) (lastSeed - firstSeed) / 2);
  }

  @ParameterizedTest
  @CsvSource({"default, 0, 60", "pibt, 60, 100"})
  void groupsSizesAndTypesAreKeptAndEveryOrderIsServed(
      String planner, long firstSeed, long lastSeed) {
    for (long seed = firstSeed; seed < lastSeed; seed++) {
      Scenario drawn = RandomScenario.withLists(seed, true);
      Scenario scenario = drawn.withSettings(drawn.settings().withPlanner(planner));
      Outcome outcome = Simulation.run(scenario);
      assertThat(RandomScenario.faultOf(scenario, outcome)).as("seed %d", seed).isNull();
      assertThat(RandomScenario.leavesWork(outcome)).as("seed %d leaves work", seed).isFalse();
    }
  }
}
