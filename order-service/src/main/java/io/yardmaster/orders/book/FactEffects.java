package io.yardmaster.orders.book;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.orders.book.HistoryEntry.Event;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each fact of a site's log means for its orders and totals. */
final class FactEffects {
  private final OrderBook book;
  private final SiteRun run;

  FactEffects(OrderBook book) {
    this.book = book;
    run = book.run();
  }

  /** Adds the orders that {@link #apply} would look for. */
  static void addOrdersOf(Fact fact, Set<String> ids) {
    Stream<@Nullable String> named = Stream.empty();
    if (fact instanceof Fact.Reported reported) {
      named = reported.reports().stream().map(report -> orderOf(report.stop()));
    } else if (fact instanceof Fact.Released released) {
      named = released.releases().stream().map(FactEffects::orderBoundBy);
    } else if (fact instanceof Fact.OrderDropped dropped) {
      named = Stream.of(dropped.order());
    } else if (fact instanceof Fact.OrderOpened opened) {
      named = Stream.of(opened.order().id());
    } else if (fact instanceof Fact.OrderDeferred deferred) {
      named = Stream.of(deferred.order().id());
    } else if (fact instanceof Fact.OrdersSought sought) {
      ids.addAll(sought.orders());
    } else if (fact instanceof Fact.IncidentApplied applied) {
      named = Stream.ofNullable(orderOf(applied.incident()));
    } else if (fact instanceof Fact.IncidentRefused refused) {
      named = Stream.ofNullable(orderOf(refused.incident()));
    }
    named.filter(Objects::nonNull).forEach(ids::add);
  }

  static @Nullable String orderOf(Incident incident) {
    if (incident instanceof Incident.Withdraw withdrawal) {
      return withdrawal.order();
    }
    return incident instanceof Incident.Change change ? change.order().id() : null;
  }

  private static @Nullable String orderOf(@Nullable StopId stop) {
    return stop == null ? null : stop.order();
  }

  private static @Nullable String orderBoundBy(Fact.Release release) {
    StopId stop = release.step().stop();
    return stop != null && stop.kind().beginsOrder() ? stop.order() : null;
  }

