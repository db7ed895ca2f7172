package io.yardmaster.model.io;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A batch plan as a table: a row for each stop, for each flight, and for each order left out. */
public final class PlanCsv {
  private record Table(CsvWriter csv, int columns) {
    void row(Object... cells) throws IOException {
      csv.row(Arrays.copyOf(cells, columns));
    }
  }

  private PlanCsv() {}

  public static void write(Problem problem, Plan plan, Appendable out) throws IOException {
    Map<String, Order> orders = new HashMap<>();
    problem.orders().forEach(order -> orders.put(order.id(), order));
    // The last column is there only where it can tell something.
    boolean lists = problem.orders().stream().anyMatch(order -> !order.listedStops().isEmpty());
    Table csv = new Table(new CsvWriter(out), lists ? 9 : 8);
    csv.row("vehicle", "sequence", "order", "kind", "node", "at", "assistant", "reason", "index");

    for (Plan.VehicleRoute route : plan.routes()) {
      int sequence = 0;
      for (Plan.TimedStop stop : route.stops()) {
        Order order = requireNonNull(orders.get(stop.order()));

        csv.row(
            route.vehicle(),
            ++sequence,
            order.id(),
            stop.kind().label(),
            stop.nodeIn(order),
            stop.at(),
            "",
            "",
            Objects.toString(stop.index(), ""));
      }
      for (Plan.Flight flight : route.flights()) {
        String node = requireNonNull(orders.get(flight.order())).lastStop().node();
        csv.row(
            route.vehicle(),
            flight.from(),
            flight.order(),
            "flight",
            node,
            flight.at(),
            flight.assistant(),
            "",
            "");
      }
    }
    for (Plan.Unassigned left : plan.unassigned()) {
      csv.row("", "", left.order(), "unassigned", "", "", "", left.reason(), "");
    }
  }
}
