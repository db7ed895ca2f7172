package io.yardmaster.model.io;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Multi-depot problems in the format of Cordeau, Gendreau and Laporte (Networks, 1997). */
final class CordeauFile {
  static final int HEADER_LENGTH = 4;
  private static final int MULTI_DEPOT = 2;

  private CordeauFile() {}

  static Problem read(NumberRows rows) {
    NumberRows.Row header = rows.take("the header", HEADER_LENGTH);
    int type = header.count(0, "the type");
    if (type != MULTI_DEPOT) {
      throw header.line.fault("only Cordeau's type 2 (multi-depot) is read, but this is " + type);
    }
    int perDepot = header.count(1, "the number of vehicles");
    int customers = header.count(2, "the number of customers");
    int depots = header.count(3, "the number of depots");
    ProblemValidator.checkSize(customers, (long) Math.max(1, perDepot) * depots);
    List<NumberRows.Row> limits = new ArrayList<>();
    while (limits.size() < depots) {
      limits.add(rows.take("the duration and capacity of depot " + (limits.size() + 1), 2));
    }
    List<Node> nodes = new ArrayList<>();
    List<Order> orders = new ArrayList<>();
    while (orders.size() < customers) {
      NumberRows.Row row = rows.take("customer " + (orders.size() + 1) + " of " + customers, 5);
      Node node = row.node();
      nodes.add(node);
      orders.add(
          Order.named(node.id())
              .delivery(new Stop(node.id(), 0, null, row.number(3, "the service", Range.TIME)))
              .load(row.number(4, "the demand", Range.AMOUNT))
              .build());
    }
    List<Vehicle> vehicles = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (NumberRows.Row limit : limits) {
      Node depot = rows.take("the place of a depot", 3).node();
      nodes.add(depot);
      double duration = limit.number(0, "the duration", Range.TIME);
      double capacity = limit.number(1, "the capacity", Range.AMOUNT);
      for (int number = 1; number <= perDepot; number++) {
        String id = depot.id() + "-" + number;
        vehicles.add(Vehicle.at(id, depot.id()).withCapacity(capacity));
        shifts.put(id, Shift.endingAt(depot.id(), duration == 0 ? null : duration));
      }
    }
    if (rows.hasNext()) {
      throw rows.peek("more").fault("the header promises no line after the last depot");
    }
    Site site = new Site(SiteJson.DEFAULT_ID, Spacing.CLEAR, nodes, List.of(), vehicles);
    return Problem.of(site, orders, Objective.DISTANCE).withShifts(shifts);
  }
}
