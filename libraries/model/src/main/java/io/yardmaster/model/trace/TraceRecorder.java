package io.yardmaster.model.trace;

import static java.util.Objects.requireNonNullElse;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace.Visit;
import java.util.ArrayList;
import java.util.EnumMap;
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
  private final Map<String, List<StopStart>> startsByOrder = new LinkedHashMap<>();
  private final List<Trace.Service> services = new ArrayList<>();

  public TraceRecorder(Site site) {
    site.vehicles().forEach(vehicle -> join(vehicle, 0));
  }

  /** Goes on where another recorder stopped. */
  public TraceRecorder(Unfinished earlier) {
    earlier.lastVisits().forEach((vehicle, visit) -> journey(vehicle).add(visit));
    earlier.stops().forEach(this::begin);
  }

  /** Takes any fact, with the time of its entry. */
  public void record(Fact fact, double at) {
    if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(this::record);
    } else if (fact instanceof Fact.OrderDropped dropped) {
      startsByOrder.remove(dropped.order());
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
      begin(new StopStart(stop, report.at()));
    } else if (stop.endsOrder()) {
      services.add(service(stop, report.vehicle()));
    }
  }

  private void begin(StopStart start) {
    startsByOrder.computeIfAbsent(start.stop().order(), order -> new ArrayList<>(2)).add(start);
  }

  private Trace.Service service(StopId last, String vehicle) {
    List<StopStart> starts = requireNonNullElse(startsByOrder.remove(last.order()), List.of());
    Map<StopKind, Double> byKind = new EnumMap<>(StopKind.class);
    for (StopStart start : starts) {
      StopKind kind = start.stop().kind();
      byKind.merge(kind, start.at(), kind == StopKind.PICKUP ? Math::min : Math::max);
    }
    Double deliveryAt = byKind.get(StopKind.DELIVERY);
    return new Trace.Service(
        last.order(),
        vehicle,
        byKind.get(StopKind.PICKUP),
        deliveryAt,
        deliveryAt == null ? byKind.get(StopKind.VISIT) : null,
        last.count() == 0 ? List.of() : starts.stream().map(StopStart::at).toList());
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
    return new Unfinished(
        lastVisits, startsByOrder.values().stream().flatMap(List::stream).toList());
  }
}
