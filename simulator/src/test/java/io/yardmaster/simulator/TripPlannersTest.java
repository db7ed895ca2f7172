package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The planners {@code fixed-route} and {@code reroute}, through all the engines. */
class TripPlannersTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  /** Homes p and q both lead to gate g, and on to x and y. There is a way round from q to y. */
  private static final Site GATE =
      new Site(
          "gate",
          Spacing.TIGHT,
          List.of(
              Node.at("p", 0, 0, Role.PARKING),
              Node.at("q", 0, 0, Role.PARKING),
              Node.at("g", 0, 0),
              Node.at("x", 0, 0, Role.STATION),
              Node.at("y", 0, 0, Role.STATION)),
          List.of(
              lane("p", "g", 5),
              lane("q", "g", 5),
              lane("g", "x", 1),
              lane("g", "y", 1),
              lane("q", "y", 8)),
          List.of(Vehicle.at("P", "p"), Vehicle.at("Q", "q")));

  private static Lane lane(String from, String to, double length) {
    return new Lane(from, to, length, null, false);
  }

  private static Order visit(String vehicle, String node, double earliest, double latest) {
    return Order.named(vehicle).vehicle(vehicle).visit(new Stop(node, earliest, latest, 0)).build();
  }

  private static Map<String, Double> visitTimes(String planner, Order... orders) {
    return visitTimes(Scenario.of(GATE, List.of(orders)), planner);
  }

  private static Map<String, Double> visitTimes(Scenario scenario, String planner) {
    Outcome outcome =
        Simulation.run(scenario.withSettings(PlannerSettings.DEFAULT.withPlanner(planner)));
    assertThat(outcome.refusals()).isEmpty();
    return outcome.trace().services().stream()
        .collect(Collectors.toMap(Trace.Service::order, Trace.Service::lastStopAt));
  }

  @Test
  void leastSlackGoesFirst() {
    // The first holds g from 0 to 5, and from 6 to 7 on its way home. The gap from 5 to 6 is too
    // short, so the second enters g at 7, and arrives 5 + 1 later.
    assertThat(visitTimes("fixed-route", visit("P", "x", 0, 6), visit("Q", "y", 0, 9)))
        .isEqualTo(Map.of("P", 6.0, "Q", 13.0));
    assertThat(visitTimes("fixed-route", visit("P", "x", 0, 9), visit("Q", "y", 0, 6)))
        .isEqualTo(Map.of("P", 13.0, "Q", 6.0));
  }

  @Test
  void lateVehicleAvoidsWhatDelayedIt() {
    assertThat(visitTimes("reroute", visit("P", "x", 0, 6), visit("Q", "y", 0, 9)))
        .isEqualTo(Map.of("P", 6.0, "Q", 8.0));
  }

  @Test
  void vehicleThatIsOnTimeKeepsItsRoute() {
    assertThat(visitTimes("reroute", visit("P", "x", 0, 6), visit("Q", "y", 0, 13)))
        .containsEntry("Q", 13.0);
  }

  @Test
  void routeStaysIfTheResourceIsObligatory() {
    assertThat(visitTimes("reroute", visit("P", "x", 0, 9), visit("Q", "y", 0, 6)))
        .containsEntry("P", 13.0);
  }

  @Test
  void distantWindowBlocksNoStation() {
    Map<String, Double> times =
        visitTimes("fixed-route", visit("P", "x", 500, 500), visit("Q", "x", 0, 9000));
    assertThat(times).isEqualTo(Map.of("P", 500.0, "Q", 6.0));
  }

  @Test
  void parkedVehicleMakesRoomForAStopOnItsHome() {
    assertThat(visitTimes("fixed-route", visit("P", "q", 0, 9000))).containsKey("P");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed-route", "reroute"})
  void servesEveryOrderOnRandomSitesDespiteIncidents(String planner) {
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Site site = randomSite(random);
      List<Order> orders = randomOrders(random, site);
      PlannerSettings settings =
          PlannerSettings.DEFAULT.withPlanner(planner).withMaxAlternatives(2).withEffort(0.02);
      Outcome outcome =
          Simulation.run(
              Scenario.of(site, orders)
                  .withIncidents(randomIncidents(random, site))
                  .withDelayProbability(random.nextInt(2) * 0.2)
                  .withSettings(settings));
      assertThat(outcome.refusals()).as("seed %d", seed).isEmpty();
      assertThat(outcome.isComplete()).as("seed %d: %s", seed, outcome.stuck()).isTrue();
    }
  }

  /** A tree or a one-way ring of stations, with chords, and a spur for each vehicle. */
  private static Site randomSite(SplittableRandom random) {
    int size = random.nextInt(3, 14);
    boolean ring = random.nextBoolean();
    int longest = random.nextBoolean() ? 1 : 4;
    List<Node> nodes = new ArrayList<>();
    List<Lane> lanes = new ArrayList<>();
    List<Vehicle> vehicles = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      int capacity = random.nextInt(6) == 0 ? 2 : 1;
      double crossing = random.nextInt(longest) / 2.0;
      nodes.add(new Node("n" + node, node, 0, 0, List.of(Role.STATION), capacity, crossing));
      double length = 1 + random.nextInt(longest);
      if (ring) {
        lanes.add(new Lane("n" + node, "n" + (node + 1) % size, length, null, true));
      }
      for (int left = random.nextInt(5) / 4 + (ring ? 0 : 1); node > 0 && left > 0; left--) {
        lanes.add(lane("n" + random.nextInt(node), "n" + node, length));
      }
    }
    int fleet = random.nextInt(1, 8);
    int astray = random.nextInt(Math.min(fleet, size) + 1);
    for (int vehicle = 0; vehicle < fleet; vehicle++) {
      nodes.add(Node.at("p" + vehicle, vehicle, 1, Role.PARKING));
      lanes.add(lane("p" + vehicle, "n" + random.nextInt(size), 1));
      String start = (vehicle < astray ? "n" : "p") + vehicle;
      double speed = 1 + random.nextInt(longest) / 4.0;
      vehicles.add(new Vehicle("v" + vehicle, start, speed, random.nextInt(1, 4), List.of(), null));
    }
    Spacing spacing = random.nextBoolean() ? Spacing.TIGHT : Spacing.CLEAR;
    return new Site("random", spacing, nodes, lanes, vehicles);
  }

  private static List<Order> randomOrders(SplittableRandom random, Site site) {
    int stations = site.nodes().size() - site.vehicles().size();
    List<Order> orders = new ArrayList<>();
    for (int index = 0; index < 15; index++) {
      double release = random.nextInt(60);
      double earliest = random.nextInt(4) == 0 ? random.nextInt(150) : 0;
      orders.add(
          Order.named("o" + index)
              .release(release)
              .pickup(new Stop("n" + random.nextInt(stations), 0, null, random.nextInt(3)))
              .delivery(
                  new Stop("n" + random.nextInt(stations), earliest, earliest + release + 15, 0))
              .after(index > 0 && random.nextInt(6) == 0 ? List.of("o" + (index - 1)) : List.of())
              .build());
    }
    return orders;
  }

  private static List<Incident> randomIncidents(SplittableRandom random, Site site) {
    List<Incident> incidents = new ArrayList<>();
    for (int left = random.nextInt(3); left > 0; left--) {
      Lane lane = site.lanes().get(random.nextInt(site.lanes().size()));
      String stalled = "v" + random.nextInt(site.vehicles().size());
      String broken = "v" + random.nextInt(site.vehicles().size());
      double at = random.nextInt(80);
      incidents.add(new Incident.CloseLane(random.nextInt(80), lane.from(), lane.to(), 40));
      incidents.add(new Incident.Stall(random.nextInt(80), stalled, random.nextInt(1, 30)));
      incidents.add(new Incident.Breakdown(at, broken));
      incidents.add(new Incident.Repair(at + 30, broken));
      incidents.add(new Incident.Withdraw(random.nextInt(80), "o14"));
    }
    return incidents;
  }
}
