package io.yardmaster.simulator;

import io.yardmaster.model.message.Report;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The reports that the site's log does not show yet. Every message carries all of them, so the log
 * never has a later one without the earlier, and a lost message costs only time.
 */
final class Unconfirmed {
  private static final double PATIENCE_REAL_MILLIS = 2000;

  private final List<Report> reports = new ArrayList<>();
  private long repeatAt = Long.MAX_VALUE;

  /** When to send them again, with the answers to any open recalls; in milliseconds. */
  long repeatAt() {
    return repeatAt;
  }

  /** Notes that these are being sent now, and returns them behind the older ones. */
  List<Report> add(List<Report> fresh, SiteState site, long now) {
    SiteClock clock = site.clock();
    repeatAt = now + (long) (PATIENCE_REAL_MILLIS * Math.max(1, clock == null ? 1 : clock.speed()));
    reports.addAll(fresh);
    return List.copyOf(reports);
  }

  void dropConfirmed(SiteState site) {
    reports.removeIf(report -> !isMissing(report, site));
    if (reports.isEmpty()
        && IntStream.range(0, site.graph().vehicleCount())
            .allMatch(vehicle -> site.table().of(vehicle).recall() == 0)) {
      repeatAt = Long.MAX_VALUE;
    }
  }

  private static boolean isMissing(Report report, SiteState site) {
    int vehicle = site.graph().vehicle(report.vehicle());
    if (vehicle < 0) {
      return false;
    }
    Itinerary steps = site.table().of(vehicle);
    return report.step() >= (report.finished() ? steps.finished() : steps.started());
  }
}
