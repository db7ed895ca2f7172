package io.yardmaster.tactical.batch.problem;

import static io.yardmaster.tactical.routing.StopTable.lastStopOf;
import static io.yardmaster.tactical.routing.StopTable.pickupOf;
import static io.yardmaster.tactical.routing.StopTable.slotOf;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A valid problem as arrays, shared by all threads.
 *
 * <p>An order's number is its slot in the {@link StopTable} that live planning uses too, and stops
 * are numbered as there.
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
  public final StopTable stops = new StopTable();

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

  /** By order, whether it has a pickup. */
  public final boolean[] paired;

  /** By order, what it has aboard from the vehicle's start. */
  public final double[] preloaded;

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
    types = VehicleType.of(problem, places);
    typeOf = new VehicleType[vehicleCount];
    types.forEach(type -> Arrays.stream(type.vehicles).forEach(vehicle -> typeOf[vehicle] = type));
    place = new int[2 * orderCount];
    earliest = new double[place.length];
    latest = new double[place.length];
    due = new double[place.length];
    loadChange = new double[place.length];
    paired = new boolean[orderCount];
    preloaded = new double[orderCount];
    Arrays.fill(latest, Double.POSITIVE_INFINITY);
    Arrays.fill(due, Double.POSITIVE_INFINITY);
    orders.forEach(order -> describe(stops.add(order, places::of)));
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
    int last = lastStopOf(index);
    for (int stop = firstStopOf(index); stop <= last; stop++) {
      place[stop] = stops.node(stop);
      earliest[stop] = Math.max(stops.earliest(stop), order.release());
      loadChange[stop] = stops.loadChange(stop);
      if (order.onLate() == OnLate.REJECT) {
        latest[stop] = stops.latest(stop);
      } else if (stop == last) {
        due[stop] = stops.latest(stop);
      }
    }
    preloaded[index] = paired[index] ? 0 : -loadChange[last];
  }

  public int firstStopOf(int order) {
    return paired[order] ? pickupOf(order) : lastStopOf(order);
  }

  public boolean beginsOrder(int stop) {
    return stop == firstStopOf(slotOf(stop));
  }

  public Order order(int order) {
    return stops.order(order);
  }

  public Objective objective() {
    return problem.objective();
  }

  public int stopCount() {
    return IntStream.range(0, orderCount).map(order -> paired[order] ? 2 : 1).sum();
  }
}
