package io.yardmaster.cli.batch;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.validation.Quote;
import java.util.Locale;

/** Says in a line what a plan achieves, and what it leaves out. */
final class PlanWords {
  private PlanWords() {}

  /** For a plan that leaves out at least one order. */
  static String leftOut(Plan plan) {
    Plan.Unassigned first = plan.unassigned().get(0);
    int more = plan.unassigned().size() - 1;
    return "order %s is left out: %s%s"
        .formatted(
            Quote.of(first.order()),
            first.reason(),
            more == 0 ? "" : " (and " + more + " more; see \"unassigned\")");
  }

  static String figures(Plan plan) {
    Plan.Summary summary = plan.summary();
    return "%d of %d orders on %d vehicle%s"
            .formatted(
                summary.served(),
                summary.orders(),
                summary.vehicles(),
                summary.vehicles() == 1 ? "" : "s")
        + (plan.flightCount() == 0 ? "" : ", " + plan.flightCount() + " of them flown")
        + figure("distance", summary.distance(), true)
        + figure("makespan", summary.makespan(), true)
        + figure("driving time", summary.time(), summary.objective() == Objective.TIME)
        + figure("tardiness", summary.tardiness(), summary.tardiness() > 0)
        + figure("cost", summary.cost(), summary.objective() == Objective.COST)
        + (summary.profit() == null ? "" : figure("profit", summary.profit(), true))
        + (plan.front().isEmpty() ? "" : ", one of " + plan.front().size() + " on the front")
        + (summary.optimal() ? " (optimal)" : "");
  }

  private static String figure(String name, double value, boolean shown) {
    return shown ? String.format(Locale.ROOT, ", %s %.2f", name, value) : "";
  }
}
