package io.yardmaster.simulator;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.internal.LivePlanner;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.operational.OperationalEngine;
import io.yardmaster.operational.Routers;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import io.yardmaster.tactical.TacticalEngine;
import io.yardmaster.tactical.routing.WarmStart;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Runs the engines of the live services, and the simulated fleet, on a virtual clock.
 *
 * <p>Messages take no time and go to every engine but their sender. Within one instant, incidents
 * come first, then the fleet, the path service and the planners, until none has anything to add.
 */
public final class Simulation {
  /** Hears of a run's progress. */
  @FunctionalInterface
  public interface Listener {
    void onProgress(double clock, int endedOrders);
  }

  private record Sent(@Nullable Engine sender, Message message) {}

  private final Scenario scenario;
  private final PathEngine path = new PathEngine(speed -> Pace.INSTANT);
  private final Engine fleet;
  private final List<Engine> engines;
  private final Queue<Sent> queue = new ArrayDeque<>();
  private final Queue<Incident> incidents;
  private final OrderSupply supply;
  private final Tally tally;
  private final Patience patience;
  private double now;

  private Simulation(Scenario scenario, WarmStart warmStart) {
    this.scenario = scenario;
    PlannerSettings settings = scenario.settings();
    fleet = new SimulatedFleet(scenario.delayProbability(), settings.seed());
    engines =
        List.of(
            fleet, path, new TacticalEngine(settings, warmStart), new OperationalEngine(settings));
    incidents = new ArrayDeque<>(scenario.incidentsInOrder());
    supply = new OrderSupply(scenario, this::send);
    tally = new Tally(scenario.site());
    patience = new Patience(scenario);
  }

  private static void checkPlanner(Scenario scenario) {
    checkEveryFleet(scenario);
    LivePlanner planner = LivePlanner.named(scenario.settings().planner());
    SiteGraph graph = new SiteGraph(scenario.site());
    for (Order order : scenario.orders()) {
      String objection = planner.objectionTo(order, graph);
      if (objection != null) {
        throw new BadInputException(objection).at("order " + Quote.of(order.id()));
      }
    }
  }

  /** The planner must take the site as it begins, and as it is after each addition. */
  private static void checkEveryFleet(Scenario scenario) {
    Routers.checkSite(scenario.settings(), scenario.site());
    Map<String, Vehicle> vehicles = new LinkedHashMap<>();
    scenario.site().vehicles().forEach(vehicle -> vehicles.put(vehicle.id(), vehicle));
    for (Incident incident : scenario.incidentsInOrder()) {
      if (incident instanceof Incident.RemoveVehicle removal) {
        vehicles.remove(removal.vehicle());
      } else if (incident instanceof Incident.AddVehicle addition) {
        vehicles.putIfAbsent(addition.vehicle().id(), addition.vehicle());
        try {
          Routers.checkSite(
              scenario.settings(), scenario.site().withVehicles(List.copyOf(vehicles.values())));
        } catch (BadInputException fault) {
          throw fault.at("once vehicle " + Quote.of(addition.vehicle().id()) + " is added");
        }
      }
    }
  }

  /**
   * The same scenario always gives the same trace.
   *
   * @throws BadInputException if the settings name no known planner, or one that refuses the site
   *     or an order
   */
  public static Outcome run(Scenario scenario) {
    return run(scenario, (clock, ended) -> {});
  }

  public static Outcome run(Scenario scenario, Listener listener) {
    checkPlanner(scenario);
    return new Simulation(scenario, WarmStart.NONE).runToEnd(listener);
  }

  /** As a live site, where nothing refuses a fleet that the planner cannot mind. */
  static Outcome runUnchecked(Scenario scenario) {
    return new Simulation(scenario, WarmStart.NONE).runToEnd((clock, ended) -> {});
  }

  /** A run in which the tactical planner may ask for warm starts, as it does live. */
  public static Outcome runWarm(Scenario scenario, WarmStart warmStart) {
    checkPlanner(scenario);
    return new Simulation(scenario, warmStart).runToEnd((clock, ended) -> {});
  }

  private Outcome runToEnd(Listener listener) {
    send(new Message.OpenSite(scenario.site(), new SiteClock(0, 0, 1)));
    send(new Message.SeedAssignments(scenario.startingSequences()));
    supply.topUp(0, now);

    while (true) {
      raiseDueIncidents();
      settleInstant();
      tally.readBatteries(path.replica().state(), now);
      listener.onProgress(now, tally.ended());
      double next = engines.stream().mapToDouble(Engine::nextDue).min().orElseThrow();
      next = Math.min(next, incidents.isEmpty() ? next : incidents.element().at());
      double givesUpAt = patience.givesUpAt(tally.lastProgressAt());
      if (tally.ended() == scenario.orders().size()
          || next > Math.min(givesUpAt, scenario.until())) {
        finishMoves();
        return tally.outcome(
            scenario.orders(), path.replica().state(), givesUpAt < scenario.until());
      }

      now = next;
    }
  }

  private void send(Message command) {
    queue.add(new Sent(null, command));
  }

  private void raiseDueIncidents() {
    while (!incidents.isEmpty() && incidents.element().at() <= now) {
      supply.raise(incidents.remove());
    }
  }

  private void settleInstant() {
    deliverAll();
    for (int index = 0; index < engines.size(); index++) {
      Engine engine = engines.get(index);
      if (engine.nextDue() <= now) {
        long began = System.nanoTime();
        engine.advance(now, message -> queue.add(new Sent(engine, message)));
        chargeIfPlanner(engine, began);
        if (!queue.isEmpty()) {
          deliverAll();
          index = -1;
        }
      }
    }
  }

  private void deliverAll() {
    for (Sent sent = queue.poll(); sent != null; sent = queue.poll()) {
      tally.observe(now, sent.message());
      tally.answerSoughtOrders(sent.message(), this::send);
      supply.topUp(tally.ended(), now);
      for (Engine engine : engines) {
        if (!engine.equals(sent.sender())) {
          long began = System.nanoTime();
          engine.receive(now, sent.message(), reply -> queue.add(new Sent(engine, reply)));
          chargeIfPlanner(engine, began);
        }
      }
    }
  }

  private void chargeIfPlanner(Engine engine, long began) {
    if (!engine.equals(fleet) && !engine.equals(path)) {
      tally.addPlanningNanos(System.nanoTime() - began);
    }
  }

  /** Lets the fleet carry out what is released, so that the trace ends with all of it on nodes. */
  private void finishMoves() {
    while (Double.isFinite(fleet.nextDue()) && fleet.nextDue() <= scenario.until()) {
      now = Math.max(now, fleet.nextDue());
      raiseDueIncidents();
      deliverAll();
      fleet.advance(now, message -> queue.add(new Sent(fleet, message)));
      deliverAll();
    }
  }
}
