package io.yardmaster.model.io;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Problems in the input format of VROOM, where they bring their own matrices. */
final class VroomJson {
  /** Its benchmark scripts add {@code meta}, and its HTTP server takes {@code options}. */
  private static final List<String> PROBLEM =
      List.of(
          "vehicles", "jobs", "shipments", "matrices", "matrix", "description", "meta", "options");

  private static final List<String> TASK =
      List.of(
          "id",
          "description",
          "location",
          "location_index",
          "setup",
          "service",
          "time_windows",
          "setup_per_type",
          "service_per_type");
  private static final List<String> JOB =
      Fields.join(TASK, List.of("amount", "delivery", "pickup", "skills", "priority"));
  private static final List<String> SHIPMENT =
      List.of("pickup", "delivery", "amount", "skills", "priority", "description");

  /** Times may be seconds since 1970. */
  private static final Range MOMENT = new Range(0, 0xFFFF_FFFFL);

  private static final int HIGHEST_PRIORITY = 100;

  private final VroomWays ways;
  private final VroomLoads loads;
  private final Map<String, Double> collected = new HashMap<>();

  /** By node, how many tasks and starts of vehicles lie on it. */
  private final Map<String, Integer> uses = new HashMap<>();

  private final List<String> nodesWithSetup = new ArrayList<>();

  private VroomJson(VroomWays ways, VroomLoads loads) {
    this.ways = ways;
    this.loads = loads;
  }

  static boolean is(JsonNode value) {
    return !value.has("nodes") && (value.has("jobs") || value.has("shipments"));
  }

  static Problem read(JsonNode value) {
    Fields problem = Fields.of(value, PROBLEM);
    ProblemValidator.checkSize(
        (long) value.path("jobs").size() + value.path("shipments").size(),
        value.path("vehicles").size());
    return new VroomJson(new VroomWays(problem), new VroomLoads(value)).problem(problem);
  }

  private Problem problem(Fields problem) {
    VroomFleet fleet = new VroomFleet(problem, ways, loads);
    fleet.vehicles.forEach(vehicle -> uses.put(vehicle.start(), 1));
    List<Order> orders =
        new ArrayList<>(
            problem.list("jobs", ProblemValidator.MAX_ORDERS, entry -> job(Fields.of(entry, JOB))));
    orders.addAll(
        problem.list(
            "shipments",
            ProblemValidator.MAX_ORDERS,
            entry -> shipment(Fields.of(entry, SHIPMENT))));
    for (String node : nodesWithSetup) {
      if (uses.getOrDefault(node, 0) > 1) {
        throw new BadInputException(
                "\"setup\" is not supported at a location that several tasks, or a task and a start, share")
            .at("location_index " + node);
      }
    }
    Site site =
        new Site(SiteJson.DEFAULT_ID, Spacing.CLEAR, ways.nodes(), List.of(), fleet.vehicles);
    return Problem.of(site, orders, fleet.hasCosts ? Objective.COST : Objective.TIME)
        .withShifts(fleet.shifts)
        .withMatrices(ways.matrices())
        .withCollected(collected)
        .withStrictPriority(orders.stream().map(Order::priority).distinct().count() > 1);
  }

  private Order job(Fields job) {
    String id = id(job.value("id"));
    if (job.has("amount") && (job.has("delivery") || job.has("pickup"))) {
      throw new BadInputException(
          "\"amount\" is the old name of \"delivery\", and cannot stand beside that or \"pickup\"");
    }
    double delivered = loads.of(job, job.has("amount") ? "amount" : "delivery");
    double pickedUp = loads.of(job, "pickup");
    if (pickedUp > 0) {
      collected.put(id, pickedUp);
    }
    OrderBuilder order = order(id, job).energy(1);
    return (delivered > 0 ? order.delivery(stop(job)).load(delivered) : order.visit(stop(job)))
        .build();
  }

  /** A shipment's steps may have the ids of jobs. */
  private Order shipment(Fields shipment) {
    Stop pickup = step(shipment, "pickup");
    Stop delivery = step(shipment, "delivery");
    return order("shipment-" + id(shipment.value("pickup").path("id")), shipment)
        .pickup(pickup)
        .delivery(delivery)
        .load(loads.of(shipment, "amount"))
        .energy(2)
        .build();
  }

  private Stop step(Fields shipment, String name) {
    shipment.value(name);
    return requireNonNull(shipment.optional(name, step -> stop(Fields.of(step, TASK))));
  }

  private static OrderBuilder order(String id, Fields task) {
    return Order.named(id)
        .skills(skills(task))
        .priority(task.integer("priority", 0, HIGHEST_PRIORITY, 0))
        .onLate(OnLate.REJECT);
  }

  /** The window is for the start of the setup, so that is part of the stop. */
  private Stop stop(Fields task) {
    refuse(task, "setup_per_type", "service_per_type");
    task.value("location_index");
    String node = requireNonNull(ways.node(task, "location"));
    double setup = task.number("setup", Range.TIME, 0);
    double duration = setup + task.number("service", Range.TIME, 0);
    uses.merge(node, 1, Integer::sum);
    if (setup > 0) {
      nodesWithSetup.add(node);
    }
    List<Stop> windows =
        task.list("time_windows", Limits.LIST_LENGTH, window -> window(node, window, duration));
    if (windows.size() > 1) {
      throw new BadInputException("several \"time_windows\" for one task are not supported");
    }
    return windows.isEmpty() ? new Stop(node, 0, null, duration) : windows.get(0);
  }

  static Stop window(String node, JsonNode window, double duration) {
    if (!window.isArray() || window.size() != 2) {
      throw new BadInputException("a time window is a list of its start and its end");
    }
    double earliest = number(window.get(0), MOMENT);
    double latest = number(window.get(1), MOMENT);
    if (earliest > latest) {
      throw new BadInputException("the time window ends before it starts");
    }
    return new Stop(node, earliest, latest, duration);
  }

  static List<String> skills(Fields owner) {
    return owner.list("skills", Limits.LIST_LENGTH, VroomJson::id).stream().distinct().toList();
  }

  static String id(JsonNode value) {
    if (!value.isNumber() || !value.canConvertToExactIntegral()) {
      throw new BadInputException(
          "an id or a skill is a whole number, but found " + Fields.describe(value));
    }
    return value.bigIntegerValue().toString();
  }

  static double number(JsonNode value, Range range) {
    if (!value.isNumber()) {
      throw new BadInputException("expected a number, but found " + Fields.describe(value));
    }
    return range.check("it", value.doubleValue());
  }

  /** Refuses these fields, unless they are empty or 0. */
  static void refuse(Fields owner, String... names) {
    for (String name : names) {
      if (owner.has(name) && (!owner.value(name).isEmpty() || owner.value(name).asDouble() != 0)) {
        throw new BadInputException("\"" + name + "\" is not supported");
      }
    }
  }
}
