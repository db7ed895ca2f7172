package io.yardmaster.model.endpoints;

import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import java.util.stream.IntStream;

/**
 * Where a path may end under Token Passing: a site's stations and parking places. All other nodes
 * are aisle.
 */
public final class Endpoints {
  private final boolean[] isEndpoint;
  private final boolean[] isParking;
  private final int[] nodes;
  private long places;
  private long parkingPlaces;

  public Endpoints(Site site) {
    isEndpoint = new boolean[site.nodes().size()];
    isParking = new boolean[isEndpoint.length];
    for (int index = 0; index < isEndpoint.length; index++) {
      Node node = site.nodes().get(index);
      isParking[index] = node.has(Role.PARKING) && !node.has(Role.STATION);
      isEndpoint[index] = node.has(Role.PARKING) || node.has(Role.STATION);
      places += isEndpoint[index] ? node.capacity() : 0;
      parkingPlaces += isParking[index] ? node.capacity() : 0;
    }
    nodes = IntStream.range(0, isEndpoint.length).filter(node -> isEndpoint[node]).toArray();
  }

  public boolean includes(int node) {
    return isEndpoint[node];
  }

  /** Whether the node is a parking place and no station: the literature's non-task endpoint. */
  public boolean isParking(int node) {
    return isParking[node];
  }

  public int count() {
    return nodes.length;
  }

  /** The node of an endpoint, counted from 0 in the site's order. */
  public int node(int index) {
    return nodes[index];
  }

  /** How many vehicles all endpoints hold. */
  long places() {
    return places;
  }

  long parkingPlaces() {
    return parkingPlaces;
  }
}
