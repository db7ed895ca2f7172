package io.yardmaster.tactical.batch;

import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.ProblemValidator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small problems that mix every rule. Each rule is off in some, so that it is seen alone too. */
public final class RandomProblems {
  private static final int NODES = 8;
  private static final int STATIONS = 2;
  private static final List<Objective> OBJECTIVES = List.of(Objective.values());

  private final Random random;
  private final boolean windows;
  private final boolean precedence;
  private final boolean scarce;

  private RandomProblems(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    windows = random.nextBoolean();
    precedence = random.nextBoolean();
    scarce = random.nextBoolean();
  }

  /** The seed also picks the objective, in turn. */
  public static Problem of(int seed, int orders, int vehicles) {
    Objective objective = OBJECTIVES.get(seed % OBJECTIVES.size());
    Problem problem = new RandomProblems(seed).problem(objective, orders, vehicles);
    ProblemValidator.validate(problem);
    return problem;
  }

  /** Like {@link #of}, with a battery and some wear for each vehicle. */
  static Problem worn(int seed, int orders, int vehicles) {
    Problem problem = of(seed, orders, vehicles);
    Random random = new Random(seed);
    List<Vehicle> fleet = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (Vehicle vehicle : problem.site().vehicles()) {
      fleet.add(
          vehicle.withBattery(
              new Battery(15.0 * orders, 0.2 + 0.8 * random.nextDouble(), 0.2, 60)));
      shifts.put(
          vehicle.id(), problem.shiftOf(vehicle).withPerformance(1 - random.nextInt(3) / 8.0));
    }
    Site site =
        new Site("worn", Spacing.CLEAR, problem.site().nodes(), problem.site().lanes(), fleet);
    return new Problem(
        site, problem.orders(), problem.objective(), shifts, problem.efforts(), problem.matrices());
  }

  /**
   * Like {@link #of} or {@link #worn}, with lists of up to so many stops, with stations, and with
   * lanes that are barred to some vehicles.
   */
  public static Problem listed(int seed, int orders, int vehicles, int mostStops) {
    Problem problem = seed % 5 == 0 ? worn(seed, orders, vehicles) : of(seed, orders, vehicles);
    Problem listed = new RandomProblems(seed).withLists(problem, mostStops);
    ProblemValidator.validate(listed);
    return listed;
  }

  /** The same problem with strict priority, late starts, and orders that collect a load. */
  static Problem withFurtherRules(Problem problem, int seed) {
    Random random = new Random(seed);
    Map<String, Shift> shifts = new HashMap<>();
    for (Vehicle vehicle : problem.site().vehicles()) {
      shifts.put(vehicle.id(), problem.shiftOf(vehicle).leavingAt(10 * random.nextInt(3)));
    }
    Map<String, Double> collected = new HashMap<>();
    for (Order order : problem.orders()) {
      if (random.nextInt(3) == 0) {
        collected.put(order.id(), 1.0 + random.nextInt(2));
      }
    }
    return problem
        .withShifts(shifts)
        .withCollected(collected)
        .withStrictPriority(problem.objective() != Objective.PROFIT);
  }

  private Problem withLists(Problem problem, int mostStops) {
    int count = problem.orders().size();
    List<Order> orders = new ArrayList<>();
    for (Order order : problem.orders()) {
      OrderBuilder changed = order.toBuilder();
      if (chance(0.6)) {
        changed.stops(list(2 + random.nextInt(mostStops - 1), count));
      } else if (order.delivery() != null) {
        changed.delivery(stopOrStation(count));
      }
      orders.add(changed.build());
    }
    List<Station> stations =
        IntStream.range(0, STATIONS)
            .mapToObj(
                i ->
                    new Station(
                        "S" + i,
                        Stream.generate(this::node).limit(3).distinct().toList(),
                        Map.of()))
            .toList();
    List<Lane> lanes =
        problem.site().lanes().stream()
            .map(
                lane ->
                    new Lane(
                        lane.from(),
                        lane.to(),
                        lane.length(),
                        null,
                        lane.oneWay(),
                        null,
                        chance(0.2) ? List.of("small") : List.of()))
            .toList();
    List<Vehicle> fleet =
        problem.site().vehicles().stream()
            .map(vehicle -> vehicle.withType(chance(0.5) ? "small" : "big"))
            .toList();
    Site site =
        new Site(
            "listed", Spacing.CLEAR, problem.site().nodes(), lanes, fleet, List.of(), stations);
    return new Problem(
        site, orders, problem.objective(), problem.shifts(), problem.efforts(), problem.matrices());
  }

