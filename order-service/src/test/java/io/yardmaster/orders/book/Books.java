package io.yardmaster.orders.book;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.orders.Yard;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Keeps one site's order books in memory, as the store does in the database. */
final class Books {
  static final Instant OPENED = Instant.parse("2027-04-03T08:00:00Z");

  final SiteRun run = new SiteRun(new SiteClock(0, 0, 1));
  final List<Message> commands = new ArrayList<>();
  final List<StatusChange> changes = new ArrayList<>();
  Instant moment = OPENED;

  Quota quota = new Quota(100);
  Layout layout = new Layout(Yard.site("yard"));
  private final Map<String, TrackedOrder> orders = new HashMap<>();
  private List<Wait> waits = List.of();

  Books() {
    change(Scope.NONE, book -> book.startClock(0, 2));
  }

  <T> T change(Scope scope, Function<OrderBook, T> work) {
    List<TrackedOrder> known =
        orders.values().stream()
            .filter(
                order -> scope.orders().contains(order.id()) || !scope.withFollowers().isEmpty())
            .toList();
    OrderBook book = new OrderBook(layout, run, known, moment, quota);
    T result = work.apply(book);
    book.orders().forEach(order -> orders.put(order.id(), order));
    layout = book.layout();
    commands.addAll(book.commands());
    changes.addAll(book.statusChanges());
    waits = Objects.requireNonNullElse(book.waits(), waits);
    return result;
  }

  Intake.Taken take(String order) {
    JsonNode json = Json.parse(order);
    return change(Intake.scope(List.of(json)), book -> new Intake(book).take(json));
  }

  String offer(String order) {
    JsonNode json = Json.parse(order);
    return change(Intake.scope(List.of(json)), book -> new Intake(book).offer(json));
  }

  void patch(String id, String patch) {
    JsonNode json = Json.parse(patch);
    change(Interventions.scope(id, json), book -> Interventions.change(book, id, json));
  }

  void withdraw(String id) {
    change(Interventions.scope(id), book -> Interventions.withdraw(book, id));
  }

  Incident raise(String incident) {
    JsonNode json = Json.parse(incident);
    return change(Interventions.scope(json), book -> Interventions.raise(book, json));
  }

  Projection.Result project(List<? extends Message> messages) {
    return project(messages, 0);
  }

  Projection.Result project(List<? extends Message> messages, long lost) {
    Projection projection = new Projection(messages);
    return change(projection.scope(), book -> projection.applyTo(book, lost));
  }

  /** Projects these facts as the log's next entry. */
  void log(Fact... facts) {
    project(List.of(new Message.Progress(run.logSequence + 1, run.latestTime, List.of(facts))));
  }

  OrderStatus status(String id) {
    Map<String, OrderState> states = new HashMap<>();
    orders.values().forEach(order -> states.put(order.id(), order.state()));
    return new Situation(run, run.timeAt(moment.toEpochMilli()), waits, states)
        .statusOf(orders.get(id));
  }

  List<OrderState> history(String id) {
    return status(id).history().stream().map(HistoryEntry::state).toList();
  }
}
