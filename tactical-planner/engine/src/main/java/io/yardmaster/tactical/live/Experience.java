package io.yardmaster.tactical.live;

import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.path.state.TravelTimes;
import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;

/**
 * What the site's log has taught so far: how fast orders come, and how long driving really takes.
 */
final class Experience {
  private static final double MEMORY_ORDERS = 100;
  private final double RATE_MEMORY_LEGS =
      Double.parseDouble(System.getProperty("ratem", "1"));

  private final double[] leftAt;
  private final double[] expected;
  private final String[] carried;
  private double legSum;
  private double legCount;
  private double realSeconds = 100;
  private double idealSeconds = 100;
  private double recentOrders;
  private double countedAt;

  Experience(int vehicles) {
    leftAt = new double[vehicles];
    expected = new double[vehicles];
    carried = new String[vehicles];
    Arrays.fill(carried, "");
  }

  /** Notes a new order, with the ideal time from its first stop to its last. */
  void noteOrder(double now, double loadedSeconds) {
    recentOrders = ordersPerLeg(now) * RATE_MEMORY_LEGS + 1;
    countedAt = now;
    if (loadedSeconds > 0 && loadedSeconds * 1000 < TravelTimes.BLOCKED_MILLIS / 2.0) {
      legSum = legSum * (1 - 1 / MEMORY_ORDERS) + loadedSeconds;
      legCount = legCount * (1 - 1 / MEMORY_ORDERS) + 1;
    }
  }

  /** The mean ideal time of a loaded leg: the scale of this site's work. */
  double legSeconds() {
    return legCount == 0 ? 20 : legSum / legCount;
  }

  /** How many orders have lately come in the time of one leg. */
  double ordersPerLeg(double now) {
    return recentOrders
        * StrictMath.exp((countedAt - now) / (RATE_MEMORY_LEGS * legSeconds()))
        / RATE_MEMORY_LEGS;
  }

  /** Real over ideal time, on loaded legs that led straight to their delivery. */
  double pace() {
    return Math.max(1, realSeconds / idealSeconds);
  }

  void noteReport(int vehicle, Report report, StopId stop, Workload work) {
    if (report.finished() && stop.kind() == StopKind.PICKUP) {
      int slot = work.slotOf(stop.order());
      int delivery = StopTable.lastStopOf(slot);
      if (slot >= 0 && work.stops.earliest(delivery) <= report.at()) {
        carried[vehicle] = stop.order();
        leftAt[vehicle] = report.at();
        expected[vehicle] =
            work.legs.toStop(vehicle, work.stops.node(StopTable.pickupOf(slot)), delivery);
      }
    } else if (!report.finished()) {
      if (stop.order().equals(carried[vehicle]) && Double.isFinite(expected[vehicle])) {
        // One breakdown should not slow every estimate.
        double real = Math.min(report.at() - leftAt[vehicle], 3 * expected[vehicle]);
        realSeconds = realSeconds * (1 - 1 / MEMORY_ORDERS) + real;
        idealSeconds = idealSeconds * (1 - 1 / MEMORY_ORDERS) + expected[vehicle];
      }
      carried[vehicle] = "";
    }
  }
}
