package io.yardmaster.model.io;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Pickup and delivery problems with time windows, in the format of Li and Lim (2001). */
final class LiLimFile {
  static final int HEADER_LENGTH = 3;
  private static final int COLUMNS = 9;
  private static final int DEMAND = 3;
  private static final int PICKUP = 7;
  private static final int DELIVERY = 8;
  private static final Range SIGNED_AMOUNT = new Range(-Range.AMOUNT.most(), Range.AMOUNT.most());

  private LiLimFile() {}

  static Problem read(NumberRows rows) {
    NumberRows.Row header = rows.take("the header", HEADER_LENGTH);
    int fleet = header.count(0, "the number of vehicles");
    double capacity = header.number(1, "the capacity", Range.AMOUNT);
    List<NumberRows.Row> places = new ArrayList<>();
    do {
      NumberRows.Row row = rows.take(places.isEmpty() ? "the depot" : "a stop", COLUMNS);
      if (row.count(0, "the id") != places.size()) {
        throw row.line.fault("expected the id " + places.size() + ", since ids count from 0");
      }
      places.add(row);
      ProblemValidator.checkSize(places.size() / 2, fleet);
    } while (rows.hasNext());
    List<Order> orders = new ArrayList<>();
    for (NumberRows.Row row : places.subList(1, places.size())) {
      if (row.count(DELIVERY, "the delivery") == 0) {
        partner(row, PICKUP, DELIVERY, places);
      } else {
        orders.add(order(row, partner(row, DELIVERY, PICKUP, places)));
      }
    }
    Stop depot = stop(places.get(0));
    List<Vehicle> vehicles = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (int number = 1; number <= fleet; number++) {
      vehicles.add(Vehicle.at(Integer.toString(number), depot.node()).withCapacity(capacity));
      shifts.put(Integer.toString(number), Shift.endingAt(depot.node(), depot.latest()));
    }
    List<Node> nodes = places.stream().map(NumberRows.Row::node).toList();
    Site site = new Site(SiteJson.DEFAULT_ID, Spacing.CLEAR, nodes, List.of(), vehicles);
    return Problem.of(site, orders, Objective.VEHICLES).withShifts(shifts);
  }

  /** The stop that a row names in one column, which must name that row in the other. */
  private static NumberRows.Row partner(
      NumberRows.Row row, int column, int otherColumn, List<NumberRows.Row> places) {
    String kind = column == PICKUP ? "pickup" : "delivery";
    int partner = row.count(column, "the " + kind);
    if (partner == 0 || partner >= places.size()) {
      throw row.line.fault("its " + kind + " " + partner + " is not among the file's stops");
    }
    if (places.get(partner).count(otherColumn, "the partner") != row.count(0, "the id")) {
      throw row.line.fault("its " + kind + " " + partner + " belongs to another stop");
    }
    return places.get(partner);
  }

  private static Order order(NumberRows.Row pickup, NumberRows.Row delivery) {
    double load = pickup.number(DEMAND, "a pickup's demand", Range.AMOUNT);
    if (delivery.number(DEMAND, "the demand", SIGNED_AMOUNT) != -load) {
      throw delivery.line.fault("its demand must be minus its pickup's of " + Quote.number(load));
    }
    return Order.named(pickup.node().id())
        .pickup(stop(pickup))
        .delivery(stop(delivery))
        .load(load)
        .onLate(OnLate.REJECT)
        .build();
  }

  private static Stop stop(NumberRows.Row row) {
    return row.window(row.node().id(), 4, row.number(6, "the service", Range.TIME));
  }
}
