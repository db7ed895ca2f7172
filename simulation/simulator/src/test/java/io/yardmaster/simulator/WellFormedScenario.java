package io.yardmaster.simulator;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Random well-formed sites: strongly connected aisles, which may be a tree or a one-way ring, with
 * each endpoint joined to them both ways, and some endpoints to each other.
 */
final class WellFormedScenario {
  private final SplittableRandom random;
  private final boolean uneven;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final List<String> stations = new ArrayList<>();
  private final List<Vehicle> fleet = new ArrayList<>();
  private final Site site;

  /** A crowded site has fewer parking places than vehicles, and as little as one free endpoint. */
  WellFormedScenario(long seed, boolean crowded) {
    random = new SplittableRandom(seed);
    uneven = random.nextBoolean();
    int aisles = 3 + random.nextInt(12);
    addAisles(aisles);
    int parking = crowded ? random.nextInt(2) : 1 + random.nextInt(8);
    for (int left = parking + 3 + random.nextInt(7); left > 0; left--) {
      addEndpoint(left <= parking ? Role.PARKING : Role.STATION, aisles);
    }
    List<Node> starts = new ArrayList<>(nodes.subList(aisles, nodes.size()));
    for (int size = crowded ? starts.size() - 1 - random.nextInt(2) : parking;
        fleet.size() < size; ) {
      String start = starts.remove(random.nextInt(starts.size())).id();
      double speed = uneven ? 0.5 + 0.25 * random.nextInt(7) : 1;
      List<String> skills = fleet.size() % 2 == 0 ? List.of("lift") : List.of();
      fleet.add(new Vehicle("v" + fleet.size(), start, speed, 1, skills, null));
    }
    site =
        new Site(
            "random", random.nextBoolean() ? Spacing.CLEAR : Spacing.TIGHT, nodes, lanes, fleet);
  }

  /** The paper's problem: any vehicle can serve any order, and nothing goes wrong. */
  Scenario plain() {
    return Scenario.of(
        site,
        IntStream.range(0, 25)
            .mapToObj(
                index ->
                    Order.named("o" + index)
                        .release(time())
                        .pickup(Stop.at(pick(stations)))
                        .delivery(Stop.at(pick(stations)))
                        .build())
            .toList());
  }

  /** With orders of every kind, delays, and incidents that all pass. */
  Scenario troubled() {
    List<Order> orders = IntStream.range(0, 15).mapToObj(this::order).toList();
    List<Incident> incidents = new ArrayList<>();
    for (int count = random.nextInt(7); count > 0; count--) {
      double at = time();
      String vehicle = pick(fleet).id();
      Lane lane = pick(lanes);
      switch (random.nextInt(5)) {
        case 0 -> incidents.add(new Incident.Stall(at, vehicle, 1 + time()));
        case 1 -> incidents.add(new Incident.CloseLane(at, lane.from(), lane.to(), 1 + time()));
        case 2 -> incidents.add(new Incident.Withdraw(at, pick(orders).id()));
        case 3 -> incidents.add(new Incident.Change(at, order(random.nextInt(orders.size()))));
        default -> {
          incidents.add(new Incident.Breakdown(at, vehicle));
          incidents.add(new Incident.Repair(at + 1 + time(), vehicle));
        }
      }
    }
    return Scenario.of(site, orders)
        .withIncidents(incidents)
        .withDelayProbability(random.nextBoolean() ? 0.2 : 0);
  }

  private Order order(int index) {
    OrderBuilder order = Order.named("o" + index).release(time()).priority(random.nextInt(8) / 6);
    if (random.nextInt(6) == 0) {
      order.visit(stop());
    } else {
      order.pickup(stop()).delivery(stop());
    }
    switch (random.nextInt(8)) {
      case 0 -> order.vehicle(pick(fleet).id());
      case 1 -> order.skills(List.of("lift"));
      case 2 -> order.after(index == 0 ? List.of() : List.of("o" + random.nextInt(index)));
      default -> {}
    }
    return order.build();
  }

  private Stop stop() {
    return new Stop(
        pick(stations),
        random.nextInt(8) == 0 ? 2 * time() : 0,
        null,
        random.nextBoolean() ? 0 : 0.5 * random.nextInt(8));
  }

  private void addAisles(int count) {
    boolean ring = random.nextInt(3) == 0;
    for (int index = 0; index < count; index++) {
      addNode(List.of());
      if (index > 0) {
        addLane(ring ? index - 1 : random.nextInt(index), index, ring);
      }
    }
    if (ring) {
      addLane(count - 1, 0, true);
    }
    for (int extra = random.nextInt(4); extra > 0; extra--) {
      int from = random.nextInt(count);
      addLane(from, (from + 1 + random.nextInt(count - 1)) % count, random.nextBoolean());
    }
  }

  private void addEndpoint(Role role, int aisles) {
    int index = nodes.size();
    addNode(List.of(role));
    addLane(random.nextInt(aisles), index, true);
    addLane(
        index,
        random.nextBoolean()
            ? Integer.parseInt(lanes.get(lanes.size() - 1).from())
            : random.nextInt(aisles),
        true);
    if (index > aisles && random.nextBoolean()) {
      addLane(index - 1, index, false);
    }
    if (role == Role.STATION) {
      stations.add(nodes.get(index).id());
    }
  }

  private void addNode(List<Role> roles) {
    int capacity = uneven && random.nextInt(8) == 0 ? 2 : 1;
    double crossing = uneven && random.nextInt(6) == 0 ? 0.25 * random.nextInt(8) : 0;
    nodes.add(new Node("" + nodes.size(), nodes.size(), 0, 0, roles, capacity, crossing));
  }

  private void addLane(int from, int to, boolean oneWay) {
    lanes.add(
        new Lane("" + from, "" + to, uneven ? 0.3 + 3 * random.nextDouble() : 1, null, oneWay));
  }

  private double time() {
    return 0.25 * random.nextInt(240);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
