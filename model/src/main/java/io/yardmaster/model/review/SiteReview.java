package io.yardmaster.model.review;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Whether a valid site meets the condition of the progress guarantee, and what is risky in it. */
public record SiteReview(boolean guaranteesProgress, List<Finding> findings) {
  /** Warnings come first. */
  public static SiteReview of(SiteGraph graph) {
    ParkingPlan plan = ParkingPlan.of(graph);
    List<Finding> findings =
        Stream.of(
                new ParkingRisks(graph, plan).findings(),
                new ConnectionRisks(graph, plan).findings(),
                Bottlenecks.findings(graph),
                restrictions(graph),
                GeometryRisks.findings(graph))
            .flatMap(Function.identity())
            .sorted(Comparator.comparing(Finding::level))
            .toList();
    return new SiteReview(plan.guaranteesProgress(), findings);
  }

  private static Stream<Finding> restrictions(SiteGraph graph) {
    if (!graph.isRestricted()) {
      return Stream.empty();
    }
    return Stream.of(
        new Finding(
            Finding.Level.NOTE,
            "Groups, vehicle sizes or lanes for certain types restrict the fleet, and the guarantee is not proven for such sites.",
            "Ways are still cleared for vehicles that are held up. Try the site with simulate.",
            List.of()));
  }
}
