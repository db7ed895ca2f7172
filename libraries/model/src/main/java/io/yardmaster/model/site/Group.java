package io.yardmaster.model.site;

import java.util.List;

/** Nodes and lanes that together hold one vehicle at a time, such as a block, door or lift. */
public record Group(String id, List<String> nodes, List<LaneEnds> lanes) {
  /** Names all lanes between two nodes, whichever way they run. */
  public record LaneEnds(String from, String to) {}

  public Group {
    nodes = List.copyOf(nodes);
    lanes = List.copyOf(lanes);
  }
}
