package io.yardmaster.model.site;

import java.util.List;

/** A layout and its fleet. */
public record Site(
    String id,
    Spacing spacing,
    List<Node> nodes,
    List<Lane> lanes,
    List<Vehicle> vehicles,
    List<Group> groups) {
  public Site {
    nodes = List.copyOf(nodes);
    lanes = List.copyOf(lanes);
    vehicles = List.copyOf(vehicles);
    groups = List.copyOf(groups);
  }

  public Site(
      String id, Spacing spacing, List<Node> nodes, List<Lane> lanes, List<Vehicle> vehicles) {
    this(id, spacing, nodes, lanes, vehicles, List.of());
  }

  public Site withId(String newId) {
    return new Site(newId, spacing, nodes, lanes, vehicles, groups);
  }

  public Site withSpacing(Spacing newSpacing) {
    return new Site(id, newSpacing, nodes, lanes, vehicles, groups);
  }

  public Site withVehicles(List<Vehicle> newVehicles) {
    return new Site(id, spacing, nodes, lanes, newVehicles, groups);
  }

  public Site withGroups(List<Group> newGroups) {
    return new Site(id, spacing, nodes, lanes, vehicles, newGroups);
  }
}
