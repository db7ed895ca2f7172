package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Task files in the format of Ma, Li, Kumar and Koenig (AAMAS 2017). */
final class TaskList {
  private TaskList() {}

  static boolean begins(String content) {
    return Line.allOf(content).limit(1).anyMatch(line -> line.text().matches("\\d{1,9}"));
  }

  /** Stations are numbered from 0 in the site's order, and tasks in the file's. */
  static void forEachOrder(String content, Site site, Consumer<Order> reader) {
    List<Node> stations = site.nodes().stream().filter(node -> node.has(Role.STATION)).toList();
    Iterator<Line> lines = Line.allOf(content).iterator();
    Line header = lines.next();
    Limits.requireAtMost(Integer.parseInt(header.text()), Limits.ORDERS_IN_FILE, "orders");
    int count = 0;
    while (lines.hasNext()) {
      Line line = lines.next();
      double[] task = line.numbers();
      if (task.length != 5) {
        throw line.fault(
            "expected five numbers (release, pickup, delivery and two durations), but found "
                + task.length);
      }
      try {
        reader.accept(
            Order.named(Integer.toString(count++))
                .release(Range.TIME.check("the release", task[0]))
                .pickup(stop(stations, task[1], task[3]))
                .delivery(stop(stations, task[2], task[4]))
                .build());
      } catch (BadInputException fault) {
        throw fault.at("line " + line.number());
      }
    }
    if (count != Integer.parseInt(header.text())) {
      throw header.fault("it promises " + header.text() + " tasks, but the file has " + count);
    }
  }

  private static Stop stop(List<Node> stations, double station, double duration) {
    if (station != Math.rint(station) || station < 0 || station >= stations.size()) {
      throw new BadInputException(
          "unknown station %s; the site has %s, numbered from 0"
              .formatted(Quote.number(station), stations.size()));
    }
    return new Stop(
        stations.get((int) station).id(), 0, null, Range.TIME.check("a duration", duration));
  }
}
