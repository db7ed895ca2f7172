package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepeatabilityTest {
  // Large enough for both planners to use their second thread.
  private static final Site SITE = Warehouse.ofAbout(900, 90).withSpacing(Spacing.TIGHT).site();
  private static final List<Order> ORDERS = OrderStream.of(220, 10).orders(new SiteGraph(SITE));
  private static final Trace TRACE = traceOf(ORDERS);

  @Test
  void theSameInputsGiveTheSameTrace() {
    assertThat(traceOf(ORDERS)).isEqualTo(TRACE);
  }

  @Test
  void laterOrdersChangeNothingBeforeTheirRelease() {
    int time = 15;
    List<Order> changed =
        new ArrayList<>(ORDERS.stream().filter(order -> order.release() < time).toList());
    changed.add(
        Order.named("other").visit(Stop.at(SITE.nodes().get(0).id())).release(time).build());

    Trace other = traceOf(changed);

    assertThat(departuresBefore(time, other)).isNotEmpty().isEqualTo(departuresBefore(time, TRACE));
    assertThat(departuresBefore(time + 5, other)).isNotEqualTo(departuresBefore(time + 5, TRACE));
  }

  private static Trace traceOf(List<Order> orders) {
    return Sketch.run(
            Scenario.of(SITE, orders).withSettings(PlannerSettings.DEFAULT.withEffort(0.3)))
        .trace();
  }

  private static List<Trace.Visit> departuresBefore(double time, Trace trace) {
    return trace.journeys().stream()
        .flatMap(journey -> journey.visits().stream())
        .filter(visit -> visit.departure() != null && visit.departure() < time)
        .toList();
  }
}
