package io.yardmaster.model.layout;

import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Joins the levels of an Open-RMF file by its lifts. Each lift is a group. */
final class RmfLifts {
  /** A ride is at least this long, since navigation graphs give no elevations. */
  private static final double LEAST_RIDE_METRES = 3;

  private static final int MOST_LIFTS = 200;

  /** A lift's floor plan. {@code back} turns the site's axes onto its own. */
  private record Shaft(
      String name, Point centre, Point back, double width, double depth, Set<String> levels) {
    boolean holds(Node node) {
      Point own = new Point(node.x(), node.y()).minus(centre).times(back);
      return levels.contains(node.map())
          && Math.abs(own.x()) < width / 2
          && Math.abs(own.y()) < depth / 2;
    }
  }

  private final Draft draft;
  private final List<Shaft> shafts = new ArrayList<>();
  private final Map<String, List<Node>> cabins = new LinkedHashMap<>();

  RmfLifts(Draft draft) {
    this.draft = draft;
  }

  /** A building file may leave it to a vertex's position to say that it is in a lift. */
  void readShafts(Part file, Function<String, UnaryOperator<Point>> frameOf) {
    Map<String, Part> lifts = file.partsByName("lifts");
    Limits.requireAtMost(lifts.size(), MOST_LIFTS, "lifts");
    lifts.forEach(
        (name, lift) -> {
          if (lift.has("x") && lift.has("y")) {
            double yaw = lift.number("yaw", Range.COORDINATE, 0);
            shafts.add(
                new Shaft(
                    name,
                    frameOf.apply(lift.text("reference_floor_name")).apply(RmfLevel.position(lift)),
                    new Point(Math.cos(yaw), -Math.sin(yaw)),
                    lift.number("width", Range.AMOUNT, 0),
                    lift.number("depth", Range.AMOUNT, 0),
                    lift.keys("level_doors")));
          }
        });
  }

  /** Notes the node if it is in a lift, and says whether it is. */
  boolean claim(Node node, Part vertex) {
    String named = vertex.optionalId(vertex.has("lift_cabin") ? "lift_cabin" : "lift");
    String lift =
        named != null
            ? named
            : shafts.stream()
                .filter(shaft -> shaft.holds(node))
                .map(Shaft::name)
                .findFirst()
                .orElse(null);
    if (lift != null) {
      cabins.computeIfAbsent(lift, name -> new ArrayList<>()).add(node);
    }
    return lift != null;
  }

  void join() {
    cabins.forEach(
        (lift, stops) -> {
          stops.sort(Comparator.comparingDouble(Node::z));
          stops.forEach(stop -> draft.addToGroup(lift, stop.id()));
          for (int index = 1; index < stops.size(); index++) {
            Node below = stops.get(index - 1);
            Node above = stops.get(index);
            boolean rides = !Objects.equals(below.map(), above.map());
            Double length =
                rides && below.straightLineTo(above) < LEAST_RIDE_METRES ? LEAST_RIDE_METRES : null;
            draft.addLane(new Lane(below.id(), above.id(), length, null, false));
            draft.addToGroup(lift, below.id(), above.id());
          }
        });
  }
}
