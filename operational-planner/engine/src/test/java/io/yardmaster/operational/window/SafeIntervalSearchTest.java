package io.yardmaster.operational.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Assignment.AssignedStop;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.path.state.SiteReplica;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SafeIntervalSearchTest {
  private static final int HORIZON_TICKS = 60;

  /** Vehicles are planned in turn. Each must arrive as early as a plain search by ticks can. */
  @ParameterizedTest
  @EnumSource(Spacing.class)
  void findsTheEarliestArrivalAroundTheOthers(Spacing spacing) {
    int compared = 0;
    for (int seed = 0; seed < 40; seed++) {
      Timetable timetable = timetable(spacing, new SplittableRandom(seed));
      Situation situation = timetable.situation();
      SafeIntervalSearch search =
          new SafeIntervalSearch(timetable, new Whim(situation.graph(), seed));
      TimedPath path = new TimedPath();
      for (int vehicle = 0; vehicle < situation.vehicleCount(); vehicle++) {
        int expected = earliestArrival(timetable, vehicle);
        timetable.lift(vehicle);
        search.plan(vehicle, HORIZON_TICKS * 1000, Double.MAX_VALUE, path);

        assertThat(timetable.fits(path)).isTrue();
        if (expected >= 0) {
          assertThat(path.start(path.size() - 1)).as("seed %d", seed).isEqualTo(1000 * expected);
          compared++;
        }
        timetable.put(path);
      }
    }
    assertThat(compared).isGreaterThan(200);
  }

  /** Breadth-first over nodes and ticks. -1 if the goal is not reached, or others need it later. */
  private static int earliestArrival(Timetable timetable, int vehicle) {
    SiteGraph graph = timetable.situation().graph();
    int goal = timetable.situation().goals(vehicle).node(0);
    Set<Integer> reached = Set.of(timetable.situation().anchor(vehicle));
    for (int tick = 0; tick < HORIZON_TICKS; tick++) {
      if (reached.contains(goal)) {
        int arrival = tick;
        boolean mayStay =
            IntStream.range(arrival, 2 * HORIZON_TICKS)
                .allMatch(at -> isFree(timetable, vehicle, goal, goal, at));
        return mayStay ? arrival : -1;
      }
      Set<Integer> next = new HashSet<>();
      for (int from : reached) {
        for (int to = 0; to < graph.nodeCount(); to++) {
          if ((to == from || graph.arc(from, to) >= 0)
              && isFree(timetable, vehicle, from, to, tick)) {
            next.add(to);
          }
        }
      }
      reached = next;
    }
    return -1;
  }

  private static boolean isFree(Timetable timetable, int vehicle, int from, int to, int tick) {
    for (int other = 0; other < timetable.situation().vehicleCount(); other++) {
      int before = nodeAt(timetable, other, tick);
      int after = nodeAt(timetable, other, tick + 1);
      boolean tightClash = after == to || (before == to && after == from);
      boolean clearClash = before == to || after == from;
      if (other != vehicle && (tightClash || (clearClash && !timetable.situation().isTight()))) {
        return false;
      }
    }
    return true;
  }

  private static int nodeAt(Timetable timetable, int vehicle, int tick) {
    TimedPath path = timetable.path(vehicle);
    int node = timetable.situation().anchor(vehicle);
    for (int step = 0; step < path.size() && path.end(step) <= 1000 * tick; step++) {
      node = path.moves(step) ? timetable.situation().graph().head(path.arc(step)) : node;
    }
    return node;
  }

  private static Timetable timetable(Spacing spacing, SplittableRandom random) {
    Site site =
        Warehouse.ofAbout(90, 10, 3).withSpacing(spacing).withSeed(random.nextLong()).site();
    SiteReplica replica = new SiteReplica();
    replica.applyToNextEntry(new Fact.SiteOpened(site));
    List<Assignment> assignments = new ArrayList<>();
    for (Vehicle vehicle : site.vehicles()) {
      Stop stop = Stop.at(site.nodes().get(random.nextInt(site.nodes().size())).id());
      replica.applyToNextEntry(new Fact.OrderOpened(Order.named(vehicle.id()).visit(stop).build()));
      AssignedStop assigned = new AssignedStop(new StopId(vehicle.id(), StopKind.VISIT), 1, 0);
      assignments.add(new Assignment(vehicle.id(), List.of(assigned), 0, null));
    }
    Situation situation = new Situation(replica.state());
    situation.refresh(0);
    situation.setGoals(assignments, Map.of(), Situation.FAR);
    Timetable timetable = new Timetable(situation);
    timetable.reset();
    return timetable;
  }
}
