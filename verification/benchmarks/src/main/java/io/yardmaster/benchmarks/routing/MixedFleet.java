package io.yardmaster.benchmarks.routing;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A random problem of 30 to 100 orders round one depot, for two to four kinds of vehicle. There are
 * enough of each kind to serve it alone. A third of the seeds give windows, and a sixth pickups.
 */
final class MixedFleet {
  private static final int SIDE = 100;
  private static final int HEAVIEST = 5;
  private static final String DEPOT = "depot";

  /** A larger kind costs more, but may be the cheaper or the dearer for each load. */
  record Kind(double capacity, double fixedCost, double costPerMetre) {}

  final List<Kind> kinds = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>(List.of(Node.at(DEPOT, SIDE / 2.0, SIDE / 2.0)));
  private final List<Order> orders = new ArrayList<>();
  private final SplittableRandom random;

  MixedFleet(int seed) {
    random = new SplittableRandom(seed);
    for (int left = random.nextInt(30, 101); left > 0; left--) {
      OrderBuilder order =
          Order.named("o" + left).load(1 + random.nextInt(HEAVIEST)).onLate(OnLate.REJECT);
      if (seed % 6 == 2) {
        order.pickup(Stop.at(addNode()));
      }
      double opens = 3 * SIDE + random.nextInt(4 * SIDE);
      orders.add(
          order
              .delivery(
                  seed % 3 == 2 ? new Stop(addNode(), opens, opens + SIDE, 5) : Stop.at(addNode()))
              .build());
    }
    double fixedCost = random.nextDouble(20, 500);
    double economy = random.nextDouble(0.4, 1.2);
    double size = 1;
    for (int left = random.nextInt(2, 5); left > 0; left--) {
      kinds.add(
          new Kind(
              Math.rint(2 * HEAVIEST * size),
              fixedCost * Math.pow(size, economy),
              Math.pow(size, random.nextDouble(0.4))));
      size *= random.nextDouble(1.5, 4);
    }
  }

  private String addNode() {
    nodes.add(Node.at("n" + nodes.size(), random.nextInt(SIDE), random.nextInt(SIDE)));
    return nodes.get(nodes.size() - 1).id();
  }

  Problem with(List<Kind> offered) {
    List<Vehicle> fleet = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (Kind kind : offered) {
      for (int count = 0; count < orders.size() / 2; count++) {
        Vehicle vehicle = Vehicle.at("v" + fleet.size(), DEPOT).withCapacity(kind.capacity);
        fleet.add(vehicle);
        shifts.put(vehicle.id(), new Shift(DEPOT, null, kind.costPerMetre, kind.fixedCost, null));
      }
    }
    Site site = new Site("mixed", Spacing.CLEAR, nodes, List.of(), fleet);
    return Problem.of(site, orders, Objective.COST).withShifts(shifts);
  }
}
