package io.yardmaster.model.generate;

import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random tasks with precedence for a mixed team of robots, after section 7.3 of Arbanas et al. The
 * paper gives no sizes or speeds, so those below are our own.
 *
 * <p>Tasks and starts lie at random in a hall of 100 by 100 by 10 m, and routes are open. A task is
 * 5 to 15 s of work for the handiest possible robot. Each robot has its own speed, its own pace of
 * work and its own power, from which its durations and costs follow.
 *
 * @param constrained the share of tasks that must wait for another
 * @param spread how much robots differ: each trait lies between 1 and 1 plus this
 */
public record TeamMission(int robots, int tasks, double constrained, double spread, long seed) {
  public static final double USUAL_CONSTRAINED = 0.2;
  public static final double USUAL_SPREAD = 1;

  public TeamMission {
    new Range(1, 200).check("the number of vehicles", robots);
    new Range(0, 5000).check("the number of orders", tasks);
    new Range(0, 1).check("the constrained share", constrained);
    new Range(0, 100).check("the spread", spread);
  }

  public static TeamMission of(int robots, int tasks, long seed) {
    return new TeamMission(robots, tasks, USUAL_CONSTRAINED, USUAL_SPREAD, seed);
  }

  private record Robot(String id, double slowness, double power) {}

  /** The problem, with the objective {@code makespan}. */
  public Problem problem() {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Node> nodes = new ArrayList<>();
    List<Vehicle> vehicles = new ArrayList<>();
    List<Robot> team = new ArrayList<>();
    Map<String, Shift> shifts = new HashMap<>();
    for (int number = 1; number <= robots; number++) {
      Robot robot = new Robot("r" + number, trait(random), trait(random));
      double speed = trait(random);
      team.add(robot);
      nodes.add(anywhere("start" + number, random));
      vehicles.add(new Vehicle(robot.id, "start" + number, speed, 1, List.of(), null));
      shifts.put(robot.id, new Shift(null, null, rounded(robot.power / speed), 0, null));
    }
    Set<Integer> waiting = waitingTasks(random);
    List<Order> orders = new ArrayList<>();
    Map<String, Map<String, Effort>> efforts = new HashMap<>();
    for (int number = 1; number <= tasks; number++) {
      String id = "t" + number;
      double work = rounded(5 + 10 * random.nextDouble());
      nodes.add(anywhere(id, random));
      List<String> after =
          waiting.contains(number) ? List.of("t" + (1 + random.nextInt(number - 1))) : List.of();
      orders.add(Order.named(id).visit(new Stop(id, 0, null, work)).after(after).build());
      if (spread > 0) {
        efforts.put(id, team.stream().collect(Collectors.toMap(Robot::id, r -> effort(r, work))));
      }
    }
    Site site = new Site("mission", Spacing.CLEAR, nodes, List.of(), vehicles);
    return new Problem(site, orders, Objective.MAKESPAN, shifts, efforts, Map.of());
  }

  /** Each waits for a task of a lower number, so there is no cycle, and the first cannot wait. */
  private Set<Integer> waitingTasks(Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.rangeClosed(2, tasks).boxed().toList());
    Collections.shuffle(numbers, random);
    int count = (int) Math.min(numbers.size(), Math.round(constrained * tasks));
    return new HashSet<>(numbers.subList(0, count));
  }

  private static Effort effort(Robot robot, double work) {
    double seconds = rounded(work * robot.slowness);
    return new Effort(seconds, 0, rounded(seconds * robot.power), null);
  }

  private double trait(Random random) {
    return rounded(1 + spread * random.nextDouble());
  }

  private static Node anywhere(String id, Random random) {
    double x = rounded(100 * random.nextDouble());
    double y = rounded(100 * random.nextDouble());
    return new Node(id, x, y, rounded(10 * random.nextDouble()), List.of(), 1, 0);
  }

  private static double rounded(double value) {
    return Math.round(value * 100) / 100.0;
  }
}
