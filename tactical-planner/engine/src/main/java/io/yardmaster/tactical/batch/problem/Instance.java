package io.yardmaster.tactical.batch.problem;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A valid problem as arrays, shared by all threads.
 *
 * <p>An order's number is its slot in the {@link StopTable} that live planning uses too, and stops
 * are numbered as there. A stop at a station has a <em>variant</em>, with a number of its own, for
 * each of the station's nodes. A route holds variants, and what is kept "by stop" is kept for each.
 */
public final class Instance {
  /** How far a limit may be overstepped through rounding. */
  public static final double TOLERANCE = 1e-6;

  public final Problem problem;
  public final int orderCount;
  public final int vehicleCount;
  public final Map<String, Integer> orderNumbers = new HashMap<>();
  public final List<VehicleType> types;
  public final VehicleType[] typeOf;
  public final Precedence precedence;

  /** Knows only the {@link #original} of each stop. */
  public final StopTable stops;

  private final StopNumbers numbers;
  private final int[] orderOfStop;
  private final boolean[] endsOrder;

  /** By stop. */
  public final int[] place;

  /** By stop; no earlier than its order's release. */
  public final double[] earliest;

  /** By stop, the latest start that is allowed. */
  public final double[] latest;

  /** By stop, the latest start that is not tardy, where being so is allowed. */
  public final double[] due;

  /** By stop, what it adds to the load aboard. */
  public final double[] loadChange;

  /** By order, whether it is a pickup and its delivery. */
  public final boolean[] paired;

  /**
   * By order, whether it is {@link #paired} or has one stop, has no choice of nodes, and collects
   * nothing.
   */
  public final boolean[] simple;

  /** By order, what it has aboard from the vehicle's start. */
  public final double[] preloaded;

  /** By order, what it has aboard from its last stop to the vehicle's end. */
  public final double[] collected;

  /** By order. */
  public final double[] latePenalty;

  /** By order, how much more profit there is with it than without, before any cost. */
  public final double[] worth;

  /** By order. */
  public final double[] releases;

  /** By vehicle, an empty list. */
  public final Flight[][] noFlights;

  final double rejectPenalties;
  public final boolean hasHardDeadlines;
  public final boolean hasDueTimes;

  public Instance(Problem problem) {
    this.problem = problem;
    List<Order> orders = problem.orders();
    orderCount = orders.size();
    vehicleCount = problem.site().vehicles().size();
    orders.forEach(order -> orderNumbers.put(order.id(), orderNumbers.size()));
    precedence = new Precedence(orders, orderNumbers);
    Places places = new Places(problem);
    numbers = new StopNumbers(orders, places);
    stops = numbers.table;
    orderOfStop = numbers.order;
    types = VehicleType.of(problem, places, numbers);
    typeOf = new VehicleType[vehicleCount];
    types.forEach(type -> Arrays.stream(type.vehicles).forEach(vehicle -> typeOf[vehicle] = type));
    place = numbers.place;
    endsOrder = new boolean[place.length];
    earliest = new double[place.length];
    latest = new double[place.length];
    due = new double[place.length];
    loadChange = new double[place.length];
    paired = new boolean[orderCount];
    simple = new boolean[orderCount];
    preloaded = new double[orderCount];
    collected = orders.stream().mapToDouble(problem::collectedBy).toArray();
    Arrays.fill(latest, Double.POSITIVE_INFINITY);
    Arrays.fill(due, Double.POSITIVE_INFINITY);
    IntStream.range(0, orderCount).forEach(this::describe);
    releases = orders.stream().mapToDouble(Order::release).toArray();
    noFlights = new Flight[vehicleCount][0];
    latePenalty = orders.stream().mapToDouble(Order::latePenalty).toArray();
    worth = orders.stream().mapToDouble(order -> order.revenue() + order.rejectPenalty()).toArray();
    rejectPenalties = orders.stream().mapToDouble(Order::rejectPenalty).sum();
    hasDueTimes = Arrays.stream(due).anyMatch(Double::isFinite);
    hasHardDeadlines =
        Arrays.stream(latest).anyMatch(Double::isFinite)
            || types.stream().anyMatch(type -> Double.isFinite(type.returnBy));
  }

  private void describe(int index) {
    Order order = order(index);
    paired[index] = order.pickup() != null;
    simple[index] = order.hasShortForm() && collected[index] == 0;
    int last = lastStopOf(index);
    for (int stop = firstStopOf(index); stop <= last; stop++) {
      simple[index] &= variantsOf(stop).length == 1;
      for (int variant : variantsOf(stop)) {
        endsOrder[variant] = stop == last;
        earliest[variant] = Math.max(stops.earliest(stop), order.release());
        loadChange[variant] = stops.loadChange(stop) + (stop == last ? collected[index] : 0);
        if (order.onLate() == OnLate.REJECT) {
          latest[variant] = stops.latest(stop);
        } else if (stop == last) {
          due[variant] = stops.latest(stop);
        }
      }
    }
    preloaded[index] = order.stopCount() == 1 ? -stops.loadChange(last) : 0;
  }

  /** An order's stops have the numbers from this to {@link #lastStopOf}. */
  public int firstStopOf(int order) {
    return numbers.first[order];
  }

  public int lastStopOf(int order) {
    return numbers.last[order];
  }

  public int orderOf(int stop) {
    return orderOfStop[stop];
  }

  /** The first variant of a stop, which stands for all wherever the node does not matter. */
  public int original(int stop) {
    return numbers.original[stop];
  }

  /** The stop on each node that may serve it. Do not change the array. */
  public int[] variantsOf(int stop) {
    return numbers.variants[original(stop)];
  }

  public boolean beginsOrder(int stop) {
    return original(stop) == firstStopOf(orderOf(stop));
  }

  public boolean endsOrder(int stop) {
    return endsOrder[stop];
  }

  /** Under strict priority, those of these orders, the highest first. Otherwise none. */
  public List<Integer> strictPrioritiesOf(IntStream orders) {
    return problem.strictPriority()
        ? orders
            .mapToObj(order -> order(order).priority())
            .sorted(Comparator.reverseOrder())
            .toList()
        : List.of();
  }

  /** The most that the order has aboard at once. */
  public double loadOf(int order) {
    return Math.max(collected[order], order(order).visit() == null ? order(order).load() : 0);
  }

  public Order order(int order) {
    return stops.order(order);
  }

  public Objective objective() {
    return problem.objective();
  }

  public int stopCount() {
    return IntStream.range(0, orderCount).map(order -> order(order).stopCount()).sum();
  }
}
