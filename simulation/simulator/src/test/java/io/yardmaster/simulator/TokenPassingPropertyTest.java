package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.simulator.audit.TraceAudit;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every allowed combination of techniques serves all orders on random well-formed sites. */
class TokenPassingPropertyTest {
  private static final int SITES = Integer.getInteger("sites", 6);

  static List<String> planners() {
    List<String> names = List.of("tp");
    for (List<String> choices :
        List.of(
            List.of("", "+pt"),
            List.of("", "+te1", "+te3"),
            List.of("", "+ge"),
            List.of("", "+dp2-100", "+dp4-2", "+dpc2-100", "+dpc5-3", "+sg"))) {
      names = names.stream().flatMap(name -> choices.stream().map(name::concat)).toList();
    }
    return names;
  }

  @ParameterizedTest
  @MethodSource("planners")
  void deliversEverythingWithoutCollision(String planner) {
    for (int site = 0; site < SITES; site++) {
      Outcome outcome = audited(planner, site, WellFormedScenario::plain);
      assertThat(outcome.unserved()).as("site %s", site).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("planners")
  void goesOnThroughIncidentsAndSpecialOrders(String planner) {
    for (int site = 0; site < SITES; site++) {
      Outcome outcome = audited(planner, site, WellFormedScenario::troubled);
      // An order fails if one that it must follow is withdrawn.
      assertThat(outcome.unserved())
          .as("site %s: %s", site, outcome.stuck())
          .allMatch(
              order -> order.state() == OrderState.WITHDRAWN || order.state() == OrderState.FAILED);
    }
  }

  private static Outcome audited(
      String planner, int site, Function<WellFormedScenario, Scenario> kind) {
    long seed = 100_000L * planner.hashCode() + site;
    boolean crowded = planner.contains("+ge") && site % 2 == 0;
    Scenario scenario =
        kind.apply(new WellFormedScenario(seed, crowded))
            .withSettings(PlannerSettings.DEFAULT.withPlanner(planner).withSeed(seed));
    Outcome outcome = Simulation.run(scenario);
    TraceAudit.check(scenario, outcome.trace());
    assertThat(outcome.refusals()).as("site %s", site).isEmpty();
    return outcome;
  }
}
