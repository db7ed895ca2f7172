package io.yardmaster.model.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace.Visit;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceRecorderTest {
  private static final StopId PICKUP = new StopId("o1", StopKind.PICKUP);
  private static final StopId DELIVERY = new StopId("o1", StopKind.DELIVERY);

  private final TraceRecorder recorder =
      new TraceRecorder(
          new Site("s", Spacing.CLEAR, List.of(), List.of(), List.of(Vehicle.at("v1", "a"))));

  @Test
  void aVehicleBeginsWhenItJoinsAndDepartsWhenItIsRemoved() {
    recorder.record(applied(new Incident.AddVehicle(4, Vehicle.at("v2", "c"))), 5);
    recorder.record(applied(new Incident.RemoveVehicle(6, "v2")), 7);
    recorder.record(new Report("v1", 0, false, 8, "b", null));
    recorder.record(applied(new Incident.RemoveVehicle(9, "v1")), 9);
    recorder.record(applied(new Incident.AddVehicle(20, Vehicle.at("v1", "c"))), 20);

    assertThat(recorder.trace().journeys())
        .containsExactly(
            new Trace.Journey("v1", List.of(new Visit("a", 0.0, 8.0), new Visit("c", 20.0, null))),
            new Trace.Journey("v2", List.of(new Visit("c", 5.0, 7.0))));
    assertThat(recorder.unfinished().lastVisits()).containsOnlyKeys("v1");
  }

  @Test
  void aSecondRecorderGoesOnInTheMiddleOfAMoveAndAnOrder() {
    recorder.record(new Report("v1", 0, false, 1, "a", PICKUP));
    recorder.record(new Report("v1", 1, false, 2, "b", null));

    TraceRecorder next = new TraceRecorder(recorder.unfinished());
    next.record(new Report("v1", 1, true, 3, "b", null));
    next.record(new Report("v1", 2, false, 3, "b", DELIVERY));
    next.record(new Report("v1", 2, true, 4, "b", DELIVERY));

    assertThat(next.trace().journeys().get(0).visits()).containsExactly(new Visit("b", 3.0, null));
    assertThat(next.trace().services())
        .containsExactly(new Trace.Service("o1", "v1", 1.0, 3.0, null));
    assertThat(next.unfinished().stops()).isEmpty();
  }

  @Test
  void anOrderThatFailsAboardIsForgotten() {
    recorder.record(new Report("v1", 0, false, 1, "a", PICKUP));
    recorder.record(new Fact.OrderDropped("o1", OrderState.FAILED, "its vehicle left"), 2);

    assertThat(recorder.unfinished().stops()).isEmpty();
  }

  private static Fact applied(Incident incident) {
    return new Fact.IncidentApplied(incident);
  }
}
