package io.yardmaster.model.review;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jspecify.annotations.Nullable;

/** The travel between two nodes of a batch problem, worked out plainly. Infinite is no way. */
final class Ways {
  private final Problem problem;
  private final Map<String, Integer> numbers = new HashMap<>();

  /** By the type of vehicle. */
  private final Map<@Nullable String, Graph<String, DefaultWeightedEdge>> roads = new HashMap<>();

  Ways(Problem problem) {
    this.problem = problem;
    problem.site().nodes().forEach(node -> numbers.put(node.id(), numbers.size()));
  }

  private Graph<String, DefaultWeightedEdge> roadsFor(@Nullable String type) {
    Graph<String, DefaultWeightedEdge> open =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    numbers.keySet().forEach(open::addVertex);
    for (Lane lane : problem.site().lanes()) {
      if (lane.admits(type)) {
        double length = Objects.requireNonNullElse(lane.length(), straight(lane.from(), lane.to()));
        open.setEdgeWeight(open.addEdge(lane.from(), lane.to()), length);
        if (!lane.oneWay()) {
          open.setEdgeWeight(open.addEdge(lane.to(), lane.from()), length);
        }
      }
    }
    return open;
  }

  double metres(Vehicle vehicle, String from, String to) {
    TravelMatrix matrix = problem.matrixOf(vehicle);
    if (from.equals(to)) {
      return 0;
    } else if (matrix != null) {
      return matrix.distance(numberOf(from), numberOf(to));
    }
    return problem.site().lanes().isEmpty()
        ? straight(from, to)
        : new DijkstraShortestPath<>(roads.computeIfAbsent(vehicle.type(), this::roadsFor))
            .getPathWeight(from, to);
  }

  /** How long the vehicle takes for that way, which is so many metres long. */
  double seconds(Vehicle vehicle, String from, String to, double metres) {
    TravelMatrix matrix = problem.matrixOf(vehicle);
    double unworn =
        matrix != null && matrix.hasTimes() && !from.equals(to)
            ? matrix.time(numberOf(from), numberOf(to))
            : metres / vehicle.speed();
    return unworn / problem.shiftOf(vehicle).speedShare();
  }

  double flightSeconds(Assistants assistants, String from, String to) {
    TravelMatrix matrix =
        assistants.matrix() == null ? null : problem.matrices().get(assistants.matrix());
    if (matrix == null || from.equals(to)) {
      return straight(from, to) / assistants.speed();
    }
    return matrix.hasTimes()
        ? matrix.time(numberOf(from), numberOf(to))
        : matrix.distance(numberOf(from), numberOf(to)) / assistants.speed();
  }

  private double straight(String from, String to) {
    List<Node> nodes = problem.site().nodes();
    return nodes.get(numberOf(from)).straightLineTo(nodes.get(numberOf(to)));
  }

  private int numberOf(String node) {
    return requireNonNull(numbers.get(node));
  }
}
