package io.yardmaster.model.review;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.internal.WorkPlaces;
import io.yardmaster.model.review.Finding.Level;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explains a {@link ParkingPlan} that falls short, and says what to change. */
record ParkingRisks(SiteGraph graph, ParkingPlan plan) {
  Stream<Finding> findings() {
    return Stream.of(
            missingParts(),
            shortage(),
            parkedInTheWay(),
            strayVehicles(),
            strayStations(),
            blockedNodesOfStations(),
            cutOffWhenParked())
        .flatMap(Function.identity());
  }

  private Stream<Finding> missingParts() {
    List<Finding> findings = new ArrayList<>();
    if (graph.vehicleCount() == 0) {
      findings.add(
          new Finding(
              Level.WARNING,
              "The site has no vehicles, so every order is refused.",
              "List some under \"vehicles\", or add them with --vehicles.",
              List.of()));
    }
    if (WorkPlaces.of(graph.site()).isEmpty()) {
      findings.add(
          new Finding(
              Level.NOTE,
              "The site has no stations, and only stations are sure to be kept clear of parked vehicles.",
              "Give the role \"station\" to the nodes where orders stop.",
              List.of()));
    }
    return findings.stream();
  }

  private Stream<Finding> shortage() {
    int found = plan.places().length;
    int missing = graph.vehicleCount() - found;
    if (missing == 0) {
      return Stream.empty();
    }
    List<String> spare =
        IntStream.of(plan.spareNodes())
            .boxed()
            .sorted(Comparator.comparingInt(node -> graph.asGraph().degreeOf(node)))
            .limit(missing)
            .map(graph::nodeId)
            .toList();
    Finding shortage =
        new Finding(
            Level.WARNING,
            "There is parking that is in nobody's way for %s of %s vehicles."
                .formatted(found, graph.vehicleCount()),
            remedy(spare, missing),
            spare);
    return Stream.of(
            Stream.of(shortage),
            unusable(
                node -> !plan.isHome(node),
                "The fleet cannot drive to these parking places and back",
                "Join them by lanes in both directions."),
            unusable(
                node -> plan.isHome(node) && has(node, Role.STATION),
                "These parking places are stations too, and must keep room for a vehicle at work",
                "Park elsewhere, or raise their capacity."),
            unusable(
                node -> plan.staysReachable(node) && !has(node, Role.STATION),
                "Vehicles parked on these places would block the way to stations or other places",
                "Move them onto side lanes, or add a way around them."),
            unusable(
                node -> plan.isHome(node) && !plan.staysReachable(node),
                "These parking places lie behind other parked vehicles",
                "Give each a lane of its own to an aisle."))
        .flatMap(Function.identity());
  }

  private static String remedy(List<String> spare, int missing) {
    List<String> steps = new ArrayList<>();
    if (!spare.isEmpty()) {
      steps.add("give the role \"parking\" to " + Quote.some(spare));
    }
    if (spare.size() < missing) {
      steps.add("add parking for " + (missing - spare.size()) + " more on new side lanes");
    }
    return "To mend it, " + String.join(", and ", steps) + ".";
  }

  private Stream<Finding> unusable(IntPredicate reason, String problem, String advice) {
    IntPredicate lacksRoom =
        node -> has(node, Role.PARKING) && plan.roomAt(node) < graph.capacity(node);
    return Finding.about(
        Finding.nodesWhere(graph, lacksRoom.and(reason)), Level.WARNING, problem, advice);
  }

  private Stream<Finding> parkedInTheWay() {
    return Finding.about(
        Finding.nodesWhere(
            graph, node -> has(node, Role.PARKING) && excludesMoreThanItsApproach(node)),
        Level.WARNING,
        "A vehicle parked on these places keeps others off nearby nodes or lanes, by its size or a group",
        "Move them further aside.");
  }

  private boolean excludesMoreThanItsApproach(int node) {
    return IntStream.of(graph.rivals(node))
        .anyMatch(
            rival ->
                rival >= graph.nodeCount()
                    || graph.linkBetween(node, rival) < 0
                    || graph.firstArc(rival + 1) - graph.firstArc(rival) > 2);
  }

  private Stream<Finding> strayVehicles() {
    List<Vehicle> strays =
        graph.site().vehicles().stream()
            .filter(vehicle -> !plan.isHome(graph.node(vehicle.start())))
            .toList();
    return Finding.about(
        strays.stream().map(Vehicle::start).distinct().toList(),
        Level.WARNING,
        "Some vehicles ("
            + Quote.some(strays.stream().map(Vehicle::id).toList())
            + ") start where the rest of the fleet cannot go and come back",
        "Join these nodes by lanes in both directions, or make them a site of their own.");
  }

  private Stream<Finding> strayStations() {
    Set<String> stations = WorkPlaces.of(graph.site());
    return Finding.about(
        Finding.nodesWhere(
            graph, node -> stations.contains(graph.nodeId(node)) && !plan.isHome(node)),
        Level.WARNING,
        "The fleet cannot drive to these stations and back",
        "Join them by lanes in both directions, or make them stations no longer.");
  }

  /** Whether the plan, which goes by roles, also leaves each node of {@code stations} usable. */
  boolean sparesStations() {
    return listedNodes().allMatch(plan::isHome) && listedNodes().noneMatch(blockedWhenParked());
  }

  private IntStream listedNodes() {
    return graph.site().stations().stream()
        .flatMap(station -> station.nodes().stream())
        .mapToInt(graph::node)
        .distinct();
  }

  private IntPredicate blockedWhenParked() {
    int[] parked = new int[graph.nodeCount()];
    IntStream.of(plan.places()).forEach(node -> parked[node]++);
    return node ->
        plan.isHome(node) && (!plan.staysReachable(node) || parked[node] >= graph.capacity(node));
  }

  private Stream<Finding> blockedNodesOfStations() {
    return Finding.about(
        listedNodes().filter(blockedWhenParked()).mapToObj(graph::nodeId).toList(),
        Level.WARNING,
        "These nodes are listed in \"stations\", but parked vehicles may fill them or cut them off",
        "Give them the role \"station\", which keeps them clear, and check again.");
  }

  private Stream<Finding> cutOffWhenParked() {
    Set<String> stations = WorkPlaces.of(graph.site());
    return Finding.about(
        Finding.nodesWhere(
            graph,
            node ->
                plan.isHome(node)
                    && !plan.staysReachable(node)
                    && !has(node, Role.PARKING)
                    && !stations.contains(graph.nodeId(node))),
        Level.NOTE,
        "Parked vehicles cut these nodes off, so the guarantee does not cover stops on them",
        "If orders stop there, give them the role \"station\" and check again.");
  }

  private boolean has(int node, Role role) {
    return graph.site().nodes().get(node).has(role);
  }
}
