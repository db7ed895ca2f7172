package io.yardmaster.model.internal;

import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import java.util.HashSet;
import java.util.Set;

/** Where a site expects orders to stop. */
public final class WorkPlaces {
  private WorkPlaces() {}

  /** The ids of the nodes that have the role {@code station}, or are listed in a station. */
  public static Set<String> of(Site site) {
    Set<String> nodes = new HashSet<>();
    site.nodes().stream().filter(node -> node.has(Role.STATION)).map(Node::id).forEach(nodes::add);
    site.stations().forEach(station -> nodes.addAll(station.nodes()));
    return nodes;
  }
}
