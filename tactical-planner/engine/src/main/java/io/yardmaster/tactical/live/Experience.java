package io.yardmaster.tactical.live;

import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.StopId;
import io.yardmaster.path.state.TravelTimes;
import java.util.Arrays;

/** What the site's log has taught so far: how long trips are, and how long driving really takes. */
final class Experience {
  private static final double KEPT_PER_ORDER = 0.99;
  private static final double USUAL_TRIP_SECONDS = 20;

  private final double[] leftAt;
  private final double[] expected;
  private final String[] carried;
  private double tripSum;
  private double tripCount;
  private double realSeconds = 100;
  private double idealSeconds = 100;

  Experience(int vehicles) {
    leftAt = new double[vehicles];
    expected = new double[vehicles];
    carried = new String[vehicles];
    Arrays.fill(carried, "");
  }

  void noteTrip(double seconds) {
    if (seconds > 0 && seconds * 1000 < TravelTimes.BLOCKED_MILLIS / 2.0) {
      tripSum = tripSum * KEPT_PER_ORDER + seconds;
      tripCount = tripCount * KEPT_PER_ORDER + 1;
    }
  }

  /** The mean ideal time from the start of an order to its end: the scale of this site's work. */
  double tripSeconds() {
    return tripCount == 0 ? USUAL_TRIP_SECONDS : tripSum / tripCount;
  }

  /** Real over ideal time, on legs that led straight from one stop of an order to its next. */
  double pace() {
    return Math.max(1, realSeconds / idealSeconds);
  }

  void noteReport(int vehicle, Report report, StopId stop, Workload work) {
    if (report.finished() && !stop.endsOrder()) {
      int slot = work.slotOf(stop.order());
      int index = slot < 0 ? -1 : work.stops.order(slot).indexOf(stop);
      int next = index < 0 ? -1 : work.stops.first(slot) + index + 1;
      if (next >= 0 && work.stops.earliest(next) <= report.at()) {
        carried[vehicle] = stop.order();
        leftAt[vehicle] = report.at();
        expected[vehicle] = work.legs.toStop(vehicle, work.stops.node(next - 1), next);
      }

    } else if (!report.finished()) {
      if (stop.order().equals(carried[vehicle]) && Double.isFinite(expected[vehicle])) {
        // One breakdown should not slow every estimate.
        double real = Math.min(report.at() - leftAt[vehicle], 3 * expected[vehicle]);
        realSeconds = realSeconds * KEPT_PER_ORDER + real;
        idealSeconds = idealSeconds * KEPT_PER_ORDER + expected[vehicle];
      }
      carried[vehicle] = "";
    }
  }
}
