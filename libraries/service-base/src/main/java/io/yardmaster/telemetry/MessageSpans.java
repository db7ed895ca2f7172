package io.yardmaster.telemetry;

import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.order.StopId;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds a span to an order's trace for each step that one engine's messages show it to take. */
final class MessageSpans {
  private static final int REMEMBERED = 20_000;

  private final String engine;
  private final String site;
  // Planners repeat themselves every round. Only a stop's first vehicle, or a new one, is news.
  private final Map<StopId, String> planned =
      new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<StopId, String> eldest) {
          return size() > REMEMBERED;
        }
      };

  MessageSpans(String engine, String site) {
    this.engine = engine;
    this.site = site;
  }

  void received(Message message, long writtenAtEpochMillis) {
    if (OrderTraces.areOn() && message instanceof Message.SubmitOrders command) {
      Instant written = Instant.ofEpochMilli(writtenAtEpochMillis);
      command.orders().forEach(order -> span("receive", order.id(), null, written));
    }
  }

  void sent(Message message, long roundNanos) {
    if (!OrderTraces.areOn()) {
      return;
    }
    Instant now = Instant.now();
    Instant roundBegan = now.minusNanos(roundNanos);
    if (message instanceof Message.Progress entry) {
      entry.facts().forEach(fact -> decided(fact, now));
    } else if (message instanceof Message.Assignments answer) {
      for (Assignment each : answer.assignments()) {
        each.stops().forEach(stop -> plan("assign", stop.stop(), each.vehicle(), roundBegan));
      }
    } else if (message instanceof Message.Proposal answer) {
      for (Route route : answer.routes()) {
        route.steps().forEach(step -> plan("route", step.stop(), route.vehicle(), roundBegan));
      }
    } else if (message instanceof Message.Reports news) {
      for (Report report : news.reports()) {
        atStop(report.finished() ? "finish" : "begin", report.stop(), report.vehicle(), now);
      }
    }
  }

  private void decided(Fact fact, Instant now) {
    if (fact instanceof Fact.OrderOpened opened) {
      span("open", opened.order().id(), null, now);
    } else if (fact instanceof Fact.OrderDropped dropped) {
      span("drop", dropped.order(), null, now);
    } else if (fact instanceof Fact.Released released) {
      released
          .releases()
          .forEach(each -> atStop("release", each.step().stop(), each.vehicle(), now));
    }
  }

  private void plan(String verb, @Nullable StopId stop, String vehicle, Instant began) {
    if (stop != null && !vehicle.equals(planned.put(stop, vehicle))) {
      atStop(verb, stop, vehicle, began);
    }
  }

  private void atStop(String verb, @Nullable StopId stop, String vehicle, Instant began) {
    if (stop != null) {
      span(verb + " " + stop.label(), stop.order(), vehicle, began);
    }
  }

  private void span(String name, String order, @Nullable String vehicle, Instant began) {
    OrderTraces.ifOn(traces -> traces.of(site, order).step(engine, name, vehicle, began));
  }
}