  void apply(Fact fact, double at) {
    if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(this::record);
    } else if (fact instanceof Fact.Released released) {
      for (Fact.Release release : released.releases()) {
        withOrder(orderBoundBy(release), order -> bind(order, release.vehicle(), at));
      }
    } else if (fact instanceof Fact.OrderDropped dropped) {
      withOrder(dropped.order(), order -> drop(order, dropped, at));
    } else if (fact instanceof Fact.IncidentApplied applied) {
      answered(applied.incident());
      FleetChanges.applied(book, applied.incident());
      begin(applied.incident(), at);
    } else if (fact instanceof Fact.IncidentRefused refused) {
      answered(refused.incident());
      FleetChanges.refused(book, refused.incident(), refused.reason());
      withOrder(orderOf(refused.incident()), order -> refuse(order, refused, at));
    } else if (fact instanceof Fact.OrderOpened opened) {
      adoptIfUnknown(opened.order(), at);
    } else if (fact instanceof Fact.OrderDeferred deferred) {
      adoptIfUnknown(deferred.order(), at);
    } else if (fact instanceof Fact.OrdersSought sought) {
      tellHowTheyEnded(sought.orders());
    } else if (fact instanceof Fact.RoundOpened round) {
      run.rounds = round.round();
    } else if (fact instanceof Fact.ProposalRefused) {
      run.refusedProposals++;
    } else if (fact instanceof Fact.ClockSet set
        && set.clock().epochMillis() > run.clock.epochMillis()) {
      run.clock = set.clock();
    }
  }

  /** The fleet raises incidents too, which were never counted. */
  private void answered(Incident incident) {
    run.incidentWeight = Math.max(0, run.incidentWeight - Quota.weight(incident));
  }

  /** A database that was restored from a backup lacks the orders that were accepted after it. */
  private void adoptIfUnknown(Order order, double at) {
    if (book.find(order.id()) == null) {
      // A repeat that names no release is then read as the same order.
      double received = Math.min(order.release(), at);
      book.move(book.add(order, new Receipt(run.clock, received)), OrderState.ACCEPTED, received);
    }
  }

  /** An order that was turned away may yet be corrected, so its followers go on waiting. */
  private void tellHowTheyEnded(List<String> ids) {
    Map<String, OrderState> outcomes = new LinkedHashMap<>();
    for (String id : ids) {
      TrackedOrder order = book.find(id);
      if (order != null && order.hasEnded() && !order.turnedAway) {
        outcomes.put(id, order.state);
      }
    }
    if (!outcomes.isEmpty()) {
      book.outgoing().send(new Message.OrdersEnded(outcomes));
    }
  }

  private void withOrder(@Nullable String id, Consumer<TrackedOrder> effect) {
    TrackedOrder order = id == null ? null : book.find(id);
    if (order != null) {
      effect.accept(order);
    }
  }

  private void bind(TrackedOrder order, String vehicle, double at) {
    if (at >= order.vehicleAsOf || order.vehicle == null) {
      order.vehicle = vehicle;
      // A forecast of the same instant was made before the release.
      order.vehicleAsOf = Math.nextUp(at);
      if (order.state == OrderState.ACCEPTED) {
        order.reason = null;
      }
      book.move(order, OrderState.ASSIGNED, at);
    }
  }

  private void record(Report report) {
    run.reach(report.at());
    StopId stop = report.stop();
    if (stop != null) {
      withOrder(stop.order(), order -> serve(order, stop.kind(), report));
    }
  }

  private void serve(TrackedOrder order, StopKind kind, Report report) {
    order.vehicle = report.vehicle();
    order.reason = null;
    if (report.finished()) {
      if (kind.endsOrder()) {
        finish(order, report.at());
      }
      return;
    }
    if (kind.endsOrder()) {
      order.lastStopAt = report.at();
    }
    if (kind.beginsOrder()) {
      order.firstStopAt = report.at();
      OrderState state = kind == StopKind.PICKUP ? OrderState.PICKED_UP : OrderState.ASSIGNED;
      book.move(order, state, report.at());
    }
  }

  private void finish(TrackedOrder order, double at) {
    order.finishedAt = at;
    book.delivered(
        new Delivery(
            at, requireNonNull(order.serviceTime()), requireNonNullElse(order.tardiness(), 0.0)));
    book.move(order, OrderState.DELIVERED, at);
  }

  private void drop(TrackedOrder order, Fact.OrderDropped dropped, double at) {
    order.vehicle = null;
    order.reason = dropped.reason();
    order.withdrawalRequested &= dropped.state() != OrderState.WITHDRAWN;
    book.move(order, dropped.state(), at);
  }

  private void begin(Incident incident, double at) {
    if (incident instanceof Incident.Breakdown breakdown) {
      run.brokenVehicles.add(breakdown.vehicle());
    } else if (incident instanceof Incident.Repair repair) {
      run.brokenVehicles.remove(repair.vehicle());
    } else if (incident instanceof Incident.Change change) {
      withOrder(change.order().id(), order -> replace(order, change.order(), at));
    }
  }

  private void replace(TrackedOrder order, Order changed, double at) {
    settleChange(order, changed);
    if (!changed.equals(order.order)) {
      book.replace(order, changed);
      book.note(order, Event.CHANGED, at, null);
    }
  }

  /** A repeated command is refused too, which is no news if the first one was granted. */
  private void refuse(TrackedOrder order, Fact.IncidentRefused refused, double at) {
    if (refused.incident() instanceof Incident.Change change) {
      settleChange(order, change.order());
      if (!change.order().equals(order.order)) {
        book.note(order, Event.CHANGE_REFUSED, at, refused.reason());
      }
    } else {
      order.withdrawalRequested = false;
      if (order.state != OrderState.WITHDRAWN) {
        book.note(order, Event.WITHDRAWAL_REFUSED, at, refused.reason());
      }
    }
  }

  private static void settleChange(TrackedOrder order, Order answered) {
    if (answered.equals(order.requestedChange)) {
      order.requestedChange = null;
    }
  }
}
