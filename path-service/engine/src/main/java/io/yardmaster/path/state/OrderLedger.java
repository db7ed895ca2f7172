package io.yardmaster.path.state;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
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

/** Every order of a site, and the vehicle that each is bound to, so that none is served twice. */
public final class OrderLedger {
  private final Map<String, OrderRecord> records = new HashMap<>();
  private final Map<String, OrderRecord> active = new LinkedHashMap<>();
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

  /** Whether any vehicle may still get this order. */
  public boolean isOpen(String id) {
    OrderRecord record = records.get(id);
    return record != null && record.phase == Phase.OPEN;
  }

  /** Orders that have been opened and have not ended, oldest first. */
  public Collection<OrderRecord> active() {
    return Collections.unmodifiableCollection(active.values());
  }

  /** The loads that a vehicle will have aboard at its anchor. */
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
      if (record == null || !record.lastStopReleased) {
        return id;
      }
    }
    return null;
  }

  /** An order in {@code after} that has not finished, or null if there is none. */
  public @Nullable String unfinishedPredecessor(Order order) {
    for (String id : order.after()) {
      OrderRecord record = records.get(id);
      if (record == null || record.phase != Phase.FINISHED) {
        return id;
      }
    }
    return null;
  }

  /** The orders that name this one in {@code after}, and have not ended. */
  public List<String> followersOf(String id) {
    return followers.getOrDefault(id, Set.of()).stream()
        .filter(follower -> !get(follower).hasEnded() && get(follower).order.after().contains(id))
        .toList();
  }

  /** The deferred order that is released first. For the path service: planners must not look. */
  public @Nullable Order nextDeferred() {
    return deferred.isEmpty() ? null : deferred.firstEntry().getValue().iterator().next().order;
  }

  void defer(Order order) {
    OrderRecord record = put(order);
    deferred.computeIfAbsent(order.release(), time -> new LinkedHashSet<>()).add(record);
  }

  void open(Order order) {
    OrderRecord record = put(order);
    record.phase = Phase.OPEN;
    active.put(order.id(), record);
  }

  private OrderRecord put(Order order) {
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
    active.remove(id);
  }

  void release(StopId stop, int vehicle) {
    OrderRecord record = get(stop.order());
    if (stop.kind().beginsOrder()) {
      record.phase = Phase.BOUND;
      record.vehicle = vehicle;
      energyUsed[vehicle] += record.order.energy();
    }
    record.lastStopReleased = stop.kind().endsOrder();
    if (stop.kind() == StopKind.PICKUP) {
      aboard.get(vehicle).add(record);
    } else {
      aboard.get(vehicle).remove(record);
    }
  }

  /** Undoes {@link #release}, for a stop that the vehicle will not start. */
  void takeBack(StopId stop) {
    OrderRecord record = get(stop.order());
    record.lastStopReleased = false;
    if (stop.kind().beginsOrder()) {
      aboard.get(record.vehicle).remove(record);
      energyUsed[record.vehicle] -= record.order.energy();
      record.phase = Phase.OPEN;
      record.vehicle = -1;
    } else {
      aboard.get(record.vehicle).add(record);
    }
  }

  void record(StopId stop, Report report) {
    OrderRecord record = get(stop.order());
    if (report.finished() && stop.kind().endsOrder()) {
      record.phase = Phase.FINISHED;
      record.finishedAt = report.at();
      active.remove(stop.order());
      followers.remove(stop.order());
    } else {
      record.phase = Phase.BEGUN;
    }
  }
}
