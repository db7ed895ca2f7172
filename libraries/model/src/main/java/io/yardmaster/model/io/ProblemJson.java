package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The native form of a batch problem. Whether its parts fit is for the {@link ProblemValidator}.
 */
public final class ProblemJson {
  private static final List<String> PROBLEM =
      List.of("orders", "objective", "matrices", "strictPriority");
  private static final List<String> SHIFT =
      List.of(
          "end",
          "returnBy",
          "costPerMetre",
          "fixedCost",
          "matrix",
          "assistants",
          "performance",
          "leaveAt");
  private static final Range PERFORMANCE = new Range(0.01, 1);
  private static final List<String> ASSISTANTS =
      List.of("count", "speed", "endurance", "capacity", "matrix");
  private static final List<String> EFFORT = List.of("duration", "setup", "cost", "energy");
  private static final List<String> MATRIX = List.of("distances", "times");
  private static final OrderJson ORDERS =
      OrderJson.FILE.withExtraFields(List.of("byVehicle", "flyable", "collect"));

  private ProblemJson() {}

  static Problem read(JsonNode value) {
    Site site = SiteJson.read(value, PROBLEM, SHIFT);
    Fields problem = checkedBefore(value);
    if (!problem.has("orders")) {
      throw new BadInputException("\"orders\" is missing: a batch problem is a site with orders");
    }
    Map<String, Shift> shifts = new HashMap<>();
    problem.list(
        "vehicles",
        Limits.VEHICLES,
        entry -> shifts.put(entry.path("id").asText(), shift(checkedBefore(entry))) == null);
    Map<String, Map<String, Effort>> efforts = new HashMap<>();
    Set<String> grounded = new HashSet<>();
    Map<String, Double> collected = new HashMap<>();
    List<Order> orders =
        problem.list(
            "orders",
            ProblemValidator.MAX_ORDERS,
            entry -> {
              Order order = ORDERS.read(entry, 0);
              Fields extras = checkedBefore(entry);
              if (extras.has("flyable") && !extras.flag("flyable")) {
                grounded.add(order.id());
              }
              double collect = extras.number("collect", Range.AMOUNT, 0);
              if (collect > 0) {
                collected.put(order.id(), collect);
              }
              Map<String, Effort> own = byName(extras, "byVehicle", ProblemJson::effort);
              if (!own.isEmpty()) {
                efforts.put(order.id(), own);
              }
              return order;
            });
    return new Problem(
        site,
        orders,
        problem.choice("objective", Objective.DISTANCE),
        shifts,
        efforts,
        byName(problem, "matrices", matrix -> matrix(Fields.of(matrix, MATRIX))),
        grounded,
        collected,
        problem.flag("strictPriority"));
  }

  /** An object whose field names another reader has already checked. */
  private static Fields checkedBefore(JsonNode object) {
    return Fields.of(object, object.propertyStream().map(Map.Entry::getKey).toList());
  }

  private static Shift shift(Fields vehicle) {
    return new Shift(
        vehicle.optionalId("end"),
        vehicle.optionalNumber("returnBy", Range.TIME),
        vehicle.optionalNumber("costPerMetre", Range.AMOUNT),
        vehicle.number("fixedCost", Range.AMOUNT, 0),
        vehicle.optionalId("matrix"),
        Objects.requireNonNullElse(
            vehicle.optional("assistants", ProblemJson::assistants), Assistants.NONE),
        vehicle.number("performance", PERFORMANCE, 1),
        vehicle.number("leaveAt", Range.TIME, 0));
  }

  private static Assistants assistants(JsonNode value) {
    Fields team = Fields.of(value, ASSISTANTS);
    team.value("count");
    return new Assistants(
        team.integer("count", 0, Assistants.MAX_COUNT, 0),
        team.has("matrix")
            ? team.number("speed", Range.SPEED, 1)
            : team.number("speed", Range.SPEED),
        team.optionalNumber("endurance", Range.TIME),
        team.optionalNumber("capacity", Range.AMOUNT),
        team.optionalId("matrix"));
  }

  private static Effort effort(JsonNode value) {
    Fields effort = Fields.of(value, EFFORT);
    return new Effort(
        effort.optionalNumber("duration", Range.TIME),
        effort.number("setup", Range.TIME, 0),
        effort.number("cost", Range.AMOUNT, 0),
        effort.optionalNumber("energy", Range.AMOUNT));
  }

