package io.yardmaster.gateway.vda;

import io.yardmaster.model.site.Lane;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A VDA 5050 order or an update of one, in no particular version.
 *
 * @param firstSequence the sequence id of the first node; the others follow from it
 * @param released how many of the nodes, from the first on, are the base
 * @param lanes the one that leads to each node but the first
 * @param action what to do on the first node
 */
public record VehicleOrder(
    String id,
    long update,
    long firstSequence,
    int released,
    List<Waypoint> nodes,
    List<Lane> lanes,
    @Nullable Action action) {

  /** A node as a vehicle sees it. It counts as reached within {@code deviation} metres. */
  public record Waypoint(
      String id, double x, double y, String map, double deviation, @Nullable Double theta) {}

  /** An order has one action at most, which can therefore be named after it. */
  public static String actionId(String orderId) {
    return orderId + ".a";
  }

  public List<String> horizon() {
    return nodes.stream().skip(released).map(Waypoint::id).toList();
  }
}
