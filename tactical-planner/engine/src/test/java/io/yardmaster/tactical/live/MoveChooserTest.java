package io.yardmaster.tactical.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MoveChooserTest {
  /** A move is priced from running totals; the tours that it leaves are summed from scratch. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void everyAppliedMoveKeepsToItsThresholdAndToTheConstraints(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SiteState site = site(random, seed % 2 == 0);
    Workload work = new Workload(site);
    work.legs.refresh(0);
    Tour[] tours = Tour.forFleet(work, site.graph().site().vehicles());
    Arrays.stream(tours).forEach(tour -> new Reconciler(site, work, true).anchor(tour, 0, 0));
    Insertion insertion = new Insertion(work, tours);
    site.orders()
        .active()
        .forEach(order -> assertThat(insertion.insertCheapest(work.add(order))).isTrue());
    MoveChooser moves = new MoveChooser(work, tours, site.graph(), random);
    moves.focusOn(List.of(tours), true, 3000);
    double first = plainCost(work, tours);

    double before = first;
    for (int move = 0; move < 3000; move++) {
      double threshold = move < 1500 ? 30 * random.nextDouble() : 0;
      moves.tryOne(threshold);
      double after = plainCost(work, tours);
      assertThat(after).isLessThanOrEqualTo(before + threshold + 1e-6);
      before = after;
    }

    assertThat(Arrays.stream(tours).mapToDouble(Tour::cost).sum()).isCloseTo(before, within(1e-6));
    assertThat(before).isNotEqualTo(first);
  }

  private static double plainCost(Workload work, Tour[] tours) {
    double cost = 0;
    int finished = 0;
    boolean legal = true;
    for (Tour tour : tours) {
      Map<Order, Integer> served = new HashMap<>();
      double time = 0;
      int node = tour.nodes[0];
      for (int position = 1; position <= tour.size; position++) {
        int stop = tour.stops[position];
        Order order = work.stops.order(work.stops.slot(stop));
        int index = served.merge(order, 1, Integer::sum) - 1;
        Stop next = order.stops().get(index).stop();
        time = Math.max(time + work.legs.toStop(tour.vehicle, node, stop), next.earliest());
        cost += work.costOfStarting(stop, time);
        cost += work.costOfDriving(stop, work.legs.toStop(tour.vehicle, node, stop));
        time += next.duration();
        node = work.stops.node(stop);
        legal &= work.id(stop).equals(order.stopId(index));
        legal &= order.objectionTo(tour.spec) == null;
        legal &=
            served.entrySet().stream().mapToDouble(it -> it.getKey().roomAfter(it.getValue())).sum()
                <= tour.spec.capacity();
      }
      legal &= served.entrySet().stream().allMatch(it -> it.getValue() == it.getKey().stopCount());
      finished += served.size();
    }

    assertThat(legal && finished == work.size()).isTrue();
    return cost;
  }

  private static SiteState site(SplittableRandom random, boolean mixed) {
    Site plain = Warehouse.ofAbout(200, 4).site();
    List<Vehicle> fleet = new ArrayList<>();
    for (Vehicle vehicle : plain.vehicles()) {
      int index = mixed ? fleet.size() : 0;
      List<String> skills = index % 2 == 0 ? List.of("lift") : List.of();
      fleet.add(new Vehicle(vehicle.id(), vehicle.start(), 1 + index % 2, 1 + index, skills, null));
    }
    SiteReplica replica = new SiteReplica();
    replica.applyToNextEntry(new Fact.SiteOpened(plain.withVehicles(fleet)));
    Supplier<Stop> stops =
        () -> {
          String node = plain.nodes().get(random.nextInt(plain.nodes().size())).id();
          boolean timed = mixed && random.nextInt(5) == 0;
          return new Stop(
              node, timed ? 40 : 0, timed ? Double.valueOf(70) : null, random.nextInt(3));
        };
    for (int index = 0; index < 24; index++) {
      OrderBuilder order = Order.named("o" + index);
      order
          .skills(mixed && index % 5 == 0 ? List.of("lift") : List.of())
          .load(mixed ? 1 + index % 2 : 1);
      order =
          index % 7 == 0
              ? order.visit(stops.get())
              : order.pickup(stops.get()).delivery(stops.get());
      if (index % 4 == 1) {
        order.stops(
            List.of(
                OrderStop.visit(stops.get()),
                OrderStop.pickup(stops.get(), 0.5),
                OrderStop.pickup(stops.get(), 0.5),
                OrderStop.delivery(stops.get(), 0.75),
                OrderStop.delivery(stops.get(), 0.25)));
      }
      replica.applyToNextEntry(new Fact.OrderOpened(order.build()));
    }
    return replica.state();
  }
}