  /** It has at most two loads aboard, and ends empty. Few stops have a window. */
  private List<OrderStop> list(int length, int orders) {
    List<OrderStop> stops = new ArrayList<>();
    int aboard = 0;
    for (int left = length; left > 0; left--) {
      Stop stop = stopOrStation(orders);
      if (chance(1 - 2.0 / length)) {
        stop = new Stop(stop.node(), 0, null, stop.duration());
      }
      if (aboard > 0 && (aboard == left || chance(0.4))) {
        stops.add(OrderStop.delivery(stop, 1));
        aboard--;
      } else if (aboard < 2 && aboard + 2 <= left && chance(0.7)) {
        stops.add(OrderStop.pickup(stop, 1));
        aboard++;
      } else {
        stops.add(OrderStop.visit(stop));
      }
    }
    return stops;
  }

  private Stop stopOrStation(int orders) {
    Stop stop = stop(orders);
    String place = chance(0.4) ? "S" + random.nextInt(STATIONS) : stop.node();
    return new Stop(place, stop.earliest(), stop.latest(), stop.duration());
  }

  /** Like {@link #of} or {@link #worn}, with assistants of all kinds on most vehicles. */
  static Problem assisted(int seed, int orders, int vehicles) {
    Problem problem = seed % 5 == 0 ? worn(seed, orders, vehicles) : of(seed, orders, vehicles);
    return new RandomProblems(-1L - seed).withAssistants(problem, problem.orders(), 3);
  }

  /** Like {@link #assisted}, within the scope of the methods of Zhou et al. */
  static Problem singleStops(int seed, int orders, int vehicles) {
    Problem problem = of(seed, orders, vehicles).withObjective(Objective.SERVED);
    List<Order> simple =
        problem.orders().stream()
            .map(
                order ->
                    Order.named(order.id())
                        .delivery(order.lastStop())
                        .load(order.load())
                        .release(order.release())
                        .onLate(order.onLate())
                        .skills(order.skills())
                        .energy(order.energy())
                        .build())
            .toList();
    return new RandomProblems(-1L - seed).withAssistants(problem, simple, vehicles == 1 ? 1 : 3);
  }

  private Problem withAssistants(Problem problem, List<Order> orders, int most) {
    Map<String, TravelMatrix> matrices = new HashMap<>(problem.matrices());
    matrices.put("air", new TravelMatrix(table(), random.nextBoolean() ? table() : null));
    Map<String, Shift> shifts = new HashMap<>();
    Assistants team = assistants(most);
    for (Vehicle vehicle : problem.site().vehicles()) {
      shifts.put(vehicle.id(), problem.shiftOf(vehicle).with(team));
      team = chance(0.6) ? team : chance(0.5) ? assistants(most) : Assistants.NONE;
    }
    Set<String> grounded =
        orders.stream().map(Order::id).filter(id -> chance(0.15)).collect(Collectors.toSet());
    return new Problem(
        problem.site(), orders, problem.objective(), shifts, problem.efforts(), matrices, grounded);
  }

  private Assistants assistants(int most) {
    return new Assistants(
        1 + random.nextInt(most),
        1 + random.nextInt(3),
        chance(0.7) ? 8.0 + random.nextInt(16) : null,
        chance(0.2) ? 1.0 : null,
        chance(0.3) ? "air" : null);
  }

