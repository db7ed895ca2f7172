package io.yardmaster.benchmarks.layouts;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.layout.FleetPlacement;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.SiteValidator;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A fleet that starts on any nodes of a layout, and its orders. With an even seed these run between
 * stations, and with an odd one between any nodes, parking places included.
 */
final class RandomShift {
  private static final int MOST_DRAWS = 10_000;

  private final Site layout;
  private final int seed;
  private final SplittableRandom random;
  private final List<Node> reachable;

  RandomShift(Site layout, int seed) {
    this.layout = layout;
    this.seed = seed;
    random = new SplittableRandom(seed);
    ParkingPlan parking = ParkingPlan.of(new SiteGraph(layout));
    reachable =
        IntStream.range(0, layout.nodes().size())
            .filter(parking::isHome)
            .mapToObj(layout.nodes()::get)
            .toList();
  }

  /** A size of 0 keeps the layout's own. */
  Scenario scenario(int vehicles, double size, int orderCount) {
    Site site = layout.withVehicles(List.of());
    for (Vehicle vehicle : FleetPlacement.extended(layout.vehicles(), vehicles)) {
      site = withOneMore(site, size > 0 ? vehicle.withSize(size) : vehicle);
    }
    List<Node> stops =
        reachable.stream().filter(node -> seed % 2 != 0 || node.has(Role.STATION)).toList();
    List<Order> orders = new ArrayList<>();
    double release = 0;
    while (orders.size() < orderCount) {
      Stop pickup = stopAmong(stops);
      Stop delivery = stopAmong(stops);
      if (!pickup.node().equals(delivery.node())) {
        orders.add(
            Order.named("o" + orders.size())
                .release(release)
                .pickup(pickup)
                .delivery(delivery)
                .build());
        release += random.nextInt(15);
      }
    }
    return Scenario.of(site, orders);
  }

  private Site withOneMore(Site site, Vehicle vehicle) {
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      List<Vehicle> fleet = new ArrayList<>(site.vehicles());
      fleet.add(vehicle.withStart(reachable.get(random.nextInt(reachable.size())).id()));
      try {
        SiteValidator.validate(site.withVehicles(fleet));
        return site.withVehicles(fleet);
      } catch (BadInputException tooClose) {
        // Another node may have room.
      }
    }
    throw new BadInputException("no room for vehicle " + Quote.of(vehicle.id()));
  }

  private Stop stopAmong(List<Node> nodes) {
    return new Stop(nodes.get(random.nextInt(nodes.size())).id(), 0, null, random.nextInt(4));
  }
}
