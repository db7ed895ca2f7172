package io.yardmaster.simulator.faults;

import io.yardmaster.model.Millis;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.OperationalEngine;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.SimulatedFleet;
import io.yardmaster.simulator.audit.Foul;
import io.yardmaster.simulator.audit.RandomScenario;
import io.yardmaster.tactical.TacticalEngine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scenario on a virtual clock while messages are delayed, repeated and lost, and engines
 * crash, also between deciding something and writing it. A seed fixes the whole run.
 *
 * <p>Two kinds of loss are made good outside the engines, as they are live. A command is sent again
 * by the order service's outbox, and a follower that misses a log entry is restarted by its host.
 */
public final class FaultySimulation {
  private static final double MOST_FAULT_CHANCE = 0.06;
  private static final double MID_TURN_CRASH_CHANCE = 0.003;
  private static final double CHECKPOINT_CHANCE = 0.02;
  private static final double LONGEST_UPTIME = 60;
  private static final double LONGEST_DOWNTIME = 10;
  private static final double PATIENCE = 2000;
  private static final int CHANGE_FLEET_EVERY = 4;
  private static final int ORDERS_IN_A_COMMAND = 3;

  private record Letter(double at, Message.Command command) {}

  private final Scenario scenario;
  private final SplittableRandom random;
  private final FaultCounts counts;
  private final Network network;
  private final LogAudit log;
  private final Service path;
  private final List<Service> services;
  private final Queue<Letter> outbox = new ArrayDeque<>();
  private final Map<Service, Double> resets = new LinkedHashMap<>();
  private double resendAt;
  private double crashAt;
  private double now;

  private FaultySimulation(Scenario scenario, long seed, FaultCounts counts) {
    this.scenario = scenario;
    this.counts = counts;
    random = new SplittableRandom(seed).split();
    network = new Network(random.split(), MOST_FAULT_CHANCE * random.nextDouble(), counts);
    log = new LogAudit(scenario);
    PlannerSettings settings = scenario.settings();
    path =
        new Service(
            () -> new PathEngine(Pace::live),
            Topic.COMMANDS,
            Topic.ASSIGNMENTS,
            Topic.PROPOSALS,
            Topic.REPORTS);
    services =
        List.of(
            new Service(
                () -> new SimulatedFleet(scenario.delayProbability(), random.nextLong()),
                Topic.PROGRESS),
            path,
            new Service(() -> new TacticalEngine(settings), Topic.PROGRESS, Topic.PROPOSALS),
            new Service(() -> new OperationalEngine(settings), Topic.PROGRESS, Topic.ASSIGNMENTS));
    crashAt = within(LONGEST_UPTIME);
    fillOutbox();
  }

  /**
   * Runs the {@link RandomScenario} of this seed, and adds its faults to the counts. Returns what
   * went wrong, or null: a collision or other broken rule, an order that is lost or ends twice, or
   * one left over though the site guarantees progress.
   */
  public static @Nullable String faultOf(long seed, String planner, FaultCounts counts) {
    Scenario drawn = RandomScenario.withLists(seed, false);
    if (seed % CHANGE_FLEET_EVERY == 0) {
      drawn = withReplacedVehicle(drawn, new SplittableRandom(seed));
    }
    try {
      new FaultySimulation(drawn.withSettings(drawn.settings().withPlanner(planner)), seed, counts)
          .run();
      return null;
    } catch (Foul foul) {
      return foul.getMessage();
    }
  }

  /** Its id comes back, so that old reports could be taken for the newcomer's. */
  private static Scenario withReplacedVehicle(Scenario scenario, SplittableRandom random) {
    List<Vehicle> fleet = scenario.site().vehicles();
    Vehicle vehicle = fleet.get(random.nextInt(fleet.size()));
    double at = random.nextInt(60);
    List<Incident> incidents = new ArrayList<>(scenario.incidents());
    incidents.add(new Incident.RemoveVehicle(at, vehicle.id()));
    incidents.add(new Incident.AddVehicle(at + 1 + random.nextInt(10), vehicle));
    return scenario.withIncidents(incidents);
  }

  /** Orders come at once. Incidents come up to half a minute early, so that they must be kept. */
  private void fillOutbox() {
    outbox.add(new Letter(0, new Message.OpenSite(scenario.site(), new SiteClock(0, 0, 1))));
    List<Order> orders = scenario.orders();
    for (int from = 0; from < orders.size(); from += ORDERS_IN_A_COMMAND) {
      List<Order> some = orders.subList(from, Math.min(orders.size(), from + ORDERS_IN_A_COMMAND));
      outbox.add(new Letter(0, new Message.SubmitOrders(some, outbox.size())));
    }
    for (Incident incident : scenario.incidentsInOrder()) {
      double at = incident.at() - random.nextInt(30);
      outbox.add(new Letter(at, new Message.RaiseIncident(incident, outbox.size())));
    }
  }

  private void run() {
    while (log.ended() < scenario.orders().size() && now < log.lastProgressAt() + PATIENCE) {
      sendCommands();
      network.deliver(now);
      crashWhatIsDue();
      for (Service service : services) {
        if (service.nextDue() <= now) {
          takeTurn(service);
        }
      }
      now = Millis.toSeconds(Millis.atLeast(Math.max(now + 0.001, nextEvent())));
    }
    log.check();
  }

  private double nextEvent() {
    double next = Math.min(crashAt, network.nextArrival());
    if (!outbox.isEmpty()) {
      next = Math.min(next, Math.max(resendAt, outbox.element().at()));
    }
    for (Service service : services) {
      next = Math.min(next, Math.min(service.nextDue(), resets.getOrDefault(service, next)));
    }
    return next;
  }

  private void sendCommands() {
    while (!outbox.isEmpty() && Math.max(resendAt, outbox.element().at()) <= now) {
      if (network.send(now, path, outbox.element().command())) {
        outbox.remove();
      } else {
        resendAt = within(LONGEST_DOWNTIME);
      }
    }
  }

  private void crashWhatIsDue() {
    if (crashAt <= now) {
      crash(services.get(random.nextInt(services.size())), LONGEST_DOWNTIME);
      crashAt = within(LONGEST_UPTIME);
    }
    for (Service service : services) {
      if (resets.getOrDefault(service, Double.POSITIVE_INFINITY) <= now) {
        crash(service, 0);
      }
    }
  }

  private void crash(Service service, double longestDowntime) {
    counts.restarts++;
    resets.remove(service);
    service.crash(within(longestDowntime));
  }

  private void takeTurn(Service service) {
    boolean checkpoint = random.nextDouble() < CHECKPOINT_CHANCE;
    List<Message> sent = service.takeTurn(now, log.stored(), checkpoint);
    boolean crashes = random.nextDouble() < MID_TURN_CRASH_CHANCE;
    // Either nothing of the turn is durable, or all of it but the settling of its messages.
    if (!crashes || random.nextBoolean()) {
      sent.forEach(this::publish);
    }
    if (crashes) {
      crash(service, LONGEST_DOWNTIME);
    } else {
      service.settle();
    }
  }

  private void publish(Message message) {
    if (message instanceof Message.Progress entry) {
      log.append(entry);
      counts.checkpoints += entry.isCheckpoint() ? 1 : 0;
    }
    for (Service receiver : services) {
      if (receiver.reads(message.topic())
          && !network.send(now, receiver, message)
          && message instanceof Message.Progress) {
        resets.putIfAbsent(receiver, within(1));
      }
    }
  }

  private double within(double seconds) {
    return now + seconds * random.nextDouble();
  }
}
