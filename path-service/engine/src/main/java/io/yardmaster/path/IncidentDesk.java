package io.yardmaster.path;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Condition;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.internal.IncidentHandler;
import io.yardmaster.path.state.Disruptions;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.OrderRecord.Phase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Applies each incident at its time, and recalls the released steps that it makes void. */
final class IncidentDesk {
  private final SiteLog log;
  private final OrderDesk orders;
  private final ChangeCheck changes = new ChangeCheck();

  IncidentDesk(SiteLog log, OrderDesk orders) {
    this.log = log;
    this.orders = orders;
  }

  void raise(Incident incident, double now) {
    if (incident.at() > now) {
      log.write(new Fact.IncidentDeferred(incident));
    } else {
      // After an outage, incidents for an earlier time may still be waiting.
      applyUpTo(incident.at(), now);
      apply(incident, now);
    }
  }

  /** The fleet ends only the breakdowns that it began, and leaves a user's as it is. */
  void take(Condition condition, double now) {
    int vehicle = log.state().graph().vehicle(condition.vehicle());
    if (vehicle < 0) {
      return;
    }
    String known = log.state().disruptions().trouble(vehicle);
    String trouble = condition.trouble();
    if (trouble == null && known != null) {
      apply(new Incident.Repair(now, condition.vehicle(), nextOriginInFleet()), now);
    } else if (trouble != null
        && !trouble.equals(known)
        && (known != null || !log.state().disruptions().isBroken(vehicle))) {
      apply(new Incident.Breakdown(now, condition.vehicle(), trouble, nextOriginInFleet()), now);
    }
  }

  /** Each breakdown and repair raises the version, so no two get one id. */
  private Incident.Origin nextOriginInFleet() {
    return Incident.Origin.inFleet(log.state().disruptions().version() + 1);
  }

  void applyDue(double now) {
    applyUpTo(now, now);
  }

  private void applyUpTo(double time, double now) {
    while (nextDue() <= time) {
      apply(requireNonNull(log.state().disruptions().nextDeferred()), now);
    }
  }

  double nextDue() {
    Incident next = log.state().disruptions().nextDeferred();
    return next == null ? Double.POSITIVE_INFINITY : next.at();
  }

  void retryHeld(double now) {
    log.state().disruptions().held().forEach(incident -> apply(incident, now));
  }

  private void apply(Incident incident, double now) {
    incident.dispatchTo(new Verdict(now));
  }

  /** Each method applies, refuses or holds its incident. Else a deferred one would stay due. */
  private final class Verdict implements IncidentHandler {
    private final double now;

    Verdict(double now) {
      this.now = now;
    }

    @Override
    public void stall(Incident.Stall stall) {
      applyToVehicle(stall, stall.vehicle(), "stalled");
    }

    @Override
    public void closeLane(Incident.CloseLane closure) {
      close(closure);
    }

    @Override
    public void breakdown(Incident.Breakdown breakdown) {
      applyToVehicle(breakdown, breakdown.vehicle(), "broke down");
    }

    @Override
    public void repair(Incident.Repair repair) {
      applyToVehicle(repair, repair.vehicle(), null);
    }

    @Override
    public void withdraw(Incident.Withdraw withdrawal) {
      if (frees(withdrawal)) {
        log.write(new Fact.IncidentApplied(withdrawal));
        orders.drop(withdrawal.order(), OrderState.WITHDRAWN, "withdrawn on request");
      }
    }

    @Override
    public void change(Incident.Change change) {
      if (!frees(change)) {
        return;
      }
      Order changed;
      try {
        changed = changes.resultOf(change, log.state());
      } catch (BadInputException fault) {
        log.write(new Fact.IncidentRefused(change, String.valueOf(fault.getMessage())));
        return;
      }
      log.write(new Fact.IncidentApplied(change));
      orders.replace(changed, now);
    }

    @Override
    public void addVehicle(Incident.AddVehicle addition) {
      hold(addition);
    }

    @Override
    public void removeVehicle(Incident.RemoveVehicle removal) {
      hold(removal);
      int vehicle = log.state().graph().vehicle(removal.vehicle());
      recall(
          vehicle < 0 ? List.of() : List.of(vehicle),
          "vehicle " + removal.vehicle() + " is being removed");
    }
  }

