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
import io.yardmaster.model.validation.SequenceValidator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The native form of a batch plan. */
public final class PlanJson {
  private static final int VERSION = 1;
  private static final List<String> PLAN =
      List.of("version", "summary", "routes", "unassigned", "front");

  /** What the HTTP service adds to a plan, so that its answer can be saved and used as one. */
  private static final List<String> STATUS = List.of("id", "state", "solver", "reason", "replicas");

  private static final List<String> ROUTE = List.of("vehicle", "stops", "endAt", "flights");
  private static final List<String> STOP = List.of("order", "kind", "at");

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
          Map<String, List<StopId>> sequences = sequences(Json.parse(content));
          SequenceValidator.validate(sequences, graph, orders);
          return sequences;
        });
  }

  private static Map<String, List<StopId>> sequences(JsonNode value) {
    Fields plan = Fields.of(value, Fields.join(PLAN, STATUS));
    int version = plan.integer("version", 1, Integer.MAX_VALUE, VERSION);
    if (version > VERSION) {
      throw new BadInputException("a plan of version " + version + " needs a newer Yardmaster");
    }
    plan.value("routes");
    Map<String, List<StopId>> sequences = new LinkedHashMap<>();
    for (Map.Entry<String, List<StopId>> route :
        plan.list("routes", Limits.VEHICLES, entry -> route(Fields.of(entry, ROUTE)))) {
      if (sequences.put(route.getKey(), route.getValue()) != null) {
        throw new BadInputException("vehicle " + Quote.of(route.getKey()) + " has two routes");
      }
    }
    return sequences;
  }

  private static Map.Entry<String, List<StopId>> route(Fields route) {
    if (route.has("flights") && !route.value("flights").isEmpty()) {
      throw new BadInputException("it has flights, and a live fleet has no assistants to fly them");
    }
    return Map.entry(
        route.id("vehicle"),
        route.list("stops", Limits.ORDERS_IN_FILE, entry -> stop(Fields.of(entry, STOP))));
  }

  private static StopId stop(Fields stop) {
    stop.value("kind");
    return new StopId(stop.id("order"), stop.choice("kind", StopKind.VISIT));
  }
}
