package io.yardmaster.simulator.audit;

import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Checks that no two vehicles were in one group, and that their bodies never overlapped. */
final class ExclusionAudit {
  private static final double HEADROOM_METRES = 2;

  private ExclusionAudit() {}

  static void check(List<Group> groups, List<Stint> stints) {
    if (groups.isEmpty() && stints.stream().allMatch(stint -> stint.vehicle().size() == 0)) {
      return;
    }
    List<Stint> current = new ArrayList<>();
    // A vehicle that is removed as it arrives is gone before another sets off in that instant.
    Comparator<Stint> inTurn =
        Comparator.comparingDouble(Stint::start).thenComparingDouble(Stint::end);
    for (Stint stint : stints.stream().sorted(inTurn).toList()) {
      current.removeIf(old -> old.end() <= stint.start() + TraceAudit.TOLERANCE);
      List<Group> entered = groups.stream().filter(group -> isIn(group, stint)).toList();
      for (Stint other : current) {
        if (!other.vehicle().equals(stint.vehicle())) {
          for (Group group : entered) {
            Foul.unless(!isIn(group, other), "%s and %s share group %s", stint, other, group.id());
          }
          Foul.unless(!overlap(stint, other), "%s and %s touch", stint, other);
        }
      }
      current.add(stint);
    }
  }

  private static boolean isIn(Group group, Stint stint) {
    String from = stint.from().id();
    String to = stint.to().id();
    return group.nodes().contains(from)
        || group.nodes().contains(to)
        || group.lanes().contains(new Group.LaneEnds(from, to))
        || group.lanes().contains(new Group.LaneEnds(to, from));
  }

  /** The later stint is given first. A roomy node is taken to have room for its vehicles. */
  private static boolean overlap(Stint one, Stint other) {
    boolean onOneFloor =
        Stream.of(one.to(), other.from(), other.to())
            .allMatch(
                node ->
                    Objects.equals(node.map(), one.from().map())
                        && Math.abs(node.z() - one.from().z()) <= HEADROOM_METRES);
    if (!onOneFloor || other.touches(one.from()) || other.touches(one.to())) {
      return false;
    }
    double start = one.start();
    double end = Math.min(Math.min(one.end(), other.end()), start + 1e9);
    double x = one.at(start, Node::x) - other.at(start, Node::x);
    double y = one.at(start, Node::y) - other.at(start, Node::y);
    double changeX = one.at(end, Node::x) - other.at(end, Node::x) - x;
    double changeY = one.at(end, Node::y) - other.at(end, Node::y) - y;
    double square = changeX * changeX + changeY * changeY;
    double nearest =
        square == 0 ? 0 : Math.max(0, Math.min(1, -(x * changeX + y * changeY) / square));
    return Math.hypot(x + nearest * changeX, y + nearest * changeY)
        < (one.vehicle().size() + other.vehicle().size()) / 2 - TraceAudit.TOLERANCE;
  }
}
