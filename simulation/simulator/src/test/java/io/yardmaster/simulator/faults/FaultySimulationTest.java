package io.yardmaster.simulator.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultySimulationTest {
  @ParameterizedTest
  @CsvSource({"default, 0, 40", "pibt, 40, 50"})
  void nothingCollidesAndNoOrderIsLostOrDoubled(String planner, long firstSeed, long lastSeed) {
    FaultCounts met = new FaultCounts();
    for (long seed = firstSeed; seed < lastSeed; seed++) {
      assertThat(FaultySimulation.faultOf(seed, planner, met)).as("seed %d", seed).isNull();
    }
    assertThat(
            List.of(met.delayed(), met.repeated(), met.lost(), met.restarts(), met.checkpoints()))
        .allMatch(count -> count > 100);
  }
}
