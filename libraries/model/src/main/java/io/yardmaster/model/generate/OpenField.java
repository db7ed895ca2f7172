package io.yardmaster.model.generate;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Random pickups and deliveries in an open field of 100 by 100 m, after section 4.1 of Lee, Choi
 * and Suh. Speeds lie from 0.8 to 1, and a full battery lasts 5,000 m and has a floor of 0.2. The
 * paper gives no ranges for charge and performance, so those are our own.
 *
 * @param handlingSeconds the duration of each stop
 * @param leastPerformance each vehicle's residual performance lies between this and 1
 * @param mostCapacity each vehicle holds from 1 to this many loads
 */
public record OpenField(
    int vehicles,
    int orders,
    double handlingSeconds,
    double leastPerformance,
    int mostCapacity,
    long seed) {
  /** What a pick or a place takes in the paper's planning domain. */
  public static final double USUAL_HANDLING_SECONDS = 60;

  private static final double SIDE = 100;

  public OpenField {
    new Range(1, 1000).check("the number of vehicles", vehicles);
    new Range(0, 2500).check("the number of orders", orders);
    Range.TIME.check("the duration", handlingSeconds);
    new Range(0.1, 1).check("the least performance", leastPerformance);
    new Range(1, 1000).check("the greatest capacity", mostCapacity);
  }

  /** As in the paper, a capacity is below the number of orders, and so below 10. */
  public static OpenField of(int vehicles, int orders, double handlingSeconds, long seed) {
    int mostCapacity = Math.max(1, Math.min(10, orders) - 1);
    return new OpenField(vehicles, orders, handlingSeconds, 0.8, mostCapacity, seed);
  }

  public Problem problem(Objective objective) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Node> nodes = new ArrayList<>();
    List<Vehicle> fleet = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (int number = 1; number <= vehicles; number++) {
      String id = "v" + number;
      String start = addNode("start" + number, nodes, random);
      double speed = between(0.8, 1, random);
      int capacity = 1 + random.nextInt(mostCapacity);
      Battery battery =
          new Battery(5000, between(0.25, 1, random), 0.2, Battery.DEFAULT_CHARGE_SECONDS);
      fleet.add(new Vehicle(id, start, speed, capacity, List.of(), null).withBattery(battery));
      shifts.put(id, Shift.OPEN.withPerformance(between(leastPerformance, 1, random)));
    }
    List<Order> jobs = new ArrayList<>();
    for (int number = 1; number <= orders; number++) {
      jobs.add(
          Order.named("o" + number)
              .pickup(new Stop(addNode("from" + number, nodes, random), 0, null, handlingSeconds))
              .delivery(new Stop(addNode("to" + number, nodes, random), 0, null, handlingSeconds))
              .build());
    }
    Site site = new Site("field", Spacing.CLEAR, nodes, List.of(), fleet);
    return Problem.of(site, jobs, objective).withShifts(shifts);
  }

  private static String addNode(String id, List<Node> nodes, Random random) {
    nodes.add(Node.at(id, between(0, SIDE, random), between(0, SIDE, random)));
    return id;
  }

  private static double between(double least, double most, Random random) {
    return Math.round((least + (most - least) * random.nextDouble()) * 100) / 100.0;
  }
}
