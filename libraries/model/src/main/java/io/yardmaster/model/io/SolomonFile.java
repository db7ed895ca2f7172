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
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Problems with time windows in the format of Solomon (1987), which Gehring and Homberger use too.
 */
final class SolomonFile {
  private static final Pattern FLEET =
      Pattern.compile("(?i)VEHICLES?(\\h+NUMBER.*)?|NUMBER\\h+CAPACITY");
  private static final int COLUMNS = 7;

  private SolomonFile() {}

  static boolean opens(Line line) {
    return FLEET.matcher(line.text()).matches();
  }

  /** Reads from the line that {@link #opens} it. */
  static Problem read(NumberRows rows) {
    List<Line> fleet = new ArrayList<>();
    while (!rows.peek("the customers").text().toUpperCase(Locale.ROOT).startsWith("CUST")) {
      fleet.add(rows.takeLine("the fleet"));
    }
    NumberRows.Row header = numbersIn(fleet);
    int count = header.count(0, "the number of vehicles");
    double capacity = header.number(1, "the capacity", Range.AMOUNT);
    while (Character.isLetter(rows.peek("the depot").text().charAt(0))) {
      rows.takeLine("a heading");
    }
    List<Node> nodes = new ArrayList<>();
    List<Order> orders = new ArrayList<>();
    NumberRows.Row first = take(rows, "the depot", nodes);
    Stop depot = stop(first);
    if (first.number(3, "the demand", Range.AMOUNT) > 0 || depot.duration() > 0) {
      throw first.line.fault("the first row is the depot, and can have no demand or service time");
    }
    while (rows.hasNext()) {
      NumberRows.Row row = take(rows, "a customer", nodes);
      orders.add(
          Order.named(row.node().id())
              .delivery(stop(row))
              .load(row.number(3, "the demand", Range.AMOUNT))
              .onLate(OnLate.REJECT)
              .build());
      Limits.requireAtMost(nodes.size(), ProblemValidator.MAX_USED_NODES, "nodes");
    }
    ProblemValidator.checkSize(orders.size(), count);
    List<Vehicle> vehicles = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (int number = 1; number <= count; number++) {
      String id = Integer.toString(number);
      vehicles.add(Vehicle.at(id, depot.node()).withCapacity(capacity));
      shifts.put(id, Shift.endingAt(depot.node(), depot.latest()).leavingAt(depot.earliest()));
    }
    Site site = new Site(SiteJson.DEFAULT_ID, Spacing.CLEAR, nodes, List.of(), vehicles);
    return Problem.of(site, orders, Objective.VEHICLES).withShifts(shifts);
  }

  /** The two numbers stand in a row below their headings, or each behind its own. */
  private static NumberRows.Row numbersIn(List<Line> fleet) {
    String numbers =
        fleet.stream()
            .flatMap(line -> Stream.of(line.text().split("[\\h:]+", -1)))
            .filter(word -> !word.matches("(?i)VEHICLES?|NUMBER|CAPACITY"))
            .collect(Collectors.joining(" "));
    String expected = "the number and capacity of the vehicles";
    Line line = new Line(fleet.get(fleet.size() - 1).number(), numbers.strip());
    if (line.text().isEmpty()) {
      throw line.fault("expected " + expected + " below this");
    }
    return new NumberRows.Row(line, expected, 2).requireAtMost(2, expected);
  }

  private static NumberRows.Row take(NumberRows rows, String expected, List<Node> nodes) {
    NumberRows.Row row = rows.take(expected, COLUMNS).requireAtMost(COLUMNS, expected);
    nodes.add(row.node());
    return row;
  }

  private static Stop stop(NumberRows.Row row) {
    return row.window(row.node().id(), 4, row.number(6, "the service time", Range.TIME));
  }
}