  private Problem problem(Objective objective, int orderCount, int vehicleCount) {
    List<Node> nodes =
        IntStream.range(0, NODES)
            .mapToObj(i -> Node.at("n" + i, random.nextInt(20), random.nextInt(20)))
            .toList();
    int travel = random.nextInt(6);
    List<Lane> lanes = travel > 1 ? List.of() : Stream.generate(this::lane).limit(14).toList();
    Map<String, TravelMatrix> matrices =
        travel == 2
            ? Map.of("default", new TravelMatrix(table(), random.nextBoolean() ? table() : null))
            : Map.of();
    List<Vehicle> vehicles = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (int index = 0; index < vehicleCount; index++) {
      addVehicle("v" + index, orderCount, vehicles, shifts);
    }
    List<Order> orders =
        IntStream.range(0, orderCount).mapToObj(i -> order(i, orderCount)).toList();
    Map<String, Map<String, Effort>> efforts = new HashMap<>();
    if (chance(0.3)) {
      orders.forEach(order -> efforts.put(order.id(), Map.of("v0", effort())));
    }
    Site site = new Site("random", Spacing.CLEAR, nodes, lanes, vehicles);
    return new Problem(site, orders, objective, shifts, efforts, matrices);
  }

  private void addVehicle(String id, int orders, List<Vehicle> fleet, Map<String, Shift> shifts) {
    if (!fleet.isEmpty() && chance(0.3)) {
      Vehicle twin = fleet.get(0);
      fleet.add(
          new Vehicle(
              id, twin.start(), twin.speed(), twin.capacity(), twin.skills(), twin.energy()));
      shifts.put(id, shifts.get(twin.id()));
      return;
    }
    fleet.add(
        new Vehicle(
            id,
            node(),
            0.5 + random.nextInt(4) / 2.0,
            scarce ? 2 + random.nextInt(3) : 100,
            chance(0.5) ? List.of("lift") : List.of(),
            scarce && chance(0.5) ? (double) orders : null));
    shifts.put(
        id,
        new Shift(
            chance(0.5) ? node() : null,
            windows && chance(0.5) ? 20.0 * orders : null,
            chance(0.3) ? random.nextInt(4) / 2.0 : null,
            chance(0.3) ? random.nextInt(30) : 0,
            null));
  }

  private Order order(int index, int count) {
    OrderBuilder order = Order.named("o" + index).load(1 + random.nextInt(2));
    switch (random.nextInt(3)) {
      case 0 -> order.visit(stop(count));
      case 1 -> order.delivery(stop(count));
      default -> order.pickup(stop(count)).delivery(stop(count));
    }
    return order
        .release(windows && chance(0.2) ? random.nextInt(30) : 0)
        .onLate(chance(0.4) ? OnLate.REJECT : OnLate.SERVE)
        .skills(scarce && chance(0.2) ? List.of("lift") : List.of())
        .vehicle(scarce && chance(0.1) ? "v0" : null)
        .energy(random.nextInt(4))
        .after(
            IntStream.range(0, index)
                .filter(i -> precedence && chance(1.5 / count))
                .mapToObj(i -> "o" + i)
                .toList())
        .priority(random.nextInt(4) - 1)
        .revenue(random.nextInt(40))
        .latePenalty(random.nextInt(3))
        .rejectPenalty(random.nextInt(5))
        .build();
  }

  private Stop stop(int orders) {
    double earliest = windows && chance(0.5) ? random.nextInt(6 * orders) : 0;
    Double latest = windows && chance(0.6) ? earliest + 10 + random.nextInt(40) : null;
    return new Stop(node(), earliest, latest, chance(0.3) ? 0 : random.nextInt(8));
  }

  private Effort effort() {
    return new Effort(
        (double) random.nextInt(9), random.nextInt(3), random.nextInt(9), chance(0.5) ? 2.0 : null);
  }

  private Lane lane() {
    int from = random.nextInt(NODES);
    int to = (from + 1 + random.nextInt(NODES - 1)) % NODES;
    return new Lane("n" + from, "n" + to, 1 + 9 * random.nextDouble(), null, chance(0.4));
  }

  /** Not symmetric, full of shortcuts, and with some ways missing. */
  private double[][] table() {
    double[][] table = new double[NODES][NODES];
    for (double[] row : table) {
      Arrays.setAll(row, to -> chance(0.05) ? Double.POSITIVE_INFINITY : 1 + random.nextInt(20));
    }
    return table;
  }

  private String node() {
    return "n" + random.nextInt(NODES);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
