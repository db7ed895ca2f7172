package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import io.yardmaster.model.validation.SequenceValidator;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The native form of a batch plan. */
public final class PlanJson {
  private static final int VERSION = 1;
  private static final List<String> PLAN =
      List.of("version", "summary", "routes", "unassigned", "front");

  /** What the services add to a plan, so that an answer can be saved and used as one. */
  private static final List<String> STATUS =
      List.of("id", "state", "solver", "reason", "replicas", "model");

  private static final List<String> ROUTE = List.of("vehicle", "stops", "endAt", "flights");
  private static final List<String> STOP = List.of("order", "kind", "at", "index", "node");
  private static final List<String> FLIGHT = List.of("assistant", "order", "from", "to", "at");
  private static final List<String> UNASSIGNED = List.of("order", "reason");

  /** Work and travel add up, so a plan's times may pass the limit on a problem's. */
  private static final Range MOMENT = new Range(0, Double.MAX_VALUE);

  /** What a plan says is done. Its summary, its front and the times of its flights are not read. */
  public record Work(List<Plan.VehicleRoute> routes, List<Plan.Unassigned> unassigned) {}

  private PlanJson() {}

  public static ObjectNode toJson(Plan plan) {
    ObjectNode json = Json.object().put("version", VERSION);
    return json.setAll(Json.tree(plan));
  }

  /** Writes one route a line. */
  public static void write(Plan plan, Appendable out) throws IOException {
    Json.writeEntryPerLine(toJson(plan), out);
  }

  /** Reads each vehicle's stops, by vehicle id, and checks them against a site and its orders. */
  public static Map<String, List<StopId>> readSequences(
      InputText text, SiteGraph graph, List<Order> orders) {
    return text.parse(
        content -> {
          Map<String, Order> byId = new HashMap<>();
          orders.forEach(order -> byId.put(order.id(), order));
          Map<String, List<StopId>> sequences =
              sequences(
                  Json.parse(content),
                  route -> route.stops().stream().map(stop -> idOf(stop, byId, graph)).toList());
          SequenceValidator.validate(sequences, graph, orders);
          return sequences;
        });
  }

  /** What does not name a stop of a known order is left for the {@link SequenceValidator}. */
  private static StopId idOf(Plan.TimedStop stop, Map<String, Order> orders, SiteGraph graph) {
    Order order = orders.get(stop.order());
    int index = order == null ? -1 : stop.indexIn(order);
    if (order == null || (index < 0 && stop.index() == null && order.hasShortForm())) {
      return new StopId(stop.order(), stop.kind());
    }
    String name = "order " + Quote.of(order.id());
    if (index < 0) {
      throw new BadInputException(
          stop.index() == null
              ? name + " has a list of stops, so each needs its \"index\""
              : name + " has no " + stop.kind().label() + " with the index " + stop.index());
    }
    String node = stop.node();
    if (node != null
        && IntStream.of(graph.nodesFor(order.stops().get(index).stop()))
            .noneMatch(each -> each == graph.node(node))) {
      throw new BadInputException(
          "the "
              + order.stopId(index).label()
              + " of "
              + name
              + " cannot be served on "
              + Quote.of(node));
    }
    return order.stopId(index);
  }

  /** Reads a plan that may come from any program. Whether it keeps the rules is not checked. */
  public static Work readWork(InputText text) {
    return text.parse(
        content -> {
          Fields plan = planFields(Json.parse(content));
          return new Work(
              plan.list("routes", Limits.VEHICLES, entry -> timedRoute(Fields.of(entry, ROUTE))),
              plan.list(
                  "unassigned",
                  Limits.ORDERS_IN_FILE,
                  entry -> unassigned(Fields.of(entry, UNASSIGNED))));
        });
  }

  private static Plan.VehicleRoute timedRoute(Fields route) {
    return new Plan.VehicleRoute(
        route.id("vehicle"),
        route.list("stops", Limits.ORDERS_IN_FILE, entry -> timedStop(Fields.of(entry, STOP))),
        route.number("endAt", MOMENT, 0),
        route.list("flights", Limits.ORDERS_IN_FILE, entry -> flight(Fields.of(entry, FLIGHT))));
  }

  private static Plan.TimedStop timedStop(Fields fields) {
    return stop(fields, fields.number("at", MOMENT));
  }

  private static Plan.Flight flight(Fields flight) {
    return new Plan.Flight(
        number(flight, "assistant"),
        flight.id("order"),
        number(flight, "from"),
        number(flight, "to"),
        0);
  }

  private static int number(Fields owner, String name) {
    owner.value(name);
    return owner.integer(name, 0, Integer.MAX_VALUE, 0);
  }

  private static Plan.Unassigned unassigned(Fields left) {
    return new Plan.Unassigned(left.id("order"), left.value("reason").asText());
  }

  private static Fields planFields(JsonNode value) {
    Fields plan = Fields.of(value, Fields.join(PLAN, STATUS));
    int version = plan.integer("version", 1, Integer.MAX_VALUE, VERSION);
    if (version > VERSION) {
      throw new BadInputException("a plan of version " + version + " needs a newer Yardmaster");
    }
    plan.value("routes");
    return plan;
  }

  /** Reads each vehicle's stops, by vehicle id, without checking them against anything. */
  public static Map<String, List<StopId>> sequences(JsonNode value) {
    return sequences(value, Plan.VehicleRoute::sequence);
  }

  private static Map<String, List<StopId>> sequences(
      JsonNode value, Function<Plan.VehicleRoute, List<StopId>> naming) {
    Map<String, List<StopId>> sequences = new LinkedHashMap<>();
    for (Plan.VehicleRoute route :
        planFields(value)
            .list("routes", Limits.VEHICLES, entry -> untimedRoute(Fields.of(entry, ROUTE)))) {
      if (sequences.put(route.vehicle(), naming.apply(route)) != null) {
        throw new BadInputException("vehicle " + Quote.of(route.vehicle()) + " has two routes");
      }
    }

    return sequences;
  }

  private static Plan.VehicleRoute untimedRoute(Fields route) {
    if (route.has("flights") && !route.value("flights").isEmpty()) {
      throw new BadInputException("it has flights, and a live fleet has no assistants to fly them");
    }
    return new Plan.VehicleRoute(
        route.id("vehicle"),
        route.list("stops", Limits.ORDERS_IN_FILE, entry -> stop(Fields.of(entry, STOP), 0)),
        0);
  }

  private static Plan.TimedStop stop(Fields stop, double at) {
    return new Plan.TimedStop(
        stop.id("order"),
        stop.requiredChoice("kind", StopKind.class),
        at,
        stop.has("index") ? stop.integer("index", 0, Limits.STOPS - 1, 0) : null,
        stop.optionalId("node"));
  }
}
