package io.yardmaster.model.io;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes a batch problem of pickups and deliveries on open routes as PDDL 2.1, for the domain in
 * {@code haulage.pddl}. Objects are numbered, since few ids are PDDL names; comments give the ids.
 */
public final class PddlWriter {
  /** In straight lines there is a way between each two. */
  private static final int MAX_PLACES = 1000;

  private static final MathContext DIGITS = new MathContext(12);
  private static final Map<Objective, String> METRICS =
      Map.of(
          Objective.DISTANCE, "metres-driven",
          Objective.TIME, "seconds-driven",
          Objective.MAKESPAN, "total-time");

  private final Problem problem;
  private final List<Vehicle> vehicles;
  private final List<Order> orders;
  private final List<Node> places;
  private final Map<String, Integer> placeOf = new HashMap<>();

  /**
   * Checks the problem before anything is written.
   *
   * @throws BadInputException if it has a rule that the domain cannot state
   */
  public PddlWriter(Problem problem) {
    this.problem = problem;
    vehicles = problem.site().vehicles();
    orders = problem.orders();
    Set<String> used = problem.usedNodes();
    boolean straight = problem.site().lanes().isEmpty();
    places =
        problem.site().nodes().stream()
            .filter(node -> !straight || used.contains(node.id()))
            .toList();
    places.forEach(node -> placeOf.put(node.id(), placeOf.size()));
    if (straight) {
      Limits.requireAtMost(places.size(), MAX_PLACES, "nodes with a stop or a start, for PDDL");
    }
    refuse(
        !METRICS.containsKey(problem.objective()),
        "the objective " + problem.objective().label(),
        "the problem");
    refuse(!problem.matrices().isEmpty(), "matrices", "the problem");
    refuse(!problem.efforts().isEmpty(), "byVehicle", "the problem");
    refuse(!problem.collected().isEmpty(), "collect", "the problem");
    refuse(problem.hasAssistants(), "assistants", "the problem");
    vehicles.forEach(this::check);
    Set<String> stations = problem.stationsInUse().keySet();
    orders.forEach(order -> check(order, stations));
  }

  private void check(Vehicle vehicle) {
    Shift shift = problem.shiftOf(vehicle);
    String place = "vehicle " + Quote.of(vehicle.id());
    refuse(shift.end() != null, "an end", place);
    refuse(shift.leaveAt() > 0, "leaveAt", place);
    refuse(shift.returnBy() != null, "returnBy", place);
    refuse(
        vehicle.type() != null
            && problem.site().lanes().stream().anyMatch(lane -> !lane.vehicleTypes().isEmpty()),
        "lanes for some types of vehicle",
        place);
    refuse(vehicle.energy() != null, "a budget of energy", place);
  }

  private static void check(Order order, Set<String> stations) {
    String place = "order " + Quote.of(order.id());
    refuse(!order.hasShortForm(), "a list of stops", place);
    refuse(order.pickup() == null, "an order without a pickup", place);
    refuse(!order.after().isEmpty(), "after", place);
    refuse(order.release() > 0, "a release", place);
    for (Stop stop : List.of(order.firstStop(), order.lastStop())) {
      refuse(stations.contains(stop.node()), "a stop at a station", place);
      refuse(stop.earliest() > 0 || stop.latest() != null, "a time window", place);
    }
  }

  private static void refuse(boolean present, String what, String place) {
    if (present) {
      throw new BadInputException("the PDDL domain has no place for " + what).at(place);
    }
  }

  public static void writeDomain(Appendable out) throws IOException {
    try (InputStream in = PddlWriter.class.getResourceAsStream("haulage.pddl")) {
      out.append(new String(requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  public void writeProblem(Appendable out) throws IOException {
    out.append("(define (problem batch)\n  (:domain haulage)\n  (:objects\n");
    declare("vehicle", vehicles.stream().map(Vehicle::id).toList(), out);
    declare("order", orders.stream().map(Order::id).toList(), out);
    declare("place", places.stream().map(Node::id).toList(), out);
    out.append("  )\n  (:init\n    (= (metres-driven) 0) (= (seconds-driven) 0)\n");
    for (int index = 0; index < vehicles.size(); index++) {
      describe(vehicles.get(index), name("vehicle", index), out);
    }
    for (int index = 0; index < orders.size(); index++) {
      describe(orders.get(index), name("order", index), out);
    }
    writeWays(out);
    out.append("  )\n  (:goal (and");
    for (int index = 0; index < orders.size(); index++) {
      out.append("\n    (delivered ").append(name("order", index)).append(')');
    }
    out.append("))\n  (:metric minimize (" + METRICS.get(problem.objective()) + ")))\n");
  }

  private static void declare(String type, List<String> ids, Appendable out) throws IOException {
    for (int index = 0; index < ids.size(); index++) {
      out.append(
          "    %s - %s ; %s\n".formatted(name(type, index), type, Quote.printable(ids.get(index))));
    }
  }

  private void describe(Vehicle vehicle, String name, Appendable out) throws IOException {
    Battery battery = vehicle.battery();
    line(
        out,
        "(stands %s %s) (ready %s)".formatted(name, place(vehicle.start()), name),
        fluent("speed " + name, vehicle.speed()),
        fluent("performance " + name, problem.shiftOf(vehicle).performance()),
        fluent("room " + name, vehicle.capacity()));
    line(
        out,
        fluent("charge " + name, battery == null ? 1 : battery.charge()),
        fluent("charge-floor " + name, battery == null ? 0 : battery.floor()),
        fluent("drain-per-metre " + name, battery == null ? 0 : 1 / battery.range()));
  }

  private void describe(Order order, String name, Appendable out) throws IOException {
    line(
        out,
        "(waits %s %s)".formatted(name, place(order.firstStop().node())),
        "(bound-for %s %s)".formatted(name, place(order.lastStop().node())),
        fluent("weight " + name, order.load()),
        fluent("loading-seconds " + name, order.firstStop().duration()),
        fluent("unloading-seconds " + name, order.lastStop().duration()));
    for (int index = 0; index < vehicles.size(); index++) {
      if (order.suits(vehicles.get(index))) {
        line(out, "(may-serve %s %s)".formatted(name("vehicle", index), name));
      }
    }
  }

  private void writeWays(Appendable out) throws IOException {
    if (problem.site().lanes().isEmpty()) {
      for (int from = 0; from < places.size(); from++) {
        for (int to = 0; to < places.size(); to++) {
          if (from != to) {
            way(from, to, places.get(from).straightLineTo(places.get(to)), out);
          }
        }
      }
      return;
    }
    SiteGraph graph = new SiteGraph(problem.site());
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      way(graph.tail(arc), graph.head(arc), graph.length(arc), out);
    }
  }

  private static void way(int from, int to, double metres, Appendable out) throws IOException {
    String ends = name("place", from) + " " + name("place", to);
    line(out, "(way " + ends + ")", fluent("metres " + ends, metres));
  }

  private String place(String node) {
    return name("place", requireNonNull(placeOf.get(node)));
  }

  private static String name(String type, int index) {
    return type + (index + 1);
  }

  /** PDDL has no exponents. */
  private static String fluent(String head, double value) {
    return "(= (%s) %s)"
        .formatted(head, new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString());
  }

  private static void line(Appendable out, String... facts) throws IOException {
    out.append("    ").append(String.join(" ", facts)).append('\n');
  }
}
