package io.yardmaster.model.site;

import java.util.List;

/** A layout and its fleet. */
public record Site(
    String id, Spacing spacing, List<Node> nodes, List<Lane> lanes, List<Vehicle> vehicles) {
  public Site {
    nodes = List.copyOf(nodes);
    lanes = List.copyOf(lanes);
    vehicles = List.copyOf(vehicles);
  }

  public Site withId(String newId) {
    return new Site(newId, spacing, nodes, lanes, vehicles);
  }

  public Site withSpacing(Spacing newSpacing) {
    return new Site(id, newSpacing, nodes, lanes, vehicles);
  }

  public Site withVehicles(List<Vehicle> newVehicles) {
    return new Site(id, spacing, nodes, lanes, newVehicles);
  }
}
