package io.yardmaster.model.io;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Rounding;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Routing problems in TSPLIB's format, with the additions of CVRPLIB, LKH-3 and PyVRP. */
final class VrplibFile {
  /** The types that are read, each with the rounding of {@code EUC_2D} in its published results. */
  private static final Map<String, Rounding> TYPES = new TreeMap<>();

  static {
    Stream.of("TSP", "ATSP", "VRP", "CVRP", "ACVRP", "DCVRP", "OVRP")
        .forEach(type -> TYPES.put(type, Rounding.NEAREST));
    Stream.of("VRPTW", "CVRPTW", "TSPTW").forEach(type -> TYPES.put(type, Rounding.DIMACS));
    Stream.of("HFVRP", "HFVRPTW", "MDVRP", "MDVRPTW")
        .forEach(type -> TYPES.put(type, Rounding.EXACT));
  }

  private VrplibFile() {}

  static Problem read(NumberRows lines, @Nullable Rounding rounding, Consumer<String> notes) {
    VrplibParts file = new VrplibParts(lines);
    String type = typeOf(file);
    int size = dimensionOf(file);
    VrplibWays ways = VrplibWays.read(file, size, rounding, requireNonNull(TYPES.get(type)), notes);
    List<Integer> depots = depots(file, ways.nodes());
    List<Stop> stops = stops(file, ways.nodes(), depots);
    List<Order> orders = orders(file, stops, depots);
    int count =
        vehicleCount(
            file,
            type.contains("TSP")
                ? 1
                : Math.min(Math.max(1, orders.size()), VrplibFleet.mostFor(orders.size())));
    VrplibFleet fleet = new VrplibFleet(file, count, ways.nodes(), depots);
    file.refuseUnread();
    fleet.build(stops, orders.size(), type.equals("OVRP"), notes);
    Site site =
        new Site(SiteJson.DEFAULT_ID, Spacing.CLEAR, ways.nodes(), List.of(), fleet.vehicles);
    return Problem.of(site, orders, fleet.hasCosts ? Objective.COST : Objective.DISTANCE)
        .withShifts(fleet.shifts)
        .withMatrices(ways.matrices());
  }

  private static String typeOf(VrplibParts file) {
    VrplibParts.Part type = file.take("TYPE");
    if (type == null) {
      return file.has("TIME_WINDOW_SECTION") ? "VRPTW" : "CVRP";
    } else if (!TYPES.containsKey(type.word())) {
      throw type.fault(
          Quote.of(type.value())
              + " is not supported; these are: "
              + String.join(", ", TYPES.keySet()));
    }
    return type.word();
  }

  private static int dimensionOf(VrplibParts file) {
    int size =
        file.has("DIMENSION")
            ? file.require("DIMENSION").number().count(0, "DIMENSION")
            : file.rowCount("NODE_COORD_SECTION");
    if (size == 0) {
      throw new BadInputException("a VRPLIB file needs a DIMENSION of 1 or more");
    }
    Limits.requireAtMost(size, ProblemValidator.MAX_USED_NODES, "nodes");
    return size;
  }

  private static int vehicleCount(VrplibParts file, int otherwise) {
    VrplibParts.Part count = file.take("VEHICLES");
    if (count != null) {
      return count.number().count(0, "VEHICLES");
    }
    return file.has("CAPACITY_SECTION") ? file.rowCount("CAPACITY_SECTION") : otherwise;
  }

  /** Their positions among the nodes. Without a list of them, the first node is the depot. */
  private static List<Integer> depots(VrplibParts file, List<Node> nodes) {
    VrplibParts.Part section = file.take("DEPOT_SECTION");
    int firstId = Integer.parseInt(nodes.get(0).id());
    Set<Integer> depots = new LinkedHashSet<>();
    for (Line line : section == null ? List.<Line>of() : section.rows()) {
      for (double id : line.numbers()) {
        if (id != -1) {
          if (id != Math.rint(id) || id < firstId || id >= firstId + nodes.size()) {
            throw line.fault("DEPOT_SECTION names " + Quote.number(id) + ", which is no node");
          }
          depots.add((int) id - firstId);
        }
      }
    }
    return depots.isEmpty() ? List.of(0) : List.copyOf(depots);
  }

  /** By node, its window and service time. */
  private static List<Stop> stops(VrplibParts file, List<Node> nodes, List<Integer> depots) {
    boolean forEach = file.has("SERVICE_TIME_SECTION");
    double[] service = file.valueOfEach("SERVICE_TIME", nodes.size(), Range.TIME);
    if (forEach) {
      requireNoneAtDepots(requireNonNull(service), depots, "SERVICE_TIME_SECTION");
    }
    VrplibParts.Part section = file.take("TIME_WINDOW_SECTION");
    List<NumberRows.Row> windows =
        section == null ? null : VrplibParts.rowsOf(section, nodes.size(), 2);
    List<Stop> stops = new ArrayList<>();
    for (int index = 0; index < nodes.size(); index++) {
      String node = nodes.get(index).id();
      double duration = service == null ? 0 : service[index];
      stops.add(
          windows == null
              ? new Stop(node, 0, null, duration)
              : windows.get(index).window(node, 1, duration));
    }
    return stops;
  }

  private static List<Order> orders(VrplibParts file, List<Stop> stops, List<Integer> depots) {
    double[] demand =
        file.has("DEMAND_SECTION") ? file.valueOfEach("DEMAND", stops.size(), Range.AMOUNT) : null;
    boolean limited = file.has("CAPACITY") || file.has("CAPACITY_SECTION");
    if (demand == null && limited) {
      throw new BadInputException("the file has a CAPACITY, but no DEMAND_SECTION");
    } else if (demand != null) {
      requireNoneAtDepots(demand, depots, "DEMAND_SECTION");
      if (!limited && Arrays.stream(demand).anyMatch(load -> load > 0)) {
        throw new BadInputException("the file has a DEMAND_SECTION, but no CAPACITY");
      }
    }
    List<Order> orders = new ArrayList<>();
    for (int index = 0; index < stops.size(); index++) {
      if (!depots.contains(index)) {
        Stop stop = stops.get(index);
        OrderBuilder order = Order.named(stop.node()).onLate(OnLate.REJECT);
        orders.add(
            (demand == null ? order.visit(stop) : order.delivery(stop).load(demand[index]))
                .build());
      }
    }
    return orders;
  }

  private static void requireNoneAtDepots(double[] values, List<Integer> depots, String section) {
    if (depots.stream().anyMatch(depot -> values[depot] != 0)) {
      throw new BadInputException("a value other than 0 for a depot is not supported").at(section);
    }
  }
}
