package io.yardmaster.model.graph;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds the places that two vehicles may not hold at once: the members of a group, and nodes and
 * lanes that lie closer together than the fleet's largest vehicle is wide.
 *
 * <p>A vehicle on a lane holds both its ends too. So a lane gets a rival by size only where its
 * ends do not already keep that rival free, and most lanes get none.
 *
 * <p>Pairs are counted before any is stored, so a site with too many is refused in little memory.
 */
final class Exclusions {
  private static final int MAX_PAIRS = 5_000_000;
  private static final long MAX_COMPARISONS = 2_000_000_000;
  // Places further apart in height are on different floors.
  private static final double HEADROOM_METRES = 2;
  private static final double TOLERANCE = 1e-9;
  private static final int[] NONE = {};

  private final SiteGraph graph;
  private final int[][] groups;
  private final List<Shape> shapes;
  private final double clearance;

  /** A node has the same two ends. Low and high bound it along the axis of the sweep. */
  private record Shape(int place, Node from, Node to, double low, double high) {}

  private Exclusions(SiteGraph graph) {
    this.graph = graph;
    clearance =
        graph.site().vehicles().stream().mapToDouble(Vehicle::size).max().orElse(0) - TOLERANCE;
    groups = graph.site().groups().stream().map(this::members).toArray(int[][]::new);
    shapes = clearance > 0 ? shapes() : new ArrayList<>();
    shapes.sort(Comparator.comparingDouble(Shape::low));
  }

  private interface PairVisitor {
    void visit(int one, int other);
  }

  /** Each place's rivals, in ascending order. */
  static int[][] of(SiteGraph graph) {
    return new Exclusions(graph).byPlace();
  }

  private int[][] byPlace() {
    requireFewComparisons();
    int[] counts = new int[graph.placeCount()];
    forEachGroupedPair(counterInto(counts));
    forEachClosePair(counterInto(counts));

    int[][] rivals = new int[counts.length][];
    Arrays.setAll(rivals, place -> counts[place] == 0 ? NONE : new int[counts[place]]);
    PairVisitor store =
        (one, other) -> {
          rivals[one][--counts[one]] = other;
          rivals[other][--counts[other]] = one;
        };
    forEachGroupedPair(store);
    forEachClosePair(store);

    // Two places may be both in one group and close.
    Arrays.setAll(
        rivals,
        place ->
            rivals[place].length < 2
                ? rivals[place]
                : IntStream.of(rivals[place]).sorted().distinct().toArray());
    if (Arrays.stream(rivals).mapToLong(some -> some.length).sum() > 2L * MAX_PAIRS) {
      throw tooCrowded();
    }
    return rivals;
  }

  private static PairVisitor counterInto(int[] counts) {
    int[] total = {0};
    return (one, other) -> {
      counts[one]++;
      counts[other]++;
      if (++total[0] > MAX_PAIRS) {
        throw tooCrowded();
      }
    };
  }

  private int[] members(Group group) {
    return IntStream.concat(
            group.nodes().stream().mapToInt(graph::node),
            group.lanes().stream()
                .mapToInt(lane -> graph.linkBetween(graph.node(lane.from()), graph.node(lane.to())))
                .map(link -> graph.nodeCount() + link))
        .distinct()
        .toArray();
  }

  /** Each pair once, in however many groups it is. */
  private void forEachGroupedPair(PairVisitor visitor) {
    Map<Integer, List<int[]>> groupsByPlace = new HashMap<>();
    for (int[] group : groups) {
      IntStream.of(group)
          .forEach(
              place -> groupsByPlace.computeIfAbsent(place, none -> new ArrayList<>()).add(group));
    }
    int[] lastPairedWith = new int[groups.length == 0 ? 0 : graph.placeCount()];
    groupsByPlace.forEach(
        (place, own) -> {
          for (int[] group : own) {
            for (int other : group) {
              if (other < place && lastPairedWith[other] != place) {
                lastPairedWith[other] = place;
                visitor.visit(place, other);
              }
            }
          }
        });
  }

  private void forEachClosePair(PairVisitor visitor) {
    for (int index = 0; index < shapes.size(); index++) {
      Shape one = shapes.get(index);
      for (Shape other : shapes.subList(index + 1, endOfSweep(index))) {
        if (exclude(one, other)) {
          visitor.visit(one.place(), other.place());
        }
      }
    }
  }

  private void requireFewComparisons() {
    if (IntStream.range(0, shapes.size()).mapToLong(index -> endOfSweep(index) - index).sum()
        > MAX_COMPARISONS) {
      throw tooCrowded();
    }
  }

  /** The first later shape that begins too far on to come close to this one. */
  private int endOfSweep(int index) {
    double reach = shapes.get(index).high() + clearance;
    int low = index + 1;
    int high = shapes.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (shapes.get(middle).low() < reach) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A lane from one map to another has no shape, since the maps' axes need not agree. */
  private List<Shape> shapes() {
    List<Node> nodes = graph.site().nodes();
    boolean alongX =
        nodes.stream().mapToDouble(Node::x).distinct().count()
            >= nodes.stream().mapToDouble(Node::y).distinct().count();
    List<Shape> all = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      all.add(shape(node, nodes.get(node), nodes.get(node), alongX));
    }
    BitSet seen = new BitSet();
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      Node from = nodes.get(graph.tail(arc));
      Node to = nodes.get(graph.head(arc));
      if (!seen.get(graph.link(arc)) && Objects.equals(from.map(), to.map())) {
        seen.set(graph.link(arc));
        all.add(shape(graph.linkPlace(arc), from, to, alongX));
      }
    }
    return all;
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

  private static BadInputException tooCrowded() {
    return new BadInputException(
        "groups and vehicle sizes make too many places exclude each other: the limit is "
            + MAX_PAIRS
            + " pairs; are sizes and positions both in metres?");
  }
}
