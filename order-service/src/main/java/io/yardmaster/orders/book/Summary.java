package io.yardmaster.orders.book;

import io.yardmaster.model.Millis;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.OrderState;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A site's run so far. Times are in seconds, over all orders that were ever delivered.
 *
 * @param at the reading of the site's clock
 * @param orders how many are in each state
 * @param stuck the vehicles for which no way on was found
 */
public record Summary(
    double at,
    Map<OrderState, Long> orders,
    long delivered,
    double makespan,
    double meanServiceTime,
    double p95ServiceTime,
    double maxServiceTime,
    double tardiness,
    long ticks,
    long refusedProposals,
    int waitingVehicles,
    List<String> brokenVehicles,
    List<Wait> stuck) {

  public static Summary of(SiteRun run, double at, List<Wait> waits, double p95ServiceTime) {
    Map<OrderState, Long> counts = new EnumMap<>(OrderState.class);
    for (OrderState state : OrderState.values()) {
      counts.put(state, run.count(state));
    }
    long delivered = run.count(OrderState.DELIVERED);
    return new Summary(
        at,
        counts,
        delivered,
        run.makespan,
        delivered == 0 ? 0 : run.totalServiceTime / delivered,
        p95ServiceTime,
        run.maxServiceTime,
        Millis.toSeconds(Millis.nearest(run.tardiness)),
        run.rounds,
        run.refusedProposals,
        waits.size(),
        List.copyOf(run.brokenVehicles),
        waits.stream().filter(Wait::stuck).toList());
  }
}
