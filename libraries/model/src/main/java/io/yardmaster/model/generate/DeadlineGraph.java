package io.yardmaster.model.generate;

import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphTests;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * Tasks with deadlines on a random road graph, for teams of a vehicle and its assistants, after
 * section 5.1 of Zhou, Di and Xing (2021).
 *
 * <p>Each two nodes are joined with the probability 6 over their number, by a road of 1 to 10 s. A
 * graph that falls apart is drawn again. Teams must be back within twice the diameter, and a task's
 * deadline lies between that and the drive to it. A flight takes from 2 s up to as long as the
 * drive, and the endurance is twice the median flight. All of these are whole numbers.
 *
 * @param straight whether assistants fly in straight lines, in place of the paper's random matrix
 */
public record DeadlineGraph(
    int tasks, int principals, int assistants, boolean straight, long seed) {
  private static final String DEPOT = "depot";
  private static final double MEAN_DEGREE = 6;
  private static final int LONGEST_ROAD = 10;

  /**
   * Nodes lie in a square of this side, where straight flights take about as long as the paper's.
   */
  private static final int SIDE = 24;

  private static final double STRAIGHT_SPEED = 2;

  public DeadlineGraph {
    new Range(1, 1000).check("the number of orders", tasks);
    new Range(1, 200).check("the number of vehicles", principals);
    new Range(0, Assistants.MAX_COUNT).check("the number of assistants", assistants);
  }

  /** The problem, with the objective {@code served}. One seed gives all teams the same tasks. */
  public Problem problem() {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Node> nodes =
        IntStream.rangeClosed(0, tasks)
            .mapToObj(index -> Node.at(idOf(index), coordinate(random), coordinate(random)))
            .toList();
    Graph<Integer, DefaultWeightedEdge> roads = roads(random);
    double[][] drives = drives(roads);
    double returnBy = 2 * Arrays.stream(drives).flatMapToDouble(Arrays::stream).max().orElse(0);
    List<Order> orders = new ArrayList<>();
    for (int task = 1; task <= tasks; task++) {
      double deadline = between(drives[0][task] + 1, returnBy - 1, random);
      orders.add(
          Order.named(idOf(task))
              .visit(new Stop(idOf(task), 0, deadline, 0))
              .onLate(OnLate.REJECT)
              .build());
    }
    double[][] flights = flights(nodes, drives, random);
    Assistants team =
        new Assistants(
            assistants,
            straight ? STRAIGHT_SPEED : 1,
            2 * median(flights),
            null,
            straight ? null : "air");
    List<Vehicle> fleet =
        IntStream.rangeClosed(1, principals)
            .mapToObj(number -> Vehicle.at("p" + number, DEPOT))
            .toList();
    Map<String, Shift> shifts = new HashMap<>();
    fleet.forEach(vehicle -> shifts.put(vehicle.id(), Shift.endingAt(DEPOT, returnBy).with(team)));
    return new Problem(
        new Site("teams", Spacing.CLEAR, nodes, lanes(roads), fleet),
        orders,
        Objective.SERVED,
        shifts,
        Map.of(),
        straight ? Map.of() : Map.of("air", new TravelMatrix(flights, null)));
  }

  private Graph<Integer, DefaultWeightedEdge> roads(Random random) {
    while (true) {
      Graph<Integer, DefaultWeightedEdge> roads =
          new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
      for (int node = 0; node <= tasks; node++) {
        roads.addVertex(node);
        for (int other = 0; other < node; other++) {
          if (random.nextDouble() < MEAN_DEGREE / (tasks + 1)) {
            roads.setEdgeWeight(roads.addEdge(other, node), between(1, LONGEST_ROAD, random));
          }
        }
      }
      if (GraphTests.isConnected(roads)) {
        return roads;
      }
    }
  }

  private double[][] drives(Graph<Integer, DefaultWeightedEdge> roads) {
    var search = new DijkstraShortestPath<>(roads);
    return IntStream.rangeClosed(0, tasks)
        .mapToObj(search::getPaths)
        .map(paths -> IntStream.rangeClosed(0, tasks).mapToDouble(paths::getWeight).toArray())
        .toArray(double[][]::new);
  }

  private double[][] flights(List<Node> nodes, double[][] drives, Random random) {
    double[][] seconds = new double[tasks + 1][tasks + 1];
    for (int node = 0; node <= tasks; node++) {
      for (int other = 0; other < node; other++) {
        double drive = drives[node][other];
        seconds[node][other] =
            straight
                ? nodes.get(node).straightLineTo(nodes.get(other)) / STRAIGHT_SPEED
                : between(Math.min(2, drive), drive, random);
        seconds[other][node] = seconds[node][other];
      }
    }
    return seconds;
  }

  /** Over the pairs of different nodes, to a hundredth. */
  private static double median(double[][] table) {
    double[] sorted =
        IntStream.range(0, table.length)
            .boxed()
            .flatMapToDouble(row -> Arrays.stream(table[row], 0, row))
            .sorted()
            .toArray();
    return Math.round(50 * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2])) / 100.0;
  }

  private static List<Lane> lanes(Graph<Integer, DefaultWeightedEdge> roads) {
    return roads.edgeSet().stream()
        .map(
            road ->
                new Lane(
                    idOf(roads.getEdgeSource(road)),
                    idOf(roads.getEdgeTarget(road)),
                    roads.getEdgeWeight(road),
                    null,
                    false))
        .toList();
  }

  /** A whole number from the one to the other; the first, if the second is less. */
  private static double between(double least, double most, Random random) {
    return least + random.nextInt(Math.max(1, (int) (most - least) + 1));
  }

  private static double coordinate(Random random) {
    return random.nextInt(100 * SIDE + 1) / 100.0;
  }

  private static String idOf(int node) {
    return node == 0 ? DEPOT : "t" + node;
  }
}
