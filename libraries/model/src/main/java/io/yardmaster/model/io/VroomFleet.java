package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The vehicles of a VROOM problem. */
final class VroomFleet {
  private static final List<String> VEHICLE =
      List.of(
          "id",
          "description",
          "type",
          "profile",
          "start",
          "start_index",
          "end",
          "end_index",
          "capacity",
          "costs",
          "skills",
          "time_window",
          "speed_factor",
          "max_tasks",
          "max_travel_time",
          "max_distance",
          "breaks",
          "steps");
  private static final List<String> COSTS = List.of("fixed", "per_hour", "per_km", "per_task_hour");
  private static final Range SPEED_FACTOR = new Range(0.01, 5);
  private static final double SECONDS_IN_HOUR = 3600;
  private static final double METRES_IN_KM = 1000;

  private record Costs(double fixed, double perSecond, double perMetre) {
    static final Costs USUAL = new Costs(0, 1, 0);
  }

  final List<Vehicle> vehicles;
  final Map<String, Shift> shifts = new HashMap<>();

  /** Whether any vehicle's cost is other than its travel time. */
  final boolean hasCosts;

  private final VroomWays ways;
  private final VroomLoads loads;

  VroomFleet(Fields problem, VroomWays ways, VroomLoads loads) {
    this.ways = ways;
    this.loads = loads;
    problem.value("vehicles");
    hasCosts =
        each(
                problem,
                vehicle ->
                    !costsOf(vehicle).equals(Costs.USUAL) || ways.has(profileOf(vehicle), "costs"))
            .contains(true);
    vehicles = each(problem, this::vehicle);
  }

  private static <T> List<T> each(Fields problem, Function<Fields, T> reader) {
    return problem.list(
        "vehicles",
        ProblemValidator.MAX_VEHICLES,
        entry -> reader.apply(Fields.of(entry, VEHICLE)));
  }

  private static String profileOf(Fields vehicle) {
    return Objects.requireNonNullElse(vehicle.optionalId("profile"), VroomWays.DEFAULT_PROFILE);
  }

  private static Costs costsOf(Fields vehicle) {
    return Objects.requireNonNullElse(
        vehicle.optional("costs", value -> costs(Fields.of(value, COSTS))), Costs.USUAL);
  }

  private static Costs costs(Fields costs) {
    VroomJson.refuse(costs, "per_task_hour");
    return new Costs(
        costs.number("fixed", Range.AMOUNT, 0),
        costs.number("per_hour", Range.AMOUNT, SECONDS_IN_HOUR) / SECONDS_IN_HOUR,
        costs.number("per_km", Range.AMOUNT, 0) / METRES_IN_KM);
  }

  private Vehicle vehicle(Fields vehicle) {
    VroomJson.refuse(vehicle, "breaks", "steps");
    String id = VroomJson.id(vehicle.value("id"));
    String start = ways.node(vehicle, "start");
    String end = ways.node(vehicle, "end");
    if (start == null && end == null) {
      throw new BadInputException("it needs a \"start_index\" or an \"end_index\"");
    }
    Costs costs = costsOf(vehicle);
    VroomWays.Travel travel = travelOf(vehicle, costs);
    double costPerLength =
        measuresTime(travel) ? costs.perSecond : measuresDistance(travel) ? costs.perMetre : 1;
    Stop hours =
        Objects.requireNonNullElse(
            vehicle.optional("time_window", window -> VroomJson.window(id, window, 0)),
            Stop.at(id));
    shifts.put(
        id,
        new Shift(
                end,
                hours.latest(),
                hasCosts ? costPerLength : null,
                costs.fixed,
                ways.nameOf(travel))
            .leavingAt(hours.earliest()));
    // Each task takes one unit of energy.
    return new Vehicle(
            id,
            start != null ? start : ways.anywhere(),
            1,
            loads.of(vehicle, "capacity"),
            VroomJson.skills(vehicle),
            vehicle.optionalNumber("max_tasks", Range.AMOUNT))
        .withBattery(rangeOf(vehicle, travel));
  }

  /** A leg's length is what the vehicle pays for. Where none pays, it is the distance if given. */
  private VroomWays.Travel travelOf(Fields vehicle, Costs costs) {
    String profile = profileOf(vehicle);
    double factor = vehicle.number("speed_factor", SPEED_FACTOR, 1);
    boolean measured = ways.has(profile, "distances");
    if (ways.has(profile, "costs")) {
      if (costs.perSecond != 1 || costs.perMetre != 0) {
        throw new BadInputException(
            "\"per_hour\" and \"per_km\" cannot stand beside a matrix of \"costs\"");
      }
      return new VroomWays.Travel(profile, factor, 0, 0, 1);
    } else if (!measured && (costs.perMetre > 0 || vehicle.has("max_distance"))) {
      throw new BadInputException("\"per_km\" and \"max_distance\" need a matrix of \"distances\"");
    } else if (costs.perMetre > 0 && costs.perSecond > 0) {
      return new VroomWays.Travel(profile, factor, costs.perSecond, costs.perMetre, 0);
    }
    boolean byDistance =
        costs.perMetre > 0 || (measured && !hasCosts && !vehicle.has("max_travel_time"));
    return new VroomWays.Travel(profile, factor, byDistance ? 0 : 1, byDistance ? 1 : 0, 0);
  }

  private static boolean measuresTime(VroomWays.Travel travel) {
    return travel.perSecond() == 1 && travel.perMetre() == 0;
  }

  private static boolean measuresDistance(VroomWays.Travel travel) {
    return travel.perSecond() == 0 && travel.perMetre() == 1;
  }

  /** A battery limits the sum of the legs' lengths, and nothing else. */
  private static @Nullable Battery rangeOf(Fields vehicle, VroomWays.Travel travel) {
    Double seconds = vehicle.optionalNumber("max_travel_time", Range.AMOUNT);
    Double metres = vehicle.optionalNumber("max_distance", Range.AMOUNT);
    if (seconds != null && !measuresTime(travel)) {
      throw new BadInputException(
          "\"max_travel_time\" is not supported beside \"per_km\" or a matrix of \"costs\"");
    } else if (metres != null && !measuresDistance(travel)) {
      throw new BadInputException(
          "\"max_distance\" is not supported beside \"max_travel_time\", nor beside costs, unless \"per_hour\" is 0");
    }
    Double range = seconds != null ? seconds : metres;
    return range == null ? null : new Battery(range, 1, 0, 1);
  }
}
