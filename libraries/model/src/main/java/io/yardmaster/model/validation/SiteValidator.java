package io.yardmaster.model.validation;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that a site's parts fit together. Each field's own range is checked on reading. */
public final class SiteValidator {
  private SiteValidator() {}

  /** Checks a site on which vehicles are to move. One that passes can be a {@link SiteGraph}. */
  public static void validate(Site site) {
    Map<String, Node> nodes = checkedNodes(site);
    checkStarts(site, nodes);
    TravelLimits.check(site, nodes);
    if (!site.groups().isEmpty()
        || site.vehicles().stream().anyMatch(vehicle -> vehicle.size() > 0)) {
      checkExclusions(new SiteGraph(site));
    }
  }

  /** Checks counts, ids and references only: all that matters where collisions play no part. */
  public static void validateStructure(Site site) {
    checkedNodes(site);
  }

  private static Map<String, Node> checkedNodes(Site site) {
    Ids.check("the site's id", site.id());
    if (site.nodes().isEmpty()) {
      throw new BadInputException("a site needs at least one node");
    }
    Limits.requireAtMost(site.nodes().size(), Limits.NODES, "nodes");
    Limits.requireAtMost(site.lanes().size(), Limits.LANES, "lanes");
    Limits.requireAtMost(site.vehicles().size(), Limits.VEHICLES, "vehicles");
    Map<String, Node> nodes = new HashMap<>();
    for (Node node : site.nodes()) {
      if (nodes.put(node.id(), node) != null) {
        throw new BadInputException("two nodes have the id " + Quote.of(node.id()));
      }
    }
    site.lanes().forEach(lane -> checkEnds(lane, nodes));
    checkGroups(site, nodes);
    checkStations(site, nodes);
    Set<String> vehicles = new HashSet<>();
    for (Vehicle vehicle : site.vehicles()) {
      if (!vehicles.add(vehicle.id())) {
        throw new BadInputException("two vehicles have the id " + Quote.of(vehicle.id()));
      }
      if (!nodes.containsKey(vehicle.start())) {
        throw new BadInputException("unknown node " + Quote.of(vehicle.start()))
            .at("start of vehicle " + Quote.of(vehicle.id()));
      }
    }
    return nodes;
  }

  private static void checkEnds(Lane lane, Map<String, Node> nodes) {
    for (String end : List.of(lane.from(), lane.to())) {
      if (!nodes.containsKey(end)) {
        throw new BadInputException("unknown node " + Quote.of(end)).at(placeOf(lane));
      }
    }
    if (lane.from().equals(lane.to())) {
      throw new BadInputException("a lane must join two different nodes").at(placeOf(lane));
    }
  }

  private static void checkGroups(Site site, Map<String, Node> nodes) {
    if (site.groups().isEmpty()) {
      return;
    }
    Set<Group.LaneEnds> joined = new HashSet<>();
    for (Lane lane : site.lanes()) {
      joined.add(new Group.LaneEnds(lane.from(), lane.to()));
      joined.add(new Group.LaneEnds(lane.to(), lane.from()));
    }
    Set<String> ids = new HashSet<>();
    for (Group group : site.groups()) {
      if (!ids.add(group.id())) {
        throw new BadInputException("two groups have the id " + Quote.of(group.id()));
      }
      String place = "group " + Quote.of(group.id());
      requireKnown(group.nodes(), nodes, place);
      for (Group.LaneEnds lane : group.lanes()) {
        if (!joined.contains(lane)) {
          throw new BadInputException(
                  "no lane joins " + Quote.of(lane.from()) + " and " + Quote.of(lane.to()))
              .at(place);
        }
      }
    }
  }

  private static void checkStations(Site site, Map<String, Node> nodes) {
    Set<String> ids = new HashSet<>();
    for (Station station : site.stations()) {
      String place = "station " + Quote.of(station.id());
      if (!ids.add(station.id())) {
        throw new BadInputException("two stations have the id " + Quote.of(station.id()));
      } else if (station.nodes().isEmpty()) {
        throw new BadInputException("it needs at least one node in \"nodes\"").at(place);
      }
      requireKnown(station.nodes(), nodes, place);
    }
  }

  private static void requireKnown(List<String> ids, Map<String, Node> nodes, String place) {
    for (String node : ids) {
      if (!nodes.containsKey(node)) {
        throw new BadInputException("unknown node " + Quote.of(node)).at(place);
      }
    }
  }

  static String placeOf(Lane lane) {
    return "lane from " + Quote.of(lane.from()) + " to " + Quote.of(lane.to());
  }

  private static void checkStarts(Site site, Map<String, Node> nodes) {
    Map<String, List<String>> starters = new HashMap<>();
    for (Vehicle vehicle : site.vehicles()) {
      List<String> here = starters.computeIfAbsent(vehicle.start(), node -> new ArrayList<>());
      here.add(vehicle.id());
      int capacity = requireNonNull(nodes.get(vehicle.start())).capacity();
      if (here.size() > capacity) {
        throw new BadInputException(
            "vehicles %s start on node %s, whose capacity is %s"
                .formatted(Quote.some(here), Quote.of(vehicle.start()), capacity));
      }
    }
  }

  private static void checkExclusions(SiteGraph graph) {
    if (graph.hasRivals() && graph.site().spacing() == Spacing.TIGHT) {
      throw new BadInputException(
          "groups, and vehicles too large for neighbouring places, need clear spacing, but the site's is tight");
    }
    int[] starter = new int[graph.placeCount()];
    Arrays.fill(starter, -1);
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      int node = graph.node(graph.site().vehicles().get(vehicle).start());
      int other = graph.capacity(node) == 1 ? starter[node] : -1;
      for (int rival : graph.rivals(node)) {
        other = Math.max(other, starter[rival]);
      }
      if (other >= 0) {
        throw new BadInputException(
            "vehicles %s and %s start in one group, or too close together for their size, on nodes %s and %s"
                .formatted(
                    Quote.of(graph.vehicleId(other)),
                    Quote.of(graph.vehicleId(vehicle)),
                    Quote.of(graph.site().vehicles().get(other).start()),
                    Quote.of(graph.nodeId(node))));
      }
      starter[node] = vehicle;
    }
  }
}
