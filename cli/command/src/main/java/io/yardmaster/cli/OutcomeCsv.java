package io.yardmaster.cli;

import io.yardmaster.model.Millis;
import io.yardmaster.model.internal.StopCells;
import io.yardmaster.model.io.CsvWriter;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
    csv.row(Stream.concat(Stream.of(COLUMNS.split(",")), StopCells.COLUMNS.stream()).toArray());
    Map<String, List<Report>> starts = outcome.stopStartsByOrder();
    for (Order order : outcome.orders()) {
      Trace.Service service = served.get(order.id());
      Outcome.Unserved left = unserved.get(order.id());
      List<Report> begun = starts.getOrDefault(order.id(), List.of());
      StopCells stops = cellsOf(order, begun);
      List<@Nullable Object> row = new ArrayList<>();
      row.add(order.id());
      row.add(left == null ? "delivered" : spelling(left.state()));
      String carrier = begun.isEmpty() ? null : begun.get(0).vehicle();
      row.add(service == null ? carrier : service.vehicle());
      row.add(order.release());
      row.add(stops.node(StopKind.PICKUP));
      row.add(stops.node(StopKind.DELIVERY));
      row.add(stops.node(StopKind.VISIT));
      row.addAll(service == null ? Collections.nCopies(6, "") : times(order, service));
      row.add(left == null ? null : left.reason());
      row.addAll(stops.inFull());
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

  private static StopCells cellsOf(Order order, List<Report> starts) {
    Stream<String> ahead =
        order.stops().stream().skip(starts.size()).map(stop -> stop.stop().node());
    return new StopCells(
        order,
        Stream.concat(starts.stream().map(Report::node), ahead).toList(),
        starts.stream().map(Report::at).toList());
  }

  private static String spelling(OrderState state) {
    return state == OrderState.PICKED_UP ? "pickedUp" : Fields.spelling(state);
  }
}
