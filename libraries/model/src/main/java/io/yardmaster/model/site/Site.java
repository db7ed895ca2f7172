package io.yardmaster.model.site;

import io.yardmaster.model.internal.Since;
import java.util.List;

/** A layout and its fleet. */
public record Site(
    String id,
    Spacing spacing,
    List<Node> nodes,
    List<Lane> lanes,
    List<Vehicle> vehicles,
    List<Group> groups,
    @Since(2) List<Station> stations) {
  public Site {
    nodes = List.copyOf(nodes);
    lanes = List.copyOf(lanes);
    vehicles = List.copyOf(vehicles);
    groups = List.copyOf(groups);
    stations = stations == null ? List.of() : List.copyOf(stations);
  }

  public Site(
      String id,
      Spacing spacing,
      List<Node> nodes,
      List<Lane> lanes,
      List<Vehicle> vehicles,
      List<Group> groups) {
    this(id, spacing, nodes, lanes, vehicles, groups, List.of());
  }

  public Site(
      String id, Spacing spacing, List<Node> nodes, List<Lane> lanes, List<Vehicle> vehicles) {
    this(id, spacing, nodes, lanes, vehicles, List.of());
  }

  public Site withId(String newId) {
    return new Site(newId, spacing, nodes, lanes, vehicles, groups, stations);
  }

  public Site withSpacing(Spacing newSpacing) {
    return new Site(id, newSpacing, nodes, lanes, vehicles, groups, stations);
  }

  public Site withVehicles(List<Vehicle> newVehicles) {
    return new Site(id, spacing, nodes, lanes, newVehicles, groups, stations);
  }

  public Site withGroups(List<Group> newGroups) {
    return new Site(id, spacing, nodes, lanes, vehicles, newGroups, stations);
  }

  public Site withStations(List<Station> newStations) {
    return new Site(id, spacing, nodes, lanes, vehicles, groups, newStations);
  }
}
