package io.yardmaster.simulator.faults;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.trace.TraceRecorder;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.audit.Foul;
import io.yardmaster.simulator.audit.RandomScenario;
import io.yardmaster.simulator.audit.TraceAudit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps a site's log as Kafka would, and judges a run by it alone. */
final class LogAudit {
  private final Scenario scenario;
  private final TraceRecorder recorder;
  private final List<Message.Progress> stored = new ArrayList<>();
  private final Map<String, Order> orders = new HashMap<>();
  private final Map<String, OrderState> outcomes = new HashMap<>();
  private final List<Incident> additions = new ArrayList<>();
  private final Set<Long> commands = new HashSet<>();
  private SiteReplica replica = new SiteReplica();
  private double lastProgressAt;

  LogAudit(Scenario scenario) {
    this.scenario = scenario;
    recorder = new TraceRecorder(scenario.site());
  }

  /** From the latest checkpoint on. All before it is gone. */
  List<Message.Progress> stored() {
    return stored;
  }

  double lastProgressAt() {
    return lastProgressAt;
  }

  int ended() {
    return outcomes.size();
  }

  void append(Message.Progress entry) {
    Foul.unless(entry.sequence() == replica.sequence() + 1, "the log forks at %s", entry);
    if (entry.facts().get(0) instanceof Fact.Checkpoint checkpoint) {
      // This replica began at the checkpoint before, so whatever that left out shows here.
      Foul.unless(
          replica.state().snapshot().withSite(checkpoint.state().site()).equals(checkpoint.state()),
          "checkpoint %d differs from the one before and the entries since",
          entry.sequence());
      replica = new SiteReplica();
      stored.clear();
    }
    replica.apply(entry);
    stored.add(entry);
    entry.facts().forEach(fact -> note(fact, entry.at()));
  }

  private void note(Fact fact, double at) {
    recorder.record(fact, at);
    if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(this::note);
    } else if (fact instanceof Fact.OrderOpened opened) {
      orders.put(opened.order().id(), opened.order());
      lastProgressAt = at;
    } else if (fact instanceof Fact.OrderDropped dropped) {
      end(dropped.order(), dropped.state());
    } else if (fact instanceof Fact.IncidentApplied applied
        && applied.incident() instanceof Incident.AddVehicle addition) {
      additions.add(new Incident.AddVehicle(at, addition.vehicle()));
    } else if (fact instanceof Fact.CommandTaken taken) {
      Foul.unless(commands.add(taken.serial()), "command %d is taken twice", taken.serial());
    }
  }

  private void note(Report report) {
    StopId stop = report.stop();
    if (stop != null) {
      lastProgressAt = report.at();
      if (report.finished() && stop.endsOrder()) {
        end(stop.order(), OrderState.DELIVERED);
      }
    }
  }

  private void end(String order, OrderState state) {
    Foul.unless(outcomes.put(order, state) == null, "order %s ends twice", order);
  }

  /**
   * Checks the trace and the orders. Incidents are left out, since a vehicle cannot heed one that
   * it has not heard of.
   *
   * @throws Foul with the first broken rule
   */
  void check() {
    Scenario logged = Scenario.of(scenario.site(), List.copyOf(orders.values()));
    TraceAudit.check(logged.withIncidents(additions), recorder.trace());
    boolean mustServe =
        RandomScenario.guaranteesProgress(scenario)
            && scenario.incidents().stream().noneMatch(Incident.RemoveVehicle.class::isInstance);
    for (Order order : scenario.orders()) {
      OrderState outcome = outcomes.get(order.id());
      Foul.unless(
          outcome != null || replica.state().orders().find(order.id()) != null,
          "order %s is lost",
          order.id());
      Foul.unless(
          !mustServe || (outcome != null && outcome != OrderState.REJECTED),
          "order %s is left unserved",
          order.id());
    }
  }
}
