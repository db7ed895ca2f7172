package io.yardmaster.inference;

import io.yardmaster.model.site.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Up to ten vehicles and ten orders of a problem, by their numbers: what DeConNet takes at once.
 *
 * <p>The paper names divide and conquer, and gives no method. Ours cuts the orders across the
 * longer side of their pickups, and the vehicles in the same proportion, until each part fits.
 */
record Part(List<Integer> vehicles, List<Integer> orders) {
  static final int SIZE = 10;

  static List<Part> divide(Positions positions, int vehicleCount, int[] orders) {
    List<Part> parts = new ArrayList<>();
    if (orders.length > 0) {
      new Part(
              IntStream.range(0, vehicleCount).boxed().toList(),
              Arrays.stream(orders).boxed().toList())
          .divideInto(parts, positions);
    }
    return parts;
  }

  private void divideInto(List<Part> parts, Positions positions) {
    if (orders.size() <= SIZE) {
      parts.add(
          (vehicles.size() <= SIZE ? this : withNearestVehicles(positions)).leftToRight(positions));
      return;
    }
    List<Node> pickups = orders.stream().map(positions::first).toList();
    ToDoubleFunction<Node> axis =
        Positions.spread(pickups, Node::x) >= Positions.spread(pickups, Node::y)
            ? Node::x
            : Node::y;
    List<Integer> jobs = sorted(orders, order -> axis.applyAsDouble(positions.first(order)));
    List<Integer> fleet = sorted(vehicles, vehicle -> axis.applyAsDouble(positions.start(vehicle)));
    int count = (jobs.size() + SIZE - 1) / SIZE;
    int jobCut = jobs.size() * (count / 2) / count;
    int fleetCut = Math.max(1, Math.round((float) fleet.size() * jobCut / jobs.size()));
    // A last vehicle serves both sides.
    List<Integer> rest = fleet.subList(Math.min(fleetCut, fleet.size() - 1), fleet.size());
    new Part(fleet.subList(0, fleetCut), jobs.subList(0, jobCut)).divideInto(parts, positions);
    new Part(rest, jobs.subList(jobCut, jobs.size())).divideInto(parts, positions);
  }

  /** The network has a plane for each slot, and learns far sooner if slots say where things are. */
  private Part leftToRight(Positions positions) {
    return new Part(
        sorted(vehicles, vehicle -> positions.start(vehicle).x()),
        sorted(orders, order -> positions.first(order).x()));
  }

  private Part withNearestVehicles(Positions positions) {
    ToDoubleFunction<Integer> distance =
        vehicle ->
            orders.stream()
                .mapToDouble(
                    order -> positions.start(vehicle).straightLineTo(positions.first(order)))
                .min()
                .orElseThrow();
    return new Part(sorted(vehicles, distance).subList(0, SIZE), orders);
  }

  private static List<Integer> sorted(List<Integer> numbers, ToDoubleFunction<Integer> key) {
    return numbers.stream().sorted(Comparator.comparingDouble(key)).toList();
  }
}
