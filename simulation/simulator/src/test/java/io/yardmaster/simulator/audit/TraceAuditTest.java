package io.yardmaster.simulator.audit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.model.trace.Trace.Journey;
import io.yardmaster.model.trace.Trace.Visit;
import io.yardmaster.simulator.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceAuditTest {
  private static final Site SITE =
      new Site(
          "line",
          Spacing.TIGHT,
          List.of(Node.at("a", 0, 0), Node.at("b", 1, 0), Node.at("c", 2, 0)),
          List.of(Lane.between("a", "b"), Lane.between("b", "c")),
          List.of(Vehicle.at("v1", "a"), Vehicle.at("v2", "b")));
  private static final Scenario TIGHT =
      Scenario.of(
          SITE, List.of(Order.named("o").pickup(Stop.at("a")).delivery(Stop.at("b")).build()));
  private static final List<Journey> FOLLOWING =
      List.of(hop("v1", "a", "b", 1), hop("v2", "b", "c", 1));
  private static final Trace.Service SERVED = new Trace.Service("o", "v1", 0.0, 1.0, null);

  @Test
  void closeFollowingIsLegalOnlyUnderTightSpacing() {
    TraceAudit.check(TIGHT, new Trace(FOLLOWING, List.of(SERVED)));

    assertFoul("collides", Scenario.of(SITE.withSpacing(Spacing.CLEAR), List.of()), FOLLOWING);
  }

  @Test
  void findsBrokenRulesOfMotion() {
    assertFoul("collides", TIGHT, List.of(hop("v1", "a", "b", 1), hop("v2", "b", "a", 1)));
    assertFoul("too fast", TIGHT, List.of(hop("v1", "a", "b", 1), hop("v2", "b", "c", 0.9)));
    assertFoul(
        "ignores an incident",
        TIGHT.withIncidents(List.of(new Incident.Stall(0, "v2", 1))),
        FOLLOWING);
  }

  @Test
  void findsBrokenRulesOfOrders() {
    assertFoul("served twice", TIGHT, FOLLOWING, SERVED, SERVED);
    assertFoul("is not at a", TIGHT, FOLLOWING, new Trace.Service("o", "v2", 0.0, 1.0, null));
  }

  private static Journey hop(String vehicle, String from, String to, double arrival) {
    return new Journey(vehicle, List.of(new Visit(from, 0.0, 0.0), new Visit(to, arrival, null)));
  }

  private static void assertFoul(
      String text, Scenario scenario, List<Journey> journeys, Trace.Service... services) {
    assertThatThrownBy(() -> TraceAudit.check(scenario, new Trace(journeys, List.of(services))))
        .isInstanceOf(Foul.class)
        .hasMessageContaining(text);
  }
}
