package io.yardmaster.simulator;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.model.trace.TraceRecorder;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Follows a simulation's messages, and sums them up as its {@link Outcome}. */
final class Tally {
  private final TraceRecorder recorder;
  private final ChargeLog charges = new ChargeLog();
  private final Map<String, String> reasons = new HashMap<>();
  // The site forgets orders that have ended, so their last versions and outcomes are kept here.
  private final Map<String, Order> opened = new HashMap<>();
  private final Map<String, OrderState> outcomes = new HashMap<>();
  private final List<Incident> incidents = new ArrayList<>();

  private final List<Fact.IncidentRefused> refusedIncidents = new ArrayList<>();
  private final List<Report> stopStarts = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();
  private final List<Double> roundMillis = new ArrayList<>();
  private List<Wait> waits = List.of();
  private long nanosThisRound;
  private double lastProgressAt;

  Tally(Site site) {
    recorder = new TraceRecorder(site);
  }

  void observe(double now, Message message) {
    if (message instanceof Message.Progress entry) {
      entry.facts().forEach(fact -> observe(now, fact));

    } else if (message instanceof Message.Outlook outlook) {
      waits = outlook.waits();
    } else if (message instanceof Message.Forecasts batch) {
      for (Forecast forecast : batch.forecasts()) {
        reasons.compute(forecast.order(), (order, old) -> forecast.reason());
      }
    }
  }

  /** As the order service does, for an order that follows one which the site has forgotten. */
  void answerSoughtOrders(Message message, Consumer<Message> out) {
    for (Fact fact : message instanceof Message.Progress entry ? entry.facts() : List.<Fact>of()) {
      if (fact instanceof Fact.OrdersSought sought) {
        Map<String, OrderState> ended = new LinkedHashMap<>();
        sought.orders().forEach(order -> ended.compute(order, (id, none) -> outcomes.get(id)));
        out.accept(new Message.OrdersEnded(ended));
      }
    }
  }

  void readBatteries(SiteState site, double now) {
    charges.read(site, now);
  }

  private void observe(double now, Fact fact) {
    recorder.record(fact, now);
    if (fact instanceof Fact.Reported reported) {
      for (Report report : reported.reports()) {

        StopId stop = report.stop();
        if (stop != null) {
          lastProgressAt = now;
          if (!report.finished()) {
            stopStarts.add(report);
          } else if (stop.endsOrder()) {
            outcomes.put(stop.order(), OrderState.DELIVERED);
          }
        }
      }
    } else if (fact instanceof Fact.OrderDropped dropped) {
      reasons.put(dropped.order(), dropped.reason());
      outcomes.put(dropped.order(), dropped.state());
    } else if (fact instanceof Fact.OrderOpened latest) {
      opened.put(latest.order().id(), latest.order());
      lastProgressAt = now;
    } else if (fact instanceof Fact.OrderDeferred latest) {
      opened.put(latest.order().id(), latest.order());
    } else if (fact instanceof Fact.IncidentApplied applied) {
      incidents.add(applied.incident());
      lastProgressAt = now;
    } else if (fact instanceof Fact.IncidentRefused refused) {
      refusedIncidents.add(refused);
    } else if (fact instanceof Fact.Reserved) {
      endRound();
    } else if (fact instanceof Fact.ProposalRefused refused) {
      refusals.add(refused.reason());
      endRound();
    }
  }

  private void endRound() {
    roundMillis.add(nanosThisRound / 1e6);
    nanosThisRound = 0;
  }

  void addPlanningNanos(long nanos) {
    nanosThisRound += nanos;
  }

  /** How many orders have been delivered or dropped. */
  int ended() {
    return outcomes.size();
  }

  /** When a stop was last served, or the work last changed. */
  double lastProgressAt() {
    return lastProgressAt;
  }

  Outcome outcome(List<Order> orders, SiteState site, boolean gaveUp) {
    Trace trace = recorder.trace();
    double[] serviceTimes = new double[trace.services().size()];
    double makespan = 0;
    double tardiness = 0;
    for (int index = 0; index < serviceTimes.length; index++) {
      Trace.Service service = trace.services().get(index);
      Order order = requireNonNull(opened.get(service.order()));
      double finish = service.lastStopAt() + order.lastStop().duration();
      serviceTimes[index] = finish - order.release();
      makespan = Math.max(makespan, finish);
      tardiness += order.tardinessAt(service.lastStopAt());
    }
    double[] millis = roundMillis.stream().mapToDouble(Double::doubleValue).toArray();
    var figures =
        new Outcome.Figures(
            orders.size(),
            serviceTimes.length,
            makespan,
            mean(serviceTimes),
            quantile(serviceTimes, 0.95),
            quantile(serviceTimes, 1),
            tardiness,
            charges.lowest(),
            millis.length,
            new Outcome.Spread(mean(millis), quantile(millis, 0.99)));
    List<Wait> stuck = gaveUp && ended() < orders.size() ? waits : List.of();
    List<Outcome.Unserved> unserved =
        orders.stream()
            .map(Order::id)
            .filter(id -> outcomes.get(id) != OrderState.DELIVERED)
            .map(id -> unserved(id, site, gaveUp))
            .toList();
    List<Order> latest =
        orders.stream().map(order -> opened.getOrDefault(order.id(), order)).toList();
    return new Outcome(
        trace,
        latest,
        List.copyOf(incidents),
        List.copyOf(refusedIncidents),
        charges.samples(),
        figures,
        unserved,
        stuck,
        List.copyOf(refusals),
        List.copyOf(stopStarts));
  }

  private Outcome.Unserved unserved(String id, SiteState site, boolean gaveUp) {
    OrderState state = outcomes.get(id);
    if (state != null) {
      return new Outcome.Unserved(id, state, reasons.getOrDefault(id, ""));
    }
    OrderRecord record = site.orders().find(id);
    if (record == null) {
      return new Outcome.Unserved(id, OrderState.ACCEPTED, "the backlog had not reached it");
    }
    state =
        switch (record.phase()) {
          case BOUND -> OrderState.ASSIGNED;
          case BEGUN -> OrderState.PICKED_UP;
          default -> OrderState.ACCEPTED;
        };
    return new Outcome.Unserved(
        id,
        state,
        gaveUp ? reasons.getOrDefault(id, "its vehicle is held up") : "the run was ended first");
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** By nearest rank. */
  private static double quantile(double[] values, double share) {
    long below = Math.max(0, (long) Math.ceil(share * values.length) - 1);
    return Arrays.stream(values).sorted().skip(below).findFirst().orElse(0);
  }
}
