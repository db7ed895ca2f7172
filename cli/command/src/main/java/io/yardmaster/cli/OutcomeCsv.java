package io.yardmaster.cli;

import io.yardmaster.model.Millis;
import io.yardmaster.model.io.CsvWriter;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A simulation's orders as a table, one a row, with what became of them. */
final class OutcomeCsv {
  private static final String COLUMNS =
      "id,state,vehicle,release,pickup,delivery,visit,"
          + "pickupAt,deliveryAt,visitAt,finishedAt,serviceTime,tardiness,reason";

  private OutcomeCsv() {}

  static void write(Outcome outcome, Appendable out) throws IOException {
    Map<String, Trace.Service> served = new HashMap<>();
    outcome.trace().services().forEach(service -> served.put(service.order(), service));
    Map<String, Outcome.Unserved> unserved = new HashMap<>();
    outcome.unserved().forEach(order -> unserved.put(order.order(), order));
    CsvWriter csv = new CsvWriter(out);
    csv.row((Object[]) COLUMNS.split(","));
    for (Order order : outcome.orders()) {
      Trace.Service service = served.get(order.id());
      Outcome.Unserved left = unserved.get(order.id());
      List<@Nullable Object> row = new ArrayList<>();
      row.add(order.id());
      row.add(left == null ? "delivered" : spelling(left.state()));
      row.add(service == null ? null : service.vehicle());
      row.add(order.release());
      row.add(nodeOf(order.pickup()));
      row.add(nodeOf(order.delivery()));
      row.add(nodeOf(order.visit()));
      row.addAll(service == null ? Collections.nCopies(6, "") : times(order, service));
      row.add(left == null ? null : left.reason());
      csv.row(row.toArray());
    }
  }

  private static List<@Nullable Object> times(Order order, Trace.Service service) {
    double finish = service.lastStopAt() + order.lastStop().duration();
    return Arrays.asList(
        service.pickupAt(),
        service.deliveryAt(),
        service.visitAt(),
        rounded(finish),
        rounded(finish - order.release()),
        rounded(order.tardinessAt(service.lastStopAt())));
  }

  private static double rounded(double seconds) {
    return Millis.toSeconds(Millis.nearest(seconds));
  }

  private static @Nullable String nodeOf(@Nullable Stop stop) {
    return stop == null ? null : stop.node();
  }

  private static String spelling(OrderState state) {
    return state == OrderState.PICKED_UP ? "pickedUp" : Fields.spelling(state);
  }
}
