package io.yardmaster.tactical.live;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.tactical.routing.WarmStart;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Asks for a warm start when a burst of orders meets an empty plan. That is the one moment at which
 * live planning has a batch problem, and no sequences of the last round to go on from.
 *
 * <p>The answer only becomes {@link Seeds}. An order with no sound place in it is inserted as
 * usual, and the search may move any order before its pickup is released.
 */
final class BurstAdvice {
  /** The rest of the round's time is left for the search. */
  private static final double SHARE_OF_ROUND = 0.5;

  private static final Duration WITHOUT_CLOCK = Duration.ofSeconds(10);

  /** The table of ways grows with the square of the vehicles and stops in it. */
  private static final int MAX_PLACES = 400;

  private final WarmStart warmStart;
  private final Duration budget;
  private final SiteGraph graph;
  private final Workload work;
  private final Tour[] tours;
  private final Seeds seeds;
  private boolean seeded;

  BurstAdvice(
      WarmStart warmStart,
      PlannerSettings settings,
      SiteGraph graph,
      Workload work,
      Tour[] tours,
      Seeds seeds) {
    this.warmStart = warmStart;
    this.graph = graph;
    this.work = work;
    this.tours = tours;
    this.seeds = seeds;
    budget =
        settings.roundMillis() > 0
            ? Duration.ofNanos((long) (1e6 * SHARE_OF_ROUND * settings.roundMillis()))
            : WITHOUT_CLOCK;
  }

  /** Takes the orders that are about to be placed. */
  void seek(List<OrderRecord> burst) {
    if (work.size() > 0 || !warmStart.suits(burst.size()) || !seeds.isEmpty()) {
      return;
    }
    long began = System.nanoTime();
    List<Tour> fleet = Arrays.stream(tours).filter(tour -> tour.available).toList();
    if (fleet.size() < 2
        || fleet.size() + 2 * burst.size() > MAX_PLACES
        || !burst.stream().allMatch(record -> isPlain(record.order()))) {
      return;
    }
    Problem problem = problemOf(fleet, burst);
    Set<String> asked = problem.orders().stream().map(Order::id).collect(Collectors.toSet());
    Map<String, List<StopId>> sequences = new LinkedHashMap<>();
    warmStart
        .suggest(problem, budget.minusNanos(System.nanoTime() - began))
        .forEach(
            (vehicle, stops) ->
                sequences.put(
                    vehicle, stops.stream().filter(stop -> asked.contains(stop.order())).toList()));
    seeds.add(sequences, graph);
    seeded = true;
  }

  /** Forgets the answer once its orders are placed, so that it does not outlive them. */
  void forget() {
    if (seeded) {
      seeds.clear();
      seeded = false;
    }
  }

  /**
   * Advice knows nothing of urgency, so it must have no say over an order that can be late. Nor
   * does it know lists and stations.
   */
  private boolean isPlain(Order order) {
    return order.listedStops().isEmpty()
        && order.priority() == 0
        && order.after().isEmpty()
        && order.vehicle() == null
        && order.energy() == 0
        && Stream.of(order.firstStop(), order.lastStop())
            .allMatch(
                stop ->
                    stop.earliest() == 0 && stop.latest() == null && graph.node(stop.node()) >= 0);
  }

  /** The site is cut down to the nodes in use, and the ways between them become a matrix. */
  private Problem problemOf(List<Tour> fleet, List<OrderRecord> burst) {
    int[] slots = burst.stream().mapToInt(work::add).toArray();
    // By node, some stop that lies on it, or -1.
    Map<Integer, Integer> stopAt = new LinkedHashMap<>();
    fleet.forEach(tour -> stopAt.put(tour.nodes[0], -1));
    for (int slot : slots) {
      for (int stop = work.stops.first(slot); stop <= work.stops.last(slot); stop++) {
        stopAt.put(work.stops.node(stop), stop);
      }
    }
    TravelMatrix ways = waysBetween(stopAt, fleet.get(0));
    Arrays.stream(slots).forEach(work::remove);
    Site site =
        new Site(
            graph.site().id(),
            Spacing.CLEAR,
            stopAt.keySet().stream().map(node -> Node.at(graph.nodeId(node), 0, 0)).toList(),
            List.of(),
            fleet.stream().map(this::standingAtItsAnchor).toList());
    List<Order> orders = burst.stream().map(record -> releasedAtOnce(record.order())).toList();
    return new Problem(
        site, orders, Objective.MAKESPAN, Map.of(), Map.of(), Map.of(TravelMatrix.DEFAULT, ways));
  }

  /** In metres of one vehicle's driving. No route leads to a node that is only a start. */
  private TravelMatrix waysBetween(Map<Integer, Integer> stopAt, Tour model) {
    return new TravelMatrix(
        stopAt.keySet().stream()
            .map(
                from ->
                    stopAt.values().stream()
                        .mapToDouble(
                            stop ->
                                stop < 0
                                    ? 0
                                    : model.spec.speed()
                                        * work.legs.toStop(model.vehicle, from, stop))
                        .toArray())
            .toArray(double[][]::new),
        null);
  }

  private Vehicle standingAtItsAnchor(Tour tour) {
    Vehicle spec = tour.spec;
    return new Vehicle(
        spec.id(), graph.nodeId(tour.nodes[0]), spec.speed(), spec.capacity(), spec.skills(), null);
  }

  private static Order releasedAtOnce(Order order) {
    return Order.named(order.id())
        .pickup(order.pickup())
        .delivery(order.delivery())
        .visit(order.visit())
        .load(order.load())
        .skills(order.skills())
        .build();
  }
}
