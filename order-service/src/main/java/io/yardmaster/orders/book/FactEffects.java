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
import io.yardmaster.orders.book.TrackedOrder.StartedStop;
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

  /** The withdrawal or change that the last fact granted. The next fact is its result. */
  private Incident.@Nullable OnOrder granted;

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

  private static @Nullable String orderOf(Incident incident) {
    return incident instanceof Incident.OnOrder about ? about.orderId() : null;
  }

  private static @Nullable String orderOf(@Nullable StopId stop) {
    return stop == null ? null : stop.order();
  }

  private static @Nullable String orderBoundBy(Fact.Release release) {
    StopId stop = release.step().stop();
    return stop != null && stop.beginsOrder() ? stop.order() : null;
  }

  void apply(Fact fact, double at) {
    Incident.OnOrder cause = granted;
    granted = null;
    if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(this::record);
    } else if (fact instanceof Fact.Released released) {
      for (Fact.Release release : released.releases()) {
        withOrder(orderBoundBy(release), order -> bind(order, release.vehicle(), at));
      }
    } else if (fact instanceof Fact.OrderDropped dropped) {
      withOrder(dropped.order(), order -> drop(order, dropped, at, cause));
    } else if (fact instanceof Fact.OrderOpened opened && cause != null) {
      withOrder(cause.orderId(), order -> replace(order, opened.order(), at, cause));
    } else if (fact instanceof Fact.OrderDeferred deferred && cause != null) {
      withOrder(cause.orderId(), order -> postpone(order, deferred.order(), at, cause));
    } else if (fact instanceof Fact.IncidentApplied applied) {
      IncidentAnswer.note(applied.incident(), null, at, book);
      granted = applied.incident() instanceof Incident.OnOrder about ? about : null;
    } else if (fact instanceof Fact.IncidentRefused refused) {
      IncidentAnswer.note(refused.incident(), refused.reason(), at, book);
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
      withOrder(stop.order(), order -> serve(order, stop, report));
    }
  }

  private void serve(TrackedOrder order, StopId stop, Report report) {
    order.vehicle = report.vehicle();
    order.reason = null;
    int index = order.order.indexOf(stop);
    StartedStop start = order.startOf(index);
    double startedAt = report.finished() && start != null ? start.at() : report.at();
    order.started.put(
        index, new StartedStop(report.node(), startedAt, report.finished() ? report.at() : null));
    if (report.finished()) {
      if (stop.endsOrder()) {
        finish(order, report.at());
      }
      return;
    }
    if (stop.endsOrder()) {
      order.lastStopAt = report.at();
    }
    if (stop.beginsOrder()) {
      order.firstStopAt = report.at();
    }
    if (stop.kind() == StopKind.PICKUP) {
      book.move(order, OrderState.PICKED_UP, report.at());
    } else if (stop.beginsOrder()) {
      book.move(order, OrderState.ASSIGNED, report.at());
    }
  }

  private void finish(TrackedOrder order, double at) {
    order.finishedAt = at;
    book.delivered(
        new Delivery(
            at, requireNonNull(order.serviceTime()), requireNonNullElse(order.tardiness(), 0.0)));
    book.move(order, OrderState.DELIVERED, at);
  }

  private void drop(
      TrackedOrder order, Fact.OrderDropped dropped, double at, @Nullable Incident cause) {
    order.vehicle = null;
    order.reason = dropped.reason();
    order.withdrawalRequested &= dropped.state() != OrderState.WITHDRAWN;
    book.move(order, dropped.state(), at, cause == null ? null : cause.origin());
  }

  private void replace(TrackedOrder order, Order changed, double at, Incident cause) {
    if (order.vehicle == null) {
      // It may have been postponed, and now be brought forward.
      order.vehicleAsOf = Math.min(order.vehicleAsOf, at);
    }
    if (!changed.equals(order.order)) {
      book.replace(order, changed);
      book.note(order, Event.CHANGED, at, null, cause);
    }
  }

  private void postpone(TrackedOrder order, Order changed, double at, Incident cause) {
    order.vehicle = null;
    order.eta = null;
    order.reason = null;
    replace(order, changed, at, cause);
    // A forecast for any earlier time was made without knowing of this.
    order.vehicleAsOf = changed.release();
    book.move(order, OrderState.ACCEPTED, at);
  }
}
