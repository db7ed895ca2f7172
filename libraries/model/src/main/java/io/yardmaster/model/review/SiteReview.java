package io.yardmaster.model.review;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Whether a valid site meets the condition of the progress guarantee, and what is risky in it. */
public record SiteReview(boolean guaranteesProgress, List<Finding> findings) {
  /** Warnings come first. */
  public static SiteReview of(SiteGraph graph) {
    ParkingPlan plan = ParkingPlan.of(graph);
    ParkingRisks parking = new ParkingRisks(graph, plan);
    List<Finding> findings =
        Stream.of(
                parking.findings(),
                new ConnectionRisks(graph, plan).findings(),
                Bottlenecks.findings(graph),
                hiddenStations(graph),
                restrictions(graph),
                missingChargers(graph),
                GeometryRisks.findings(graph))
            .flatMap(Function.identity())
            .sorted(Comparator.comparing(Finding::level))
            .toList();
    return new SiteReview(plan.guaranteesProgress() && parking.sparesStations(), findings);
  }

  private static Stream<Finding> hiddenStations(SiteGraph graph) {
    return Finding.about(
        graph.site().stations().stream()
            .filter(
                station ->
                    graph.node(station.id()) >= 0 && !station.nodes().equals(List.of(station.id())))
            .map(Station::id)
            .toList(),
        Finding.Level.WARNING,
        "These ids belong to a node and to a station, and a stop that names one goes to the node",
        "Rename the station, so that orders can name it.");
  }

  private static Stream<Finding> restrictions(SiteGraph graph) {
    if (graph.isPlain()) {
      return Stream.empty();
    }
    return Stream.of(
        new Finding(
            Finding.Level.NOTE,
            "Groups, vehicle sizes, lanes for certain types or batteries restrict the fleet, and the guarantee is not proven for such sites.",
            "Ways are still cleared for vehicles that are held up. Try the site with simulate.",
            List.of()));
  }

  private static Stream<Finding> missingChargers(SiteGraph graph) {
    List<String> starts = new ArrayList<>();
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      Vehicle spec = graph.site().vehicles().get(vehicle);
      if (spec.battery() != null && !graph.canCharge(vehicle, graph.node(spec.start()))) {
        starts.add(spec.start());
      }
    }
    return Finding.about(
        starts,
        Finding.Level.WARNING,
        "The vehicles on these nodes have a battery, but no charger to drive to and back from",
        "Give the role \"charger\" to a node on a side lane.");
  }
}
