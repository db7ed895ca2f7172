package io.yardmaster.model.trace;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a {@link Trace} from the reports in a site's log. */
public final class TraceRecorder {
  private final Map<String, List<Visit>> visits = new LinkedHashMap<>();
  private final Map<StopId, Double> stopStarts = new HashMap<>();
  private final List<Trace.Service> services = new ArrayList<>();

  public TraceRecorder(Site site) {
    for (Vehicle vehicle : site.vehicles()) {
      visits.put(vehicle.id(), new ArrayList<>(List.of(new Visit(vehicle.start(), 0.0, null))));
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
    List<Visit> journey = requireNonNull(visits.get(report.vehicle()));
    Visit last = journey.remove(journey.size() - 1);
    if (report.finished()) {
      journey.add(new Visit(last.node(), report.at(), null));
    } else {
      journey.add(new Visit(last.node(), last.arrival(), report.at()));
      journey.add(new Visit(report.node(), null, null));
    }
  }

  public Trace trace() {
    List<Trace.Journey> journeys = new ArrayList<>();
    visits.forEach((vehicle, list) -> journeys.add(new Trace.Journey(vehicle, List.copyOf(list))));
    return new Trace(journeys, List.copyOf(services));
  }
}
