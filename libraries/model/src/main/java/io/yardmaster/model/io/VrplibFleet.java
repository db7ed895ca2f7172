package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The vehicles of a VRPLIB file, which are named by their numbers from 1. */
final class VrplibFleet {
  /** Files give a fleet without a limit as one vehicle of each kind for each customer. */
  private static final int MOST_LISTED = 100_000;

  /** All that a file says of one vehicle. A limit that it lacks is infinite. */
  private record Kind(
      int depot,
      double capacity,
      double fixedCost,
      double costPerMetre,
      double range,
      double duration) {}

  final List<Vehicle> vehicles = new ArrayList<>();
  final Map<String, Shift> shifts = new HashMap<>();
  final boolean hasCosts;
  private final List<Kind> kinds = new ArrayList<>();

  /** Reads so many vehicles. The depots are positions among the nodes. */
  VrplibFleet(VrplibParts file, int count, List<Node> nodes, List<Integer> depots) {
    Limits.requireAtMost(count, MOST_LISTED, "VEHICLES");
    double[] fixed = file.valueOfEach("VEHICLES_FIXED_COST", count, Range.AMOUNT);
    double[] perMetre = file.valueOfEach("VEHICLES_UNIT_DISTANCE_COST", count, Range.AMOUNT);
    double[] capacity = file.valueOfEach("CAPACITY", count, Range.AMOUNT);
    double[] range = file.valueOfEach("VEHICLES_MAX_DISTANCE", count, Range.AMOUNT);
    // In CVRPLIB's files this limit counts the service times too.
    double[] length = file.valueOfEach("DISTANCE", count, Range.AMOUNT);
    double[] duration = file.valueOfEach("VEHICLES_MAX_DURATION", count, Range.AMOUNT);
    int[] depot = depotOfEach(file, count, nodes, depots);
    hasCosts = fixed != null || perMetre != null;
    for (int index = 0; index < count; index++) {
      kinds.add(
          new Kind(
              depot[index],
              capacity == null ? Range.AMOUNT.most() : capacity[index],
              fixed == null ? 0 : fixed[index],
              perMetre == null ? 1 : perMetre[index],
              limit(range, index),
              Math.min(limit(length, index), limit(duration, index))));
    }
  }

  /** Some files write 0 for no limit. */
  private static double limit(double @Nullable [] limits, int index) {
    return limits == null || limits[index] == 0 ? Double.POSITIVE_INFINITY : limits[index];
  }

  private static int[] depotOfEach(
      VrplibParts file, int count, List<Node> nodes, List<Integer> depots) {
    double[] ids = file.valueOfEach("VEHICLES_DEPOT", count, Range.AMOUNT);
    if (ids == null && depots.size() > 1) {
      throw new BadInputException(
          "with several depots, VEHICLES_DEPOT_SECTION must give that of each vehicle");
    }
    Map<String, Integer> byId = new HashMap<>();
    depots.forEach(depot -> byId.put(nodes.get(depot).id(), depot));
    int[] positions = new int[count];
    for (int index = 0; index < count; index++) {
      Integer depot = ids == null ? depots.get(0) : byId.get(Quote.number(ids[index]));
      if (depot == null) {
        throw new BadInputException(
                "vehicle " + (index + 1) + " starts from a node that is no depot")
            .at("VEHICLES_DEPOT_SECTION");
      }
      positions[index] = depot;
    }
    return positions;
  }

  /** How many vehicles a plan for so many customers may have. */
  static int mostFor(int customers) {
    return Math.min(
        ProblemValidator.MAX_VEHICLES,
        ProblemValidator.MAX_ORDERS_TIMES_VEHICLES / Math.max(1, customers));
  }

  /**
   * Makes the vehicles. Where there are more than a plan may have, the largest kinds are cut.
   *
   * @param stops by node, its window
   * @param open whether routes end at their last customer
   */
  void build(List<Stop> stops, int customers, boolean open, Consumer<String> notes) {
    int most = mostOfAKind(customers);
    boolean waits = stops.stream().anyMatch(stop -> stop.earliest() > 0);
    Map<Kind, Integer> made = new HashMap<>();
    for (int index = 0; index < kinds.size(); index++) {
      Kind kind = kinds.get(index);
      if (made.merge(kind, 1, Integer::sum) <= most) {
        add(Integer.toString(index + 1), kind, stops.get(kind.depot), waits, open);
      }
    }
    if (vehicles.size() < kinds.size() && most < customers) {
      notes.accept(
          "only the first "
              + most
              + " vehicles of each kind are used, of "
              + kinds.size()
              + " in all");
    }
  }

  private int mostOfAKind(int customers) {
    List<Long> counts =
        List.copyOf(
            kinds.stream()
                .collect(Collectors.groupingBy(kind -> kind, Collectors.counting()))
                .values());
    ProblemValidator.checkSize(customers, counts.size());
    int most = Math.max(1, customers);
    while (total(counts, most) > mostFor(customers)) {
      most--;
    }
    return most;
  }

  private static long total(List<Long> counts, int mostOfEach) {
    return counts.stream().mapToLong(count -> Math.min(count, mostOfEach)).sum();
  }

  private void add(String id, Kind kind, Stop depot, boolean waits, boolean open) {
    if (waits && depot.earliest() + kind.duration < depot.latestOrNever()) {
      throw new BadInputException(
          "VEHICLES_MAX_DURATION or DISTANCE beside time windows is not supported: a vehicle cannot put off its start to shorten its route");
    }
    double returnBy = Math.min(depot.latestOrNever(), kind.duration + depot.earliest());
    Battery battery = Double.isFinite(kind.range) ? new Battery(kind.range, 1, 0, 1) : null;
    vehicles.add(Vehicle.at(id, depot.node()).withCapacity(kind.capacity).withBattery(battery));
    shifts.put(
        id,
        new Shift(
                open ? null : depot.node(),
                Double.isFinite(returnBy) ? returnBy : null,
                hasCosts ? kind.costPerMetre : null,
                kind.fixedCost,
                null)
            .leavingAt(depot.earliest()));
  }
}
