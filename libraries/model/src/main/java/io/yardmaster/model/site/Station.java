package io.yardmaster.model.site;

import io.yardmaster.model.internal.JsonValues;
import java.util.List;
import java.util.Map;

/**
 * Nodes that serve one purpose, such as the places of a buffer. A stop may name it, and is then
 * served on whichever of them the planner chooses.
 *
 * @param parameters JSON values for the actions of vehicles that stop there
 */
public record Station(String id, List<String> nodes, Map<String, Object> parameters) {
  public Station {
    nodes = List.copyOf(nodes);
    parameters = JsonValues.copyOf(parameters);
  }
}