  /** Reads an optional object whose field names are the user's own. */
  static <T> Map<String, T> byName(Fields owner, String field, Function<JsonNode, T> reader) {
    if (owner.has(field) && !owner.value(field).isObject()) {
      throw new BadInputException('"' + field + "\" takes an object in braces, keyed by name");
    }
    Map<String, T> entries = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry :
        (owner.has(field) ? owner.value(field) : Json.object()).properties()) {
      try {
        entries.put(entry.getKey(), reader.apply(entry.getValue()));
      } catch (BadInputException fault) {
        throw fault.at(field + ": " + Quote.of(entry.getKey()));
      }
    }
    return entries;
  }

  private static TravelMatrix matrix(Fields matrix) {
    double[][] distances = table(matrix, "distances", matrix.value("distances").size());
    return new TravelMatrix(
        distances, matrix.has("times") ? table(matrix, "times", distances.length) : null);
  }

  static double[][] table(Fields matrix, String name, int size) {
    List<double[]> rows = matrix.list(name, ProblemValidator.MAX_USED_NODES, row -> row(row, size));
    if (rows.size() != size) {
      throw new BadInputException(
          "\"times\" has " + rows.size() + " rows, but \"distances\" has " + size);
    }
    return rows.toArray(double[][]::new);
  }

  private static double[] row(JsonNode row, int size) {
    if (!row.isArray() || row.size() != size) {
      throw new BadInputException("expected a list of " + size + " numbers, one for each row");
    }
    double[] entries = new double[size];
    for (int column = 0; column < size; column++) {
      JsonNode entry = row.get(column);
      if (!entry.isNumber() && !entry.isNull()) {
        throw new BadInputException("entry " + column + " takes a number, or null for no way");
      }
      entries[column] =
          entry.isNull()
              ? Double.POSITIVE_INFINITY
              : Range.AMOUNT.check("an entry", entry.doubleValue());
    }
    return entries;
  }

  public static void write(Problem problem, Appendable out) throws IOException {
    Json.writeEntryPerLine(toJson(problem), out);
  }

  /** Leaves out the optional fields that hold their default. */
  public static ObjectNode toJson(Problem problem) {
    ObjectNode json = Json.object().put("objective", problem.objective().label());
    if (problem.strictPriority()) {
      json.put("strictPriority", true);
    }
    json.setAll(SiteJson.toJson(problem.site()));
    List<Vehicle> vehicles = problem.site().vehicles();
    for (int index = 0; index < vehicles.size(); index++) {
      putShift((ObjectNode) json.path("vehicles").get(index), problem.shiftOf(vehicles.get(index)));
    }
    ArrayNode orders = json.putArray("orders");
    for (Order order : problem.orders()) {
      ObjectNode entry = OrderJson.toJson(order);
      if (order.release() == 0) {
        entry.remove("release");
      }
      if (problem.grounded().contains(order.id())) {
        entry.put("flyable", false);
      }
      Json.putUnless(entry, "collect", problem.collectedBy(order), 0);
      new TreeMap<>(problem.efforts().getOrDefault(order.id(), Map.of()))
          .forEach(
              (id, effort) ->
                  putEffort(entry.withObjectProperty("byVehicle").putObject(id), effort));
      orders.add(entry);
    }
    new TreeMap<>(problem.matrices())
        .forEach(
            (name, matrix) ->
                putMatrix(json.withObjectProperty("matrices").putObject(name), matrix));
    return json;
  }

  private static void putShift(ObjectNode vehicle, Shift shift) {
    if (shift.end() != null) {
      vehicle.put("end", shift.end());
    }
    Json.putUnless(vehicle, "leaveAt", shift.leaveAt(), 0);
    Json.putIfPresent(vehicle, "returnBy", shift.returnBy());
    Json.putIfPresent(vehicle, "costPerMetre", shift.costPerMetre());
    Json.putUnless(vehicle, "performance", shift.performance(), 1);
    Json.putUnless(vehicle, "fixedCost", shift.fixedCost(), 0);
    if (shift.matrix() != null) {
      vehicle.put("matrix", shift.matrix());
    }
    if (!shift.assistants().equals(Assistants.NONE)) {
      putAssistants(vehicle.putObject("assistants"), shift.assistants());
    }
  }

  private static void putAssistants(ObjectNode json, Assistants team) {
    json.put("count", team.count()).set("speed", Json.number(team.speed()));
    Json.putIfPresent(json, "endurance", team.endurance());
    Json.putIfPresent(json, "capacity", team.capacity());
    if (team.matrix() != null) {
      json.put("matrix", team.matrix());
    }
  }

  private static void putEffort(ObjectNode json, Effort effort) {
    Json.putIfPresent(json, "duration", effort.duration());
    Json.putUnless(json, "setup", effort.setup(), 0);
    Json.putUnless(json, "cost", effort.cost(), 0);
    Json.putIfPresent(json, "energy", effort.energy());
  }

  private static void putMatrix(ObjectNode json, TravelMatrix matrix) {
    for (String name : matrix.hasTimes() ? MATRIX : MATRIX.subList(0, 1)) {
      ArrayNode rows = json.putArray(name);
      for (int from = 0; from < matrix.size(); from++) {
        ArrayNode row = rows.addArray();
        for (int to = 0; to < matrix.size(); to++) {
          double entry = name.equals("times") ? matrix.time(from, to) : matrix.distance(from, to);
          row.add(Double.isInfinite(entry) ? null : Json.number(entry));
        }
      }
    }
  }
}
