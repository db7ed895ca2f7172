package io.yardmaster.path.state;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.internal.AfterCycle;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Snapshot;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.path.state.OrderRecord.Phase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's orders, and the vehicle that each is bound to, so that none is served twice.
 *
 * <p>A checkpoint removes the records of the orders that have ended. Only their outcomes stay: the
 * latest ones, and those that another order still names in {@code after}.
 */
public final class OrderLedger {
  private static final int LATEST_OUTCOMES = 1000;

  private final Map<String, OrderRecord> records = new HashMap<>();
  private final Map<String, OrderRecord> active = new LinkedHashMap<>();
  // In the sequence in which the orders ended.
  private final Map<String, OrderState> outcomes = new LinkedHashMap<>();
  private final Map<String, Set<String>> followers = new HashMap<>();
  // Orders of one release time open in the sequence in which they came.
  private final TreeMap<Double, Set<OrderRecord>> deferred = new TreeMap<>();
  private final List<List<OrderRecord>> aboard;
  private final double[] energyUsed;

  OrderLedger(int vehicles) {
    aboard = Stream.<List<OrderRecord>>generate(ArrayList::new).limit(vehicles).toList();
    energyUsed = new double[vehicles];
  }

  public @Nullable OrderRecord find(String id) {
    return records.get(id);
  }

  /** An order that is known to be in the ledger. */
  public OrderRecord get(String id) {
    return requireNonNull(records.get(id), id);
  }

  /** How an order ended. Null if it has not, has not come yet, or is forgotten. */
  public @Nullable OrderState outcome(String id) {
    return outcomes.get(id);
  }

  /** Whether the order is in the ledger, or at least its outcome is. */
  public boolean knows(String id) {
    return records.containsKey(id) || outcomes.containsKey(id);
  }

  /** Whether an order that has been in the ledger has ended, even if it is forgotten since. */
  public boolean isOver(String id) {
    OrderRecord record = records.get(id);
    return record == null || record.hasEnded();
  }

  /** Whether any vehicle may still get this order. */
  public boolean isOpen(String id) {
    OrderRecord record = records.get(id);
    return record != null && record.phase == Phase.OPEN;
  }

  /** Orders that have been opened and have not ended, oldest first. */
  public Collection<OrderRecord> active() {
    return Collections.unmodifiableCollection(active.values());
  }

  /** The orders that a vehicle will have begun and not ended at its anchor. */
  public List<OrderRecord> aboard(int vehicle) {
    return Collections.unmodifiableList(aboard.get(vehicle));
  }

  /** The energy of all orders bound to the vehicle or served by it. */
  public double energyUsed(int vehicle) {
    return energyUsed[vehicle];
  }

  /** An order in {@code after} whose last stop is not released yet, or null if there is none. */
  public @Nullable String unreleasedPredecessor(Order order) {
    for (String id : order.after()) {
      OrderRecord record = records.get(id);
      if (record == null ? outcomes.get(id) != OrderState.DELIVERED : !record.lastStopReleased()) {
        return id;
      }
    }
    return null;
  }

  /** An order in {@code after} that has not finished, or null if there is none. */
  public @Nullable String unfinishedPredecessor(Order order) {
    for (String id : order.after()) {
      if (outcomes.get(id) != OrderState.DELIVERED) {
        return id;
      }
    }
    return null;
  }

  /** The orders that name this one in {@code after}, and have not ended. */
  public List<String> followersOf(String id) {
    return followers.getOrDefault(id, Set.of()).stream()
        .filter(follower -> !isOver(follower) && get(follower).order.after().contains(id))
        .toList();
  }

  /** Names the cycle of {@code after} that this version of an order is part of; else null. */
  public @Nullable String cycleClosedBy(Order order) {
    return AfterCycle.objectionTo(
        order, id -> isOver(id) ? List.of() : get(id).order.after(), this::followersOf);
  }

  /** The deferred order that is released first. For the path service: planners must not look. */
  public @Nullable Order nextDeferred() {
    return deferred.isEmpty() ? null : deferred.firstEntry().getValue().iterator().next().order;
  }

  void defer(Order order) {
    OrderRecord record = put(order);
    record.phase = Phase.DEFERRED;
    active.remove(order.id());
    deferred.computeIfAbsent(order.release(), time -> new LinkedHashSet<>()).add(record);
  }

  void open(Order order) {
    OrderRecord record = put(order);
    record.phase = Phase.OPEN;
    active.put(order.id(), record);
  }

