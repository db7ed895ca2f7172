package io.yardmaster.simulator;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.trace.Trace;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The result of a simulation.
 *
 * @param orders all of them, as last changed
 * @param incidents those that took effect, in turn
 * @param charges samples of the batteries, in turn
 * @param unserved every order that was not delivered
 * @param stuck the vehicles that could not go on, if the run was given up
 * @param refusals the reason for each proposal that the path service refused
 * @param stopStarts the report of each stop's start, in turn, whether or not its order was finished
 */
public record Outcome(
    Trace trace,
    List<Order> orders,
    List<Incident> incidents,
    List<Fact.IncidentRefused> refusedIncidents,
    List<Charge> charges,
    Figures figures,
    List<Unserved> unserved,
    List<Wait> stuck,
    List<String> refusals,
    List<Report> stopStarts) {
  public Outcome(
      Trace trace,
      List<Order> orders,
      List<Incident> incidents,
      List<Fact.IncidentRefused> refusedIncidents,
      List<Charge> charges,
      Figures figures,
      List<Unserved> unserved,
      List<Wait> stuck,
      List<String> refusals) {
    this(
        trace,
        orders,
        incidents,
        refusedIncidents,
        charges,
        figures,
        unserved,
        stuck,
        refusals,
        List.of());
  }

  /** Its state is rejected, withdrawn or failed; or an earlier one if the run was given up. */
  public record Unserved(String order, OrderState state, String reason) {}

  /** Times are in seconds, over the delivered orders. A fleet with no battery has no charge. */
  public record Figures(
      int orders,
      int delivered,
      double makespan,
      double meanServiceTime,
      double p95ServiceTime,
      double maxServiceTime,
      double tardiness,
      @Nullable Double lowestCharge,
      int ticks,
      Spread planningMillisPerTick) {}

  /** Real time that the tactical and operational planners took. */
  public record Spread(double mean, double p99) {}

  /** The starts of each begun order's stops, by its id. */
  public Map<String, List<Report>> stopStartsByOrder() {
    return stopStarts.stream()
        .collect(Collectors.groupingBy(start -> requireNonNull(start.stop()).order()));
  }

  /** Whether every order was delivered or withdrawn. */
  public boolean isComplete() {
    return unserved.stream().allMatch(order -> order.state() == OrderState.WITHDRAWN);
  }
}
