package io.yardmaster.benchmarks.cities;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.benchmarks.Estimate;
import io.yardmaster.model.message.PlannerSettings;
import org.junit.jupiter.api.Test;

class FourCitiesTest {
  private final FourCities cities = new FourCities();

  @Test
  void deadlineIsTheLongestOrder() {
    // From home to the opposite home and back. Each way has three streets and two roads, and each
    // of those ends in a location.
    assertThat(cities.deadline()).isEqualTo(2 * (3 * (1 + 1) + 2 * (3 + 1)));
  }

  @Test
  void reroutingLowersTardiness() {
    assertThat(tardiness("reroute")).isLessThan(0.9 * tardiness("fixed-route"));
  }

  private double tardiness(String planner) {
    PlannerSettings settings = PlannerSettings.DEFAULT.withPlanner(planner);
    return Estimate.of(FourCitiesBenchmark.run(cities, settings, 10).tardiness()).mean();
  }
}
