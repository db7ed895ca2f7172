package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Technique;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.tactical.routing.WarmStart;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A burst of orders on an idle fleet, with advice of every quality. */
class WarmStartTest {
  private static final Site SITE = Warehouse.DEMO.site();
  private static final List<Order> BURST =
      OrderStream.of(12, 1).orders(new SiteGraph(SITE)).stream()
          .map(
              order ->
                  Order.named(order.id()).pickup(order.pickup()).delivery(order.delivery()).build())
          .toList();

  private final List<Problem> asked = new ArrayList<>();

  private Outcome run(Scenario scenario, Map<String, List<StopId>> advice) {
    return Simulation.runWarm(
        scenario,
        new WarmStart() {
          @Override
          public boolean suits(int orders) {
            return orders >= 10;
          }

          @Override
          public Map<String, List<StopId>> suggest(Problem problem, Duration budget) {
            asked.add(problem);
            return advice;
          }
        });
  }

  private static List<StopId> allStops() {
    return BURST.stream()
        .flatMap(
            order ->
                Stream.of(
                    new StopId(order.id(), StopKind.PICKUP),
                    new StopId(order.id(), StopKind.DELIVERY)))
        .toList();
  }

  @Test
  void theSearchBeginsFromTheAdviceAndMendsIt() {
    Scenario scenario = Scenario.of(SITE, BURST);
    Map<String, List<StopId>> allOnOne = Map.of(SITE.vehicles().get(0).id(), allStops());
    double cold = Simulation.run(scenario).figures().makespan();
    Outcome searched = run(scenario, allOnOne);
    Outcome obeyed =
        run(
            scenario.withSettings(
                PlannerSettings.DEFAULT.leavingOut(Set.of(Technique.ANNEALING.label()))),
            allOnOne);

    assertThat(obeyed.figures().makespan()).isGreaterThan(3 * cold);
    assertThat(searched.figures().makespan()).isLessThan(1.5 * cold);
    assertThat(asked).hasSize(2).allSatisfy(ProblemValidator::validate);
    assertThat(asked.get(0).orders()).isEqualTo(BURST);
  }

  @Test
  void nonsenseCostsNoOrder() {
    for (int seed = 0; seed < 4; seed++) {
      // Stops come twice, in any sequence, on two vehicles, or do not exist.
      List<StopId> stops = new ArrayList<>(allStops());
      stops.addAll(
          List.of(
              stops.get(0), new StopId("none", StopKind.PICKUP), new StopId("0", StopKind.VISIT)));
      Collections.shuffle(stops, new Random(seed));
      Map<String, List<StopId>> advice =
          Map.of(
              SITE.vehicles().get(0).id(),
              stops.subList(0, 12),
              SITE.vehicles().get(1).id(),
              stops.subList(12, 22),
              "ghost",
              stops.subList(22, 27));

      assertThat(run(Scenario.of(SITE, BURST), advice).figures().delivered()).isEqualTo(12);
    }
  }

  @Test
  void ordersThatCanBeLateAreLeftToThePlanner() {
    List<Order> orders = new ArrayList<>(BURST);
    orders.add(
        Order.named("due").visit(new Stop(BURST.get(0).firstStop().node(), 0, 500.0, 0)).build());

    assertThat(run(Scenario.of(SITE, orders), Map.of()).isComplete()).isTrue();
    assertThat(asked).isEmpty();
  }
}
