package io.yardmaster.model.graph;

import io.yardmaster.model.site.Node;

/** Straight lines between nodes, seen from above. */
public final class Segments {
  private Segments() {}

  public static double distance(Node point, Node from, Node to) {
    double alongX = to.x() - from.x();
    double alongY = to.y() - from.y();
    double offX = point.x() - from.x();
    double offY = point.y() - from.y();
    double square = alongX * alongX + alongY * alongY;
    double share =
        square == 0 ? 0 : Math.max(0, Math.min(1, (offX * alongX + offY * alongY) / square));
    return Math.hypot(offX - share * alongX, offY - share * alongY);
  }

  /** Whether each has an end on either side of the other. Lines that only touch do not cross. */
  public static boolean cross(Node from, Node to, Node otherFrom, Node otherTo) {
    return side(otherFrom, from, to) * side(otherTo, from, to) < 0
        && side(from, otherFrom, otherTo) * side(to, otherFrom, otherTo) < 0;
  }

  private static double side(Node point, Node from, Node to) {
    return Math.signum(
        (to.x() - from.x()) * (point.y() - from.y())
            - (to.y() - from.y()) * (point.x() - from.x()));
  }
}
