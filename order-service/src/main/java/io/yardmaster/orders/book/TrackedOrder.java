package io.yardmaster.orders.book;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.Millis;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.orders.book.StopStatus.State;
import io.yardmaster.orders.book.internal.Loads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that is known about one order. Its fields are its stored format. */
@JsonAutoDetect(
    fieldVisibility = Visibility.ANY,
    getterVisibility = Visibility.NONE,
    isGetterVisibility = Visibility.NONE)
public final class TrackedOrder {
  /** Its place among the site's orders, by arrival. */
  final long number;

  final List<HistoryEntry> history = new ArrayList<>();
  Receipt receipt;
  Order order;
  OrderState state = OrderState.ACCEPTED;

  /** The order as it first came, once it has been changed. */
  @Nullable Order original;

  /** An unanswered change as the first release stored it. It comes before the patches. */
  @Nullable Order requestedChange;

  /** In the sequence in which they will take effect. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  final List<Patch> patches = new ArrayList<>();

  boolean withdrawalRequested;

  /** Whether it was rejected on arrival, so that the path service never heard of it. */
  boolean turnedAway;

  @Nullable String vehicle;

  /** When {@link #vehicle} was decided. Forecasts and the log overtake each other. */
  double vehicleAsOf;

  @Nullable Double eta;
  @Nullable String reason;
  @Nullable Double firstStopAt;
  @Nullable Double lastStopAt;
  @Nullable Double finishedAt;

  /** The stops that have started, by index. The first release stored only the times above. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  final Map<Integer, StartedStop> started = new TreeMap<>();

  record StartedStop(String node, double at, @Nullable Double finishedAt) {}

  @JsonCreator
  TrackedOrder(
      @JsonProperty("number") long number,
      @JsonProperty("receipt") Receipt receipt,
      @JsonProperty("order") Order order) {
    this.number = number;
    this.receipt = receipt;
    this.order = order;
  }

  public String id() {
    return order.id();
  }

  public long number() {
    return number;
  }

  public OrderState state() {
    return state;
  }

  /** Finish minus release, once it is delivered. */
  public @Nullable Double serviceTime() {
    return finishedAt == null
        ? null
        : Millis.toSeconds(Millis.nearest(finishedAt - order.release()));
  }

  /** The orders that it may yet have to wait for, whichever of its changes are granted. */
  public List<String> predecessors() {
    if (hasBegun() || hasEnded()) {
      return List.of();
    } else if (requestedChange == null && patches.isEmpty()) {
      return order.after();
    }
    Set<String> all = new LinkedHashSet<>(order.after());
    all.addAll(requireNonNullElse(requestedChange, order).after());
    patches.forEach(patch -> all.addAll(requireNonNullElse(patch.after(), List.of())));
    return List.copyOf(all);
  }

  /** The orders that it will wait for at that time, if all that was asked for is granted. */
  List<String> predecessorsAt(double time) {
    List<String> after = requireNonNullElse(requestedChange, order).after();
    for (Patch patch : patches) {
      after = patch.at() <= time ? requireNonNullElse(patch.after(), after) : after;
    }
    return hasBegun() || hasEnded() ? List.of() : after;
  }

  /** How long after its latest time the last stop began, once it is delivered. */
  public @Nullable Double tardiness() {
    return finishedAt == null || lastStopAt == null
        ? null
        : Millis.toSeconds(
            Millis.nearest(Math.max(0, lastStopAt - order.lastStop().latestOrNever())));
  }

  /** Its id, nodes, stations and vehicle, one a line and in lower case. */
  public String words() {
    Set<String> words = new LinkedHashSet<>(List.of(id()));
    order.stops().forEach(stop -> words.add(stop.stop().node()));
    started.values().forEach(stop -> words.add(stop.node()));
    if (vehicle != null) {
      words.add(vehicle);
    }
    return String.join("\n", words).toLowerCase(Locale.ROOT);
  }

  List<StopStatus> stops() {
    List<StopStatus> stops = new ArrayList<>();
    for (OrderStop stop : order.stops()) {
      String named = stop.stop().node();
      StartedStop start = startOf(stops.size());
      if (start == null) {
        stops.add(new StopStatus(stop.kind(), named, null, State.PENDING, null, null));
      } else {
        boolean over = start.finishedAt() != null || startOf(stops.size() + 1) != null;
        stops.add(
            new StopStatus(
                stop.kind(),
                start.node(),
                start.node().equals(named) ? null : named,
                over ? State.FINISHED : State.STARTED,
                start.at(),
                start.finishedAt()));
      }
    }
    return stops;
  }

  @Nullable StartedStop startOf(int index) {
    StartedStop known = started.get(index);
    if (known != null) {
      return known;
    } else if (index == order.stopCount() - 1 && lastStopAt != null) {
      return new StartedStop(order.lastStop().node(), lastStopAt, finishedAt);
    }
    return index == 0 && firstStopAt != null
        ? new StartedStop(order.firstStop().node(), firstStopAt, null)
        : null;
  }

  boolean hasLoadAboard() {
    List<State> states = stops().stream().map(StopStatus::state).toList();
    int begun = states.size() - Collections.frequency(states, State.PENDING);
    return state == OrderState.PICKED_UP
        && Loads.areAboard(order, begun, Collections.frequency(states, State.FINISHED));
  }

  /** Whether what holds up some vehicle could explain its status. */
  public boolean isUnderWay() {
    return vehicle != null && !hasEnded();
  }

  boolean hasBegun() {
    return firstStopAt != null;
  }

  public boolean hasEnded() {
    return switch (state) {
      case ACCEPTED, ASSIGNED, PICKED_UP -> false;
      case DELIVERED, REJECTED, WITHDRAWN, FAILED -> true;
    };
  }

  Order asSubmitted() {
    return original == null ? order : original;
  }

  /** The order as it will be at that time, if all that was asked for is granted. */
  Order asRequestedAt(double time) {
    Order expected = requireNonNullElse(requestedChange, order);
    for (Patch patch : patches) {
      expected = patch.at() <= time ? patch.applyTo(expected) : expected;
    }
    return expected;
  }

  boolean awaitsChange() {
    return requestedChange != null || patches.stream().anyMatch(patch -> !patch.scheduled());
  }

  void expect(Patch patch) {
    patches.add(patch);
    patches.sort(Comparator.comparingDouble(Patch::at));
  }

  void settle(Incident.Change answered) {
    patches.removeIf(patch -> patch.isAnsweredBy(answered));
    if (answered.order().equals(requestedChange)) {
      requestedChange = null;
    }
  }
}
