package io.yardmaster.benchmarks.cities;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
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

/**
 * The infrastructure of Zutt et al., rebuilt from their text: four completely connected cities of
 * five locations. One is the home of five vehicles; each other has a road to another city.
 *
 * <p>The paper's resources, locations and roads alike, are nodes here. The lanes into a node are as
 * long as its cost, so under tight spacing a vehicle holds each resource just as in the paper.
 */
final class FourCities {
  private static final int CITIES = 4;
  private static final int LOCATIONS_IN_A_CITY = 5;
  private static final int VEHICLES_AT_A_HOME = 5;

  // The paper leaves these open. With them, fixed routes come near its delay and its tardiness.
  private static final double LOCATION_COST = 1;
  private static final double STREET_COST = 1;
  private static final double ROAD_COST = 3;

  private final List<String> locations = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final SiteGraph graph;
  private final Distances distances;
  private final double deadline;

  FourCities() {
    List<Vehicle> vehicles = new ArrayList<>();
    for (int city = 0; city < CITIES; city++) {
      addCity(city);
      // The cities form a ring, with two roads between neighbours.
      addRoad(location(city, 1), location(city + 1, 2), ROAD_COST);
      addRoad(location(city, 3), location(city + 1, 4), ROAD_COST);
      for (int count = 0; count < VEHICLES_AT_A_HOME; count++) {
        vehicles.add(Vehicle.at("v" + vehicles.size(), location(city, 0)));
      }
    }
    graph = new SiteGraph(new Site("four-cities", Spacing.TIGHT, nodes, lanes, vehicles));
    int[] millis = graph.mobilityAt(1).moveMillis();
    distances = new Distances(graph, millis, Long.MAX_VALUE);
    double longest = 0;
    for (Vehicle vehicle : vehicles) {
      for (String source : locations) {
        for (String destination : locations) {
          longest = Math.max(longest, seconds(vehicle.start(), source, destination));
        }
      }
    }
    deadline = longest;
  }

  Site site() {
    return graph.site();
  }

  /** The same for all orders: the earliest that any order could meet on an empty site. */
  double deadline() {
    return deadline;
  }

  /** One order for each vehicle, between two random locations, and named after the vehicle. */
  List<Order> orders(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Order> orders = new ArrayList<>();
    for (Vehicle vehicle : site().vehicles()) {
      int source = random.nextInt(locations.size());
      int destination = (source + 1 + random.nextInt(locations.size() - 1)) % locations.size();
      orders.add(
          Order.named(vehicle.id())
              .vehicle(vehicle.id())
              .pickup(Stop.at(locations.get(source)))
              .delivery(new Stop(locations.get(destination), 0, deadline, 0))
              .build());
    }
    return orders;
  }

  /** When one of {@link #orders} would be delivered on an empty site. */
  double earliestCompletion(Order order) {
    String home = site().vehicles().get(graph.vehicle(order.id())).start();
    return seconds(home, order.firstStop().node(), order.lastStop().node());
  }

  private double seconds(String home, String source, String destination) {
    return Millis.toSeconds(
        (long) distances.to(graph.node(source)).from(graph.node(home))
            + distances.to(graph.node(destination)).from(graph.node(source)));
  }

  private void addCity(int city) {
    for (int place = 0; place < LOCATIONS_IN_A_CITY; place++) {
      String id = location(city, place);
      boolean home = place == 0;
      int capacity = home ? CITIES * VEHICLES_AT_A_HOME : 1;
      locations.add(id);
      nodes.add(
          new Node(id, city, place, 0, List.of(home ? Role.PARKING : Role.STATION), capacity, 0));
      for (int other = 0; other < place; other++) {
        addRoad(location(city, other), id, STREET_COST);
      }
    }
  }

  private void addRoad(String one, String other, double cost) {
    String road = one + "-" + other;
    nodes.add(Node.at(road, 0, 0));
    for (String end : List.of(one, other)) {
      lanes.add(new Lane(end, road, cost, null, true));
      lanes.add(new Lane(road, end, LOCATION_COST, null, true));
    }
  }

  private static String location(int city, int place) {
    return Character.toString('a' + city % CITIES) + place;
  }
}
