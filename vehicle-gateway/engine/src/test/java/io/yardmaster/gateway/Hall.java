package io.yardmaster.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.model.Millis;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.OperationalEngine;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.tactical.TacticalEngine;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The real engines, a gateway and scripted vehicles on a virtual clock, with queues for Kafka and
 * MQTT. At every tick it checks that no vehicle can drive onto a node that is not released to it.
 *
 * <pre>
 *  a           c
 *  |           |
 *  w - m - n - e - p2
 *  | \         | \
 *  b  p1       d  p3
 * </pre>
 */
final class Hall implements Broker {
  static final double TICK = 0.1;
  private static final Instant OPENING = Instant.parse("2027-04-03T08:00:00Z");
  private static final List<Node> NODES =
      List.of(
          Node.at("a", 0, 2, Role.STATION),
          Node.at("b", 0, -2, Role.STATION),
          Node.at("c", 6, 2, Role.STATION),
          Node.at("d", 6, -2, Role.STATION),
          Node.at("w", 0, 0),
          Node.at("m", 2, 0),
          Node.at("n", 4, 0),
          Node.at("e", 6, 0),
          Node.at("p1", -2, 0, Role.PARKING, Role.CHARGER),
          Node.at("p2", 8, 0, Role.PARKING),
          Node.at("p3", 8, -2, Role.PARKING));

  record Sent(String topic, JsonNode message) {}

  private record Late(double at, Runnable delivery) {}

  double releaseAhead = 1;
  final PathEngine path = new PathEngine(speed -> Pace.INSTANT.releasingAhead(releaseAhead));
  final List<ScriptedVehicle> vehicles = new ArrayList<>();
  final List<Sent> sent = new ArrayList<>();
  final List<Fact> facts = new ArrayList<>();

  /** Vehicles whose link is down. */
  final Set<String> unplugged = new HashSet<>();

  final SplittableRandom random;
  Dialects dialects = Dialects.STANDARD;
  double loss;
  double latency;
  double now;
  boolean brokerUp = true;
  GatewayEngine gateway;

  private final List<Engine> planners;
  private final Map<String, Deque<Late>> lines = new TreeMap<>();
  private final Set<String> filters = new HashSet<>();
  private long ticks;

  Hall(long seed, Site site, String... versions) {
    random = new SplittableRandom(seed);
    PlannerSettings settings = PlannerSettings.DEFAULT.withEffort(0.05).withSeed(seed);
    planners = List.of(new TacticalEngine(settings), new OperationalEngine(settings));
    for (int index = 0; index < versions.length; index++) {
      Vehicle vehicle = site.vehicles().get(index);
      vehicles.add(new ScriptedVehicle(vehicle.id(), versions[index], node(vehicle.start())));
    }
    send(new Message.OpenSite(site, new SiteClock(0, 0, 1)));
    restartGateway();
  }

  /** With vehicles v1, v2 and v3 of these versions, as far as they go, on p1, p2 and p3. */
  static Hall with(String... versions) {
    return new Hall(0, site(versions.length), versions);
  }

  static Site site(int vehicles) {
    List<Lane> lanes = new ArrayList<>();
    for (String ends : List.of("w a", "w b", "w p1", "w m", "n e", "e c", "e d", "e p2", "e p3")) {
      lanes.add(Lane.between(ends.substring(0, 1), ends.substring(2)));
    }
    lanes.add(new Lane("m", "n", null, 1.5, false, "gate", List.of()));
    List<Vehicle> fleet =
        IntStream.rangeClosed(1, vehicles).mapToObj(n -> Vehicle.at("v" + n, "p" + n)).toList();
    return new Site("hall", Spacing.CLEAR, NODES, lanes, fleet);
  }

  static Node node(String id) {
    return NODES.stream().filter(node -> node.id().equals(id)).findFirst().orElseThrow();
  }

  /** The new gateway has only a checkpoint. What the old one has sent is still on its way. */
  void restartGateway() {
    lines.remove("log");
    gateway =
        new GatewayEngine(
            new GatewaySettings(dialects, 2, 40),
            this,
            () -> OPENING.plusMillis(Millis.nearest(now)));
    Fact checkpoint = new Fact.Checkpoint(state().snapshot());
    gateway.receive(
        now, new Message.Progress(path.replica().sequence(), now, List.of(checkpoint)), null);
    setBroker(brokerUp);
  }

  void setBroker(boolean up) {
    brokerUp = up;
    filters.clear();
    lines.keySet().removeIf(line -> line.startsWith("from "));
    gateway.onDisconnected(now);
    if (up) {
      gateway.onConnected(now);
    }
  }

  @Override
  public void subscribe(String filter, int qos) {
    filters.add(filter);
    for (ScriptedVehicle vehicle : vehicles) {
      if (filter.endsWith(vehicle.id + "/connection")) {
        announce(vehicle, unplugged.contains(vehicle.id) ? "CONNECTIONBROKEN" : "ONLINE");
      }
    }
  }

