package io.yardmaster.benchmarks.token;

import io.yardmaster.model.generate.Environment;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.simulator.Scenario;

/** One column of one of the paper's tables. */
record Instance(int table, int environment, int perTick, int vehicles) {
  /** The seed picks starts and orders, which all planners share. */
  Scenario scenario(String planner, int seed) {
    Environment layout = new Environment(environment);
    return Scenario.of(layout.site(vehicles, seed), layout.orders(perTick, seed))
        .withSettings(PlannerSettings.DEFAULT.withPlanner(planner).withSeed(seed));
  }
}
