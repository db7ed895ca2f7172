package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.site.Site;
import io.yardmaster.simulator.Scenario;
import java.util.List;

/**
 * One of the twelve instances on the maps of Ma, Li, Kumar and Koenig (2017), with peers' mean
 * service times. docs/benchmarks.md says where each comes from.
 *
 * @param rmcaWithThree RMCA's with capacity 3; not a number where it was not run
 */
record Instance(int vehicles, int rate, double pibt, double bestPeer, double rmcaWithThree) {
  static final List<Instance> SMALL =
      List.of(
          new Instance(10, 1, 288.4, 244.9, 110.8),
          new Instance(10, 2, 389.0, 329.0, 204.1),
          new Instance(10, 10, 482.4, 406.8, 273.9),
          new Instance(30, 1, 33.4, 26.9, 25.1),
          new Instance(30, 2, 88.9, 69.4, 34.3),
          new Instance(30, 10, 171.5, 133.7, 85.0),
          new Instance(50, 1, 24.7, 23.3, 22.9),
          new Instance(50, 2, 41.4, 28.8, 25.6),
          new Instance(50, 10, 111.7, 82.4, 52.1));
  static final List<Instance> LARGE =
      List.of(
          new Instance(100, 50, 367.6, 367.6, Double.NaN),
          new Instance(300, 50, 170.2, 170.2, Double.NaN),
          new Instance(500, 50, 136.4, 136.4, Double.NaN));

  static Instance small(int vehicles, int rate) {
    return SMALL.stream()
        .filter(instance -> instance.vehicles == vehicles && instance.rate == rate)
        .findFirst()
        .orElseThrow();
  }

  boolean isLarge() {
    return vehicles >= 100;
  }

  String name() {
    return vehicles + ", " + rate;
  }

  Scenario scenario(Bench bench) {
    String map = isLarge() ? "large/kiva-%d-1000-50.map" : "small/kiva-%d-500-5.map";
    String tasks = isLarge() ? "large/kiva-1000-%d.task" : "small/kiva-%d.task";
    Site site = SiteFile.read(bench.data("mapd/" + map.formatted(vehicles)));
    return Scenario.of(
        site, OrderFile.read(bench.data("mapd/" + tasks.formatted(rate)), new SiteGraph(site)));
  }
}
