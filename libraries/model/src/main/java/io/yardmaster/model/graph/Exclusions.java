package io.yardmaster.model.graph;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the places that two vehicles may not hold at once: the members of a group, and nodes and
 * lanes that lie closer together than the fleet's largest vehicle is wide.
 *
 * <p>A vehicle on a lane holds both its ends too. So a lane gets a rival by size only where its
 * ends do not already keep that rival free, and most lanes get none.
 */
final class Exclusions {
  private static final int MAX_PAIRS = 5_000_000;
  private static final long MAX_COMPARISONS = 2_000_000_000;
  // Places further apart in height are on different floors.
  private static final double HEADROOM_METRES = 2;
  private static final double TOLERANCE = 1e-9;
  private static final int[] NONE = {};

  private final SiteGraph graph;
  private final Set<Long> pairs = new HashSet<>();
  private final double clearance;

  /** A node has the same two ends. Low and high bound it along the axis of the sweep. */
  private record Shape(int place, Node from, Node to, double low, double high) {}

  private Exclusions(SiteGraph graph) {
    this.graph = graph;
    clearance =
        graph.site().vehicles().stream().mapToDouble(Vehicle::size).max().orElse(0) - TOLERANCE;
  }

  /** Each place's rivals, in ascending order. */
  static int[][] of(SiteGraph graph) {
    Exclusions exclusions = new Exclusions(graph);
    graph.site().groups().forEach(exclusions::addGroup);
    if (exclusions.clearance > 0) {
      exclusions.addClosePlaces();
    }
    return exclusions.byPlace();
  }

  private void addGroup(Group group) {
    int[] members =
        IntStream.concat(
                group.nodes().stream().mapToInt(graph::node),
                group.lanes().stream()
                    .mapToInt(
                        lane -> graph.linkBetween(graph.node(lane.from()), graph.node(lane.to())))
                    .map(link -> graph.nodeCount() + link))
            .distinct()
            .toArray();
    for (int one = 0; one < members.length; one++) {
      for (int other = 0; other < one; other++) {
        add(members[one], members[other]);
      }
    }
  }

  private void addClosePlaces() {
    List<Shape> shapes = shapes();
    shapes.sort(Comparator.comparingDouble(Shape::low));
    long comparisons = 0;
    for (int index = 0; index < shapes.size(); index++) {
      Shape one = shapes.get(index);
      int next = index + 1;
      for (; next < shapes.size() && shapes.get(next).low() < one.high() + clearance; next++) {
        if (exclude(one, shapes.get(next))) {
          add(one.place(), shapes.get(next).place());
        }
      }
      comparisons += next - index;
      if (comparisons > MAX_COMPARISONS) {
        throw tooCrowded();
      }
    }
  }

  /** A lane from one map to another has no shape, since the maps' axes need not agree. */
  private List<Shape> shapes() {
    List<Node> nodes = graph.site().nodes();
    boolean alongX =
        nodes.stream().mapToDouble(Node::x).distinct().count()
            >= nodes.stream().mapToDouble(Node::y).distinct().count();
    List<Shape> shapes = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      shapes.add(shape(node, nodes.get(node), nodes.get(node), alongX));
    }
    BitSet seen = new BitSet();
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      Node from = nodes.get(graph.tail(arc));
      Node to = nodes.get(graph.head(arc));
      if (!seen.get(graph.link(arc)) && Objects.equals(from.map(), to.map())) {
        seen.set(graph.link(arc));
        shapes.add(shape(graph.linkPlace(arc), from, to, alongX));
      }
    }
    return shapes;
  }

  private static Shape shape(int place, Node from, Node to, boolean alongX) {
    double one = alongX ? from.x() : from.y();
    double other = alongX ? to.x() : to.y();
    return new Shape(place, from, to, Math.min(one, other), Math.max(one, other));
  }

  private boolean exclude(Shape one, Shape other) {
    if (apart(one.from().y(), one.to().y(), other.from().y(), other.to().y(), clearance)
        || apart(one.from().x(), one.to().x(), other.from().x(), other.to().x(), clearance)
        || !onOneFloor(one.from(), one.to(), other.from(), other.to())) {
      return false;
    }
    boolean oneIsNode = one.place() < graph.nodeCount();
    boolean otherIsNode = other.place() < graph.nodeCount();
    if (oneIsNode && otherIsNode) {
      return areClose(one.from(), other.from());
    } else if (oneIsNode || otherIsNode) {
      return oneIsNode ? passes(other, one.from()) : passes(one, other.from());
    }
    return Segments.cross(one.from(), one.to(), other.from(), other.to());
  }

  /** Whether a lane comes close to a node that neither of its ends is close to. */
  private boolean passes(Shape lane, Node node) {
    return Segments.distance(node, lane.from(), lane.to()) < clearance
        && !areClose(node, lane.from())
        && !areClose(node, lane.to());
  }

  private boolean areClose(Node one, Node other) {
    return onOneFloor(one, one, other, other) && Segments.distance(one, other, other) < clearance;
  }

  private static boolean onOneFloor(Node from, Node to, Node otherFrom, Node otherTo) {
    return Objects.equals(from.map(), otherFrom.map())
        && !apart(from.z(), to.z(), otherFrom.z(), otherTo.z(), HEADROOM_METRES);
  }

  private static boolean apart(
      double from, double to, double otherFrom, double otherTo, double gap) {
    return Math.min(from, to) - Math.max(otherFrom, otherTo) > gap
        || Math.min(otherFrom, otherTo) - Math.max(from, to) > gap;
  }

  private void add(int one, int other) {
    pairs.add((long) Math.min(one, other) * graph.placeCount() + Math.max(one, other));
    if (pairs.size() > MAX_PAIRS) {
      throw tooCrowded();
    }
  }

  private static BadInputException tooCrowded() {
    return new BadInputException(
        "groups and vehicle sizes make too many places exclude each other: the limit is "
            + MAX_PAIRS
            + " pairs; are sizes and positions both in metres?");
  }

  private int[][] byPlace() {
    int places = graph.placeCount();
    long[] sorted = pairs.stream().mapToLong(Long::longValue).sorted().toArray();
    int[] counts = new int[places];
    for (long pair : sorted) {
      counts[(int) (pair / places)]++;
      counts[(int) (pair % places)]++;
    }
    int[][] rivals = new int[places][];
    Arrays.setAll(rivals, place -> counts[place] == 0 ? NONE : new int[counts[place]]);
    Arrays.fill(counts, 0);
    for (long pair : sorted) {
      int one = (int) (pair / places);
      int other = (int) (pair % places);
      rivals[one][counts[one]++] = other;
      rivals[other][counts[other]++] = one;
    }
    return rivals;
  }
}
