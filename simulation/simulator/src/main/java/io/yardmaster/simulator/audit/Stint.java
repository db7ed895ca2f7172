package io.yardmaster.simulator.audit;

import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A span in which a vehicle stands on a node, or drives from one to the next. */
record Stint(Vehicle vehicle, Node from, Node to, double start, double end) {
  /** A journey's stints, in order. One that has no end lasts for ever. */
  static List<Stint> of(Vehicle vehicle, List<Visit> visits, Function<String, Node> nodes) {
    List<Stint> stints = new ArrayList<>();
    for (int index = 0; index < visits.size(); index++) {
      Visit visit = visits.get(index);
      Node node = nodes.apply(visit.node());
      double left = orNever(visit.departure());
      stints.add(new Stint(vehicle, node, node, orNever(visit.arrival()), left));
      if (index + 1 < visits.size()) {
        Visit next = visits.get(index + 1);
        stints.add(
            new Stint(vehicle, node, nodes.apply(next.node()), left, orNever(next.arrival())));
      }
    }
    return stints;
  }

  private static double orNever(@Nullable Double time) {
    return time == null ? Double.POSITIVE_INFINITY : time;
  }

  boolean moves() {
    return !from.equals(to);
  }

  boolean touches(Node node) {
    return from.equals(node) || to.equals(node);
  }

  /** One coordinate of where the vehicle is, if it drives at an even pace. */
  double at(double time, ToDoubleFunction<Node> axis) {
    double share = moves() ? (time - start) / (end - start) : 0;
    return axis.applyAsDouble(from) + share * (axis.applyAsDouble(to) - axis.applyAsDouble(from));
  }

  @Override
  public String toString() {
    return "vehicle %s (%s to %s, %s to %s)"
        .formatted(vehicle.id(), from.id(), to.id(), start, end);
  }
}