  private void applyToVehicle(Incident incident, String id, @Nullable String stopsBecause) {
    int vehicle = log.state().graph().vehicle(id);
    if (vehicle < 0) {
      log.write(new Fact.IncidentRefused(incident, "the site has no vehicle " + id));
      return;
    }
    log.write(new Fact.IncidentApplied(incident));
    if (stopsBecause != null) {
      recall(List.of(vehicle), "vehicle " + id + " " + stopsBecause);
    }
  }

  /** A deferred twin of one that is held merges with it, and so ceases to be due. */
  private void hold(Incident incident) {
    Disruptions disruptions = log.state().disruptions();
    if (!disruptions.held().contains(incident) || incident.equals(disruptions.nextDeferred())) {
      log.write(new Fact.IncidentHeld(incident));
    }
  }

  private void close(Incident.CloseLane closure) {
    SiteGraph graph = log.state().graph();
    int from = graph.node(closure.from());
    int to = graph.node(closure.to());
    int link = from < 0 || to < 0 ? -1 : graph.linkBetween(from, to);
    String lane = "lane between " + closure.from() + " and " + closure.to();
    if (link < 0) {
      log.write(new Fact.IncidentRefused(closure, "the site has no " + lane));
      return;
    }
    log.write(new Fact.IncidentApplied(closure));
    List<Integer> users = new ArrayList<>();
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      Itinerary steps = itinerary(vehicle);
      if (anyUnstarted(
          steps,
          step -> graph.linkBetween(steps.nodeBefore(step), steps.nodeAfter(step)) == link)) {
        users.add(vehicle);
      }
    }
    recall(users, "the " + lane + " is closed");
  }

  /** Whether the order can be withdrawn or changed now. If it is bound, its vehicle is recalled. */
  private boolean frees(Incident.OnOrder incident) {
    String id = incident.orderId();
    OrderRecord record = log.state().orders().find(id);
    if (!log.state().orders().knows(id)) {
      log.write(new Fact.IncidentRefused(incident, "the site has no order " + id));
    } else if (record == null || record.hasEnded()) {
      log.write(new Fact.IncidentRefused(incident, "order " + id + " has ended"));
    } else if (record.phase() == Phase.BEGUN) {
      log.write(new Fact.IncidentRefused(incident, "order " + id + " has begun"));
    } else if (record.phase() == Phase.BOUND) {
      hold(incident);
      recall(List.of(record.vehicle()), "order " + id + " is being withdrawn or changed");
    } else {
      return true;
    }
    return false;
  }

  /** Recalls these vehicles, and all that could only move together with one of them. */
  private void recall(List<Integer> vehicles, String reason) {
    Set<Integer> recalled = new LinkedHashSet<>();
    Set<Long> groups = new HashSet<>();
    Queue<Integer> next = new ArrayDeque<>(vehicles);
    while (!next.isEmpty()) {
      for (Integer vehicle = next.poll(); vehicle != null; vehicle = next.poll()) {
        Itinerary steps = itinerary(vehicle);
        if (steps.recall() == 0 && steps.started() < steps.released() && recalled.add(vehicle)) {
          LongStream.range(steps.started(), steps.released())
              .map(steps::group)
              .forEach(groups::add);
        }
      }
      groups.remove(0L);
      for (int vehicle = 0; vehicle < log.state().graph().vehicleCount(); vehicle++) {
        Itinerary steps = itinerary(vehicle);
        if (steps.recall() == 0
            && !recalled.contains(vehicle)
            && anyUnstarted(steps, step -> groups.contains(steps.group(step)))) {
          next.add(vehicle);
        }
      }
    }
    if (!recalled.isEmpty()) {
      log.write(
          new Fact.Recalled(
              recalled.stream().map(log.state().graph()::vehicleId).toList(), reason));
    }
  }

  private static boolean anyUnstarted(Itinerary itinerary, LongPredicate test) {
    return LongStream.range(itinerary.started(), itinerary.released()).anyMatch(test);
  }

  private Itinerary itinerary(int vehicle) {
    return log.state().table().of(vehicle);
  }
}
