package io.yardmaster.path.state;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Snapshot;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.SiteClock;
import org.jspecify.annotations.Nullable;

/** All that a site's log says. It changes only by applying facts, and decides nothing. */
public final class SiteState {
  private final SiteGraph graph;
  private final OrderLedger orders;
  private final ReservationTable table;
  private final Disruptions disruptions;
  private final Batteries batteries;
  private final TakenCommands commands = new TakenCommands();
  private @Nullable SiteClock clock;
  private Fact.RoundOpened round = new Fact.RoundOpened(0, 0, 1, 0);
  private boolean awaitsProposal;

  SiteState(SiteGraph graph) {
    this.graph = graph;
    orders = new OrderLedger(graph.vehicleCount());
    table = new ReservationTable(graph, orders);
    disruptions = new Disruptions(graph);
    batteries = new Batteries(graph, table);
  }

  SiteState(Snapshot snapshot) {
    this(new SiteGraph(snapshot.site()));
    clock = snapshot.clock();
    round = snapshot.round();
    awaitsProposal = snapshot.awaitsProposal();
    orders.restore(snapshot, graph);
    table.restore(snapshot);
    snapshot.charges().forEach(batteries::set);
    disruptions.restore(snapshot.incidents());
    snapshot.commands().forEach(commands::add);
  }

  /** All of this state, as it will be once a checkpoint has made it forget the ended orders. */
  public Snapshot snapshot() {
    return new Snapshot(
        graph.site(),
        clock,
        round,
        awaitsProposal,
        table.version(),
        table.snapshot(),
        batteries.snapshot(),
        orders.snapshot(graph),
        orders.outcomesToKeep(),
        disruptions.snapshot(),
        commands.snapshot());
  }

  public SiteGraph graph() {
    return graph;
  }

  public OrderLedger orders() {
    return orders;
  }

  public ReservationTable table() {
    return table;
  }

  public Disruptions disruptions() {
    return disruptions;
  }

  public Batteries batteries() {
    return batteries;
  }

  /** Whether a vehicle will start nothing for now: it is broken down, being removed, or flat. */
  public boolean isOutOfAction(int vehicle) {
    return Double.isInfinite(disruptions.stoppedUntil(vehicle))
        || (batteries.has(vehicle) && batteries.isFlat(vehicle, round.startAt()));
  }

  /** When a vehicle may next start a step; infinite while it is out of action. */
  public double stoppedUntil(int vehicle) {
    return isOutOfAction(vehicle) ? Double.POSITIVE_INFINITY : disruptions.stoppedUntil(vehicle);
  }

  public TakenCommands commands() {
    return commands;
  }

  public @Nullable SiteClock clock() {
    return clock;
  }

  /** The latest round; number 0 before the first. */
  public Fact.RoundOpened round() {
    return round;
  }

  /** Whether the latest round has had no verdict yet. */
  public boolean awaitsProposal() {
    return awaitsProposal;
  }

  void apply(Fact fact, long entry) {
    if (fact instanceof Fact.Reported reported) {
      for (Report report : reported.reports()) {
        batteries.record(report);
        table.record(report);
      }
    } else if (fact instanceof Fact.ChargesRead read) {
      read.charges().forEach(batteries::set);
    } else if (fact instanceof Fact.Released released) {
      table.release(released.releases(), entry);
    } else if (fact instanceof Fact.RoundOpened opened) {
      round = opened;
      awaitsProposal = true;
    } else if (fact instanceof Fact.Reserved reserved) {
      table.reserve(reserved.routes());
      awaitsProposal &= reserved.round() != round.round();
    } else if (fact instanceof Fact.ProposalRefused refused) {
      awaitsProposal &= refused.round() != round.round();
    } else if (fact instanceof Fact.Recalled recalled) {
      table.recall(recalled.vehicles(), entry);
    } else if (fact instanceof Fact.Halted halted) {
      table.halt(halted.halts());
    } else if (fact instanceof Fact.OrderDeferred deferred) {
      forgetPlansFor(deferred.order());
      orders.defer(deferred.order());
    } else if (fact instanceof Fact.OrderOpened opened) {
      forgetPlansFor(opened.order());
      orders.open(opened.order());
    } else if (fact instanceof Fact.OrderDropped dropped) {
      table.forgetStopsOf(dropped.order());
      orders.drop(dropped.order(), dropped.state());
    } else if (fact instanceof Fact.OrderRemembered remembered) {
      orders.remember(remembered.order(), remembered.state());
    } else if (fact instanceof Fact.VehicleJoined joined) {
      table.of(graph.vehicle(joined.vehicle())).joinAt(joined.at());
    } else if (fact instanceof Fact.CommandTaken taken) {
      commands.add(taken.serial());
    } else if (fact instanceof Fact.Checkpoint) {
      orders.forgetEnded();
    } else if (fact instanceof Fact.ClockSet set) {
      clock = set.clock();
    } else {
      disruptions.apply(fact);
      if (fact instanceof Fact.IncidentApplied applied
          && applied.incident() instanceof Incident.FleetChange) {
        table.dropReserved();
      }
    }
  }

  private void forgetPlansFor(Order changed) {
    if (orders.isOpen(changed.id())) {
      table.forgetStopsOf(changed.id());
    }
  }
}
