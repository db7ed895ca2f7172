package io.yardmaster.orders.store;

import io.yardmaster.model.trace.TraceRecorder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins a trace's rows, which must come in the order of their keys, into JSON Lines. */
final class TraceLines {
  private final Appendable out;
  private final Map<String, String> lastVisits = new LinkedHashMap<>();
  private @Nullable String vehicleInHand;

  TraceLines(TraceRecorder.Unfinished end, Appendable out) {
    this.out = out;
    end.lastVisits()
        .forEach((id, visit) -> lastVisits.put(TraceRow.subjectOf(id), TraceRow.text(visit)));
  }

  void add(TraceRow row) throws IOException {
    if (row.subject.equals(TraceRow.ORDERS)) {
      endVehicles();
    } else if (row.subject.equals(vehicleInHand)) {
      out.append(',');
    } else {
      endVehicle();
      beginVehicle(row.subject);
      vehicleInHand = row.subject;
    }
    out.append(row.document);
  }

  /** Ends the line in hand, and writes those of the vehicles that have not left their node. */
  void endVehicles() throws IOException {
    endVehicle();
    for (Map.Entry<String, String> still : lastVisits.entrySet()) {
      beginVehicle(still.getKey());
      out.append(still.getValue()).append("]}\n");
    }
    lastVisits.clear();
  }

  private void beginVehicle(String subject) throws IOException {
    out.append("{\"vehicle\":").append(subject).append(",\"visits\":[");
  }

  private void endVehicle() throws IOException {
    if (vehicleInHand != null) {
      String last = lastVisits.remove(vehicleInHand);
      out.append(last == null ? "" : "," + last).append("]}\n");
      vehicleInHand = null;
    }
  }
}
