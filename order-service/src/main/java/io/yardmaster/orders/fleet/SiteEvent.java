package io.yardmaster.orders.fleet;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.StopId;
import io.yardmaster.orders.store.Journal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something to tell those who watch a site: its kind, and what is sent as JSON. */
public record SiteEvent(String name, Object data) {
  public static final String ORDER = "order";
  public static final String VEHICLE = "vehicle";
  public static final String INCIDENT = "incident";

  /** Many {@link #VEHICLE} events in one, each as an array. */
  public static final String MOVES = "moves";

  /** A vehicle departed for a node or arrived there, or started or finished a stop there. */
  public record Movement(
      String vehicle, String action, String node, double at, @Nullable StopId stop) {}

  /** An incident took effect, or was refused for this reason. */
  public record Verdict(Incident incident, boolean applied, double at, @Nullable String reason) {}

  public static List<SiteEvent> in(Journal.Line line) {
    List<SiteEvent> events = new ArrayList<>();
    line.changes().forEach(change -> events.add(new SiteEvent(ORDER, change)));
    for (Message.Progress entry : line.happenings()) {
      entry.facts().forEach(fact -> add(fact, entry.at(), events));
    }
    return events;
  }

  /** The movements among these events; null if there are none. */
  public static @Nullable SiteEvent movesIn(List<SiteEvent> events) {
    List<List<Object>> moves = new ArrayList<>();
    for (SiteEvent event : events) {
      if (event.data() instanceof Movement move) {
        moves.add(List.of(move.vehicle(), move.action(), move.node(), move.at()));
      }
    }
    return moves.isEmpty() ? null : new SiteEvent(MOVES, moves);
  }

  private static void add(Fact fact, double at, List<SiteEvent> events) {
    if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(report -> events.add(new SiteEvent(VEHICLE, movement(report))));
    } else if (fact instanceof Fact.IncidentApplied applied) {
      events.add(new SiteEvent(INCIDENT, new Verdict(applied.incident(), true, at, null)));
    } else if (fact instanceof Fact.IncidentRefused refused) {
      events.add(
          new SiteEvent(INCIDENT, new Verdict(refused.incident(), false, at, refused.reason())));
    }
  }

  private static Movement movement(Report report) {
    String action =
        report.stop() == null
            ? (report.finished() ? "arrived" : "departed")
            : (report.finished() ? "finished" : "started");
    return new Movement(report.vehicle(), action, report.node(), report.at(), report.stop());
  }
}