  private OrderRecord put(Order order) {
    if (outcomes.remove(order.id()) != null) {
      records.remove(order.id());
    }
    OrderRecord record = records.computeIfAbsent(order.id(), id -> new OrderRecord(order));
    undefer(record);
    record.order = order;
    for (String earlier : order.after()) {
      followers.computeIfAbsent(earlier, id -> new LinkedHashSet<>()).add(order.id());
    }
    return record;
  }

  private void undefer(OrderRecord record) {
    Set<OrderRecord> due = deferred.get(record.order.release());
    if (due != null && due.remove(record) && due.isEmpty()) {
      deferred.remove(record.order.release());
    }
  }

  void drop(String id, OrderState outcome) {
    OrderRecord record = get(id);
    undefer(record);
    record.phase = Phase.DROPPED;
    record.outcome = outcome;
    outcomes.put(id, outcome);
    active.remove(id);
  }

  void release(StopId stop, int vehicle) {
    OrderRecord record = get(stop.order());
    if (stop.beginsOrder()) {
      record.phase = Phase.BOUND;
      record.vehicle = vehicle;
      energyUsed[vehicle] += record.order.energy();
      aboard.get(vehicle).add(record);
    }
    record.releasedStops++;
    if (stop.endsOrder()) {
      aboard.get(vehicle).remove(record);
    }
  }

  /** Undoes {@link #release}, for a stop that the vehicle will not start. */
  void takeBack(StopId stop) {
    OrderRecord record = get(stop.order());
    if (stop.endsOrder()) {
      aboard.get(record.vehicle).add(record);
    }
    record.releasedStops--;
    if (stop.beginsOrder()) {
      aboard.get(record.vehicle).remove(record);
      energyUsed[record.vehicle] -= record.order.energy();
      record.phase = Phase.OPEN;
      record.vehicle = -1;
    }
  }

  void record(StopId stop, Report report) {
    OrderRecord record = get(stop.order());
    if (report.finished() && stop.endsOrder()) {
      record.phase = Phase.FINISHED;
      outcomes.put(stop.order(), OrderState.DELIVERED);
      active.remove(stop.order());
    } else {
      record.phase = Phase.BEGUN;
    }
  }

  void remember(String id, OrderState outcome) {
    outcomes.put(id, outcome);
  }

  void forgetEnded() {
    outcomes.keySet().retainAll(outcomesToKeep().keySet());
    records.values().removeIf(OrderRecord::hasEnded);
    followers.replaceAll((id, all) -> new LinkedHashSet<>(followersOf(id)));
    followers.values().removeIf(Set::isEmpty);
  }

  Map<String, OrderState> outcomesToKeep() {
    Map<String, OrderState> kept = new LinkedHashMap<>();
    int later = outcomes.size();
    for (Map.Entry<String, OrderState> outcome : outcomes.entrySet()) {
      if (--later < LATEST_OUTCOMES || !followersOf(outcome.getKey()).isEmpty()) {
        kept.put(outcome.getKey(), outcome.getValue());
      }
    }
    return kept;
  }

  List<Snapshot.OrderEntry> snapshot(SiteGraph graph) {
    return Stream.concat(active.values().stream(), deferred.values().stream().flatMap(Set::stream))
        .map(
            record ->
                new Snapshot.OrderEntry(
                    record.order,
                    record.phase == Phase.DEFERRED,
                    record.vehicle < 0 ? null : graph.vehicleId(record.vehicle),
                    record.phase == Phase.BEGUN,
                    record.lastStopReleased(),
                    record.order.listedStops().isEmpty() ? 0 : record.releasedStops))
        .toList();
  }

  void restore(Snapshot snapshot, SiteGraph graph) {
    snapshot.orders().forEach(saved -> restore(saved, graph));
    outcomes.putAll(snapshot.ended());
    for (Snapshot.VehicleEntry saved : snapshot.vehicles()) {
      int vehicle = graph.vehicle(saved.id());
      if (vehicle >= 0) {
        saved.aboard().forEach(order -> aboard.get(vehicle).add(get(order)));
        energyUsed[vehicle] = saved.energyUsed();
      }
    }
  }

  private void restore(Snapshot.OrderEntry saved, SiteGraph graph) {
    if (saved.deferred()) {
      defer(saved.order());
      return;
    }
    open(saved.order());
    String vehicle = saved.vehicle();
    if (vehicle != null) {
      OrderRecord record = get(saved.order().id());
      record.vehicle = graph.vehicle(vehicle);
      record.phase = saved.begun() ? Phase.BEGUN : Phase.BOUND;
      record.releasedStops =
          saved.lastStopReleased()
              ? saved.order().stopCount()
              : Math.max(1, saved.releasedOfList());
    }
  }
}
