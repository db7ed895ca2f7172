package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.operational.window.WindowPlanner;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.tactical.live.LivePlan;
import io.yardmaster.tactical.routing.WarmStart;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The planners' three hot loops for JMH, on 70 vehicles with 300 orders in a 1,400-cell warehouse.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class HotLoops {
  private static final int HORIZON = 24_000;

  private final SiteGraph graph;
  private final int[] costs;
  private final LivePlan plan;
  private final Timetable timetable;
  private final WindowPlanner window;
  private Distances distances;
  private int target;

  public HotLoops() {
    Site site = Warehouse.ofAbout(1400, 70).withSpacing(Spacing.TIGHT).site();
    SiteReplica replica = new SiteReplica();
    replica.applyToNextEntry(new Fact.SiteOpened(site));
    graph = replica.state().graph();
    for (Order order : OrderStream.of(300, 1e6).orders(graph)) {
      replica.applyToNextEntry(new Fact.OrderOpened(order));
    }
    costs = new int[graph.arcCount()];
    Arrays.fill(costs, 1000);
    distances = new Distances(graph, costs, 0);

    PlannerSettings settings = PlannerSettings.DEFAULT.leavingOut(Set.of("parallel"));
    plan = new LivePlan(replica.state(), settings, WarmStart.NONE);
    Situation situation = new Situation(replica.state());
    situation.refresh(0);
    plan.planRound(
        0,
        message -> {
          if (message instanceof Message.Assignments sent) {
            situation.setGoals(sent.assignments(), Map.of(), HORIZON);
          }
        });
    timetable = new Timetable(situation);
    window = new WindowPlanner(timetable, vehicle -> false, settings);
  }

  @Benchmark
  public DistanceField distanceField() {
    target = (target + 1) % graph.nodeCount();
    if (target == 0) {
      distances = new Distances(graph, costs, 0);
    }
    return distances.to(target);
  }

  @Benchmark
  public void tacticalRound() {
    plan.planRound(0, message -> {});
  }

  @Benchmark
  public boolean windowFromStandstill() {
    timetable.reset();
    return window.plan(HORIZON, () -> false);
  }
}