  @Override
  public void publish(String topic, String payload) {
    JsonNode message = Json.parse(payload);
    sent.add(new Sent(topic, message));
    for (ScriptedVehicle vehicle : vehicles) {
      if (topic.equals(vehicle.prefix() + "/order") && getsThrough(vehicle)) {
        later("to " + vehicle.id, () -> vehicle.takeOrder(message));
      } else if (topic.equals(vehicle.prefix() + "/instantActions") && getsThrough(vehicle)) {
        later("to " + vehicle.id, () -> message.get("actions").forEach(vehicle::takeInstantAction));
      }
    }
  }

  private boolean getsThrough(ScriptedVehicle vehicle) {
    return brokerUp && !unplugged.contains(vehicle.id) && random.nextDouble() >= loss;
  }

  void announce(ScriptedVehicle vehicle, String connection) {
    tell(vehicle, "connection", vehicle.header().put("connectionState", connection));
  }

  void tell(ScriptedVehicle vehicle, String subject, JsonNode message) {
    String payload = message.toString();
    if (brokerUp && filters.stream().anyMatch(it -> it.endsWith(vehicle.id + "/" + subject))) {
      later(
          "from " + vehicle.id,
          () -> gateway.onMessage(now, vehicle.prefix() + "/" + subject, payload, false));
    }
  }

  private void later(String line, Runnable delivery) {
    double delay = latency == 0 ? 0 : random.nextDouble(latency);
    lines.computeIfAbsent(line, name -> new ArrayDeque<>()).add(new Late(now + delay, delivery));
  }

  void send(Message message) {
    if (message instanceof Message.Progress entry) {
      facts.addAll(entry.facts());
      later("log", () -> gateway.receive(now, entry, null));
    } else {
      path.receive(now, message, this::send);
    }
    planners.forEach(planner -> planner.receive(now, message, this::send));
  }

  void order(String id, String from, String to) {
    submit(Order.named(id).pickup(Stop.at(from)).delivery(Stop.at(to)).build());
  }

  void submit(String json) {
    submit(OrderJson.FILE.read(Json.parse(json), 0));
  }

  void submit(Order order) {
    send(new Message.SubmitOrders(List.of(order)));
  }

  void raise(Incident incident) {
    send(new Message.RaiseIncident(incident));
  }

  void tick() {
    now = Millis.toSeconds(Millis.nearest(++ticks * TICK));
    for (ScriptedVehicle vehicle : vehicles) {
      vehicle.pass(TICK);
      if (vehicle.hasNews() || ticks % vehicle.ticksBetweenStates == 0) {
        JsonNode state = vehicle.state();
        if (getsThrough(vehicle)) {
          tell(vehicle, "state", state);
        }
      }
    }
    for (Deque<Late> line : List.copyOf(lines.values())) {
      while (!line.isEmpty() && line.element().at() <= now) {
        line.remove().delivery().run();
      }
    }
    gateway.advance(now, reports -> later("reports", () -> send(reports)));
    for (Engine engine : List.of(path, planners.get(0), planners.get(1), path)) {
      if (engine.nextDue() <= now) {
        List<Message> said = new ArrayList<>();
        engine.advance(now, said::add);
        said.forEach(this::send);
      }
    }
  }

  void runUntil(BooleanSupplier condition) {
    double deadline = now + 3000;
    while (!condition.getAsBoolean()) {
      if (now > deadline) {
        throw new AssertionError("gave up: " + vehicles.stream().map(this::describe).toList());
      }
      tick();
      vehicles.forEach(this::checkBase);
    }
  }

  void runFor(double seconds) {
    double end = now + seconds;
    runUntil(() -> now >= end);
  }

  void runUntilDelivered() {
    runUntil(() -> state().orders().active().isEmpty());
  }

  private void checkBase(ScriptedVehicle vehicle) {
    List<String> base = vehicle.route(true);
    if (!base.isEmpty() && state().graph().vehicle(vehicle.id) >= 0) {
      if (!released(vehicle).containsAll(base)) {
        throw new AssertionError("not released at " + now + ": " + describe(vehicle));
      }
    }
  }

  /** The node where the log has a vehicle, and those released to it after that. */
  List<String> released(ScriptedVehicle vehicle) {
    Itinerary steps = steps(vehicle);
    return LongStream.rangeClosed(steps.finished(), steps.released())
        .mapToObj(step -> state().graph().nodeId(steps.nodeBefore(step)))
        .toList();
  }

  private String describe(ScriptedVehicle vehicle) {
    return trouble(vehicle) + released(vehicle) + vehicle.state();
  }

  SiteState state() {
    return path.replica().state();
  }

  Itinerary steps(ScriptedVehicle vehicle) {
    return state().table().of(state().graph().vehicle(vehicle.id));
  }

  String trouble(ScriptedVehicle vehicle) {
    return state().disruptions().trouble(state().graph().vehicle(vehicle.id));
  }

  String awaitTrouble(ScriptedVehicle vehicle) {
    runUntil(() -> trouble(vehicle) != null);
    return trouble(vehicle);
  }

  List<JsonNode> orders() {
    return sent.stream().filter(it -> it.topic().endsWith("/order")).map(Sent::message).toList();
  }
}
