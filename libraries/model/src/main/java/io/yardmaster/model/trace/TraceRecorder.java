package io.yardmaster.model.trace;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace.Visit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Trace} from a site's log, whole or a stretch at a time. A vehicle that is removed
 * and added again has one journey, with a leap in it.
 */
public final class TraceRecorder {
  /** All that the next stretch needs: where each vehicle is, and the stops of begun orders. */
  public record Unfinished(Map<String, Visit> lastVisits, List<StopStart> stops) {}

  /** When a stop began. */
  public record StopStart(StopId stop, double at) {}

  private final Map<String, List<Visit>> visits = new LinkedHashMap<>();
  private final Map<StopId, Double> stopStarts = new LinkedHashMap<>();
  private final List<Trace.Service> services = new ArrayList<>();

  public TraceRecorder(Site site) {
    site.vehicles().forEach(vehicle -> join(vehicle, 0));
  }

  /** Goes on where another recorder stopped. */
  public TraceRecorder(Unfinished earlier) {
    earlier.lastVisits().forEach((vehicle, visit) -> journey(vehicle).add(visit));
    earlier.stops().forEach(start -> stopStarts.put(start.stop(), start.at()));
  }

  /** Takes any fact, with the time of its entry. */
  public void record(Fact fact, double at) {
    if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(this::record);
    } else if (fact instanceof Fact.OrderDropped dropped) {
      for (StopKind kind : StopKind.values()) {
        stopStarts.remove(new StopId(dropped.order(), kind));
      }
    } else if (fact instanceof Fact.IncidentApplied applied) {
      if (applied.incident() instanceof Incident.AddVehicle addition) {
        join(addition.vehicle(), at);
      } else if (applied.incident() instanceof Incident.RemoveVehicle removal) {
        leave(removal.vehicle(), at);
      }
    }
  }

  public void record(Report report) {
    StopId stop = report.stop();
    if (stop == null) {
      recordMove(report);
    } else if (!report.finished()) {
      stopStarts.put(stop, report.at());
    } else if (stop.kind().endsOrder()) {
      services.add(
          new Trace.Service(
              stop.order(),
              report.vehicle(),
              stopStarts.remove(new StopId(stop.order(), StopKind.PICKUP)),
              stopStarts.remove(new StopId(stop.order(), StopKind.DELIVERY)),
              stopStarts.remove(new StopId(stop.order(), StopKind.VISIT))));
    }
  }

  private void recordMove(Report report) {
    List<Visit> journey = journey(report.vehicle());
    Visit last = takeOpenVisit(journey);
    if (report.finished()) {
      journey.add(new Visit(report.node(), report.at(), null));
      return;
    }
    if (last != null && last.arrival() != null) {
      journey.add(new Visit(last.node(), last.arrival(), report.at()));
    }
    journey.add(new Visit(report.node(), null, null));
  }

  private void join(Vehicle vehicle, double at) {
    journey(vehicle.id()).add(new Visit(vehicle.start(), at, null));
  }

  /** One that is removed between two nodes ends with its departure from the first. */
  private void leave(String vehicle, double at) {
    List<Visit> journey = journey(vehicle);
    Visit last = takeOpenVisit(journey);
    if (last != null && last.arrival() != null) {
      journey.add(new Visit(last.node(), last.arrival(), Math.max(at, last.arrival())));
    }
  }

  private static @Nullable Visit takeOpenVisit(List<Visit> journey) {
    return endsOpen(journey) ? journey.remove(journey.size() - 1) : null;
  }

  private static boolean endsOpen(List<Visit> journey) {
    return !journey.isEmpty() && journey.get(journey.size() - 1).departure() == null;
  }

  private List<Visit> journey(String vehicle) {
    return visits.computeIfAbsent(vehicle, id -> new ArrayList<>());
  }

  public Trace trace() {
    List<Trace.Journey> journeys = new ArrayList<>();
    visits.forEach((vehicle, list) -> journeys.add(new Trace.Journey(vehicle, List.copyOf(list))));
    return new Trace(journeys, List.copyOf(services));
  }

  /** With the finished orders, and the visits that have a departure, this makes up the trace. */
  public Unfinished unfinished() {
    Map<String, Visit> lastVisits = new LinkedHashMap<>();
    visits.forEach(
        (vehicle, journey) -> {
          if (endsOpen(journey)) {
            lastVisits.put(vehicle, journey.get(journey.size() - 1));
          }
        });
    List<StopStart> stops = new ArrayList<>();
    stopStarts.forEach((stop, at) -> stops.add(new StopStart(stop, at)));
    return new Unfinished(lastVisits, stops);
  }
}
