package io.yardmaster.model.graph;

import io.yardmaster.model.site.Station;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A site's stations, by their ids and by their nodes. */
final class Stations {
  private static final int[] NO_NODES = {};

  private final Map<String, Station> byId = new HashMap<>();
  private final Map<String, Station> firstOfNode = new HashMap<>();
  private final Map<String, int[]> nodesById = new HashMap<>();

  Stations(List<Station> stations, Map<String, Integer> nodeNumbers) {
    for (Station station : stations) {
      byId.put(station.id(), station);
      station.nodes().forEach(node -> firstOfNode.putIfAbsent(node, station));
      nodesById.put(
          station.id(),
          station.nodes().stream().mapToInt(node -> nodeNumbers.getOrDefault(node, -1)).toArray());
    }
  }

  int[] nodesOf(String id) {
    return nodesById.getOrDefault(id, NO_NODES);
  }

  @Nullable Station at(String place) {
    return byId.getOrDefault(place, firstOfNode.get(place));
  }
}
