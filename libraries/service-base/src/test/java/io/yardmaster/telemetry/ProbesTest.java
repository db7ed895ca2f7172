package io.yardmaster.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProbesTest {
  // printf 'plant\no1' | sha256sum
  private static final String TRACE = "0af932b2ad6e7a4e9dabb21e97d3c347";

  private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
  private final InMemorySpanExporter exported = InMemorySpanExporter.create();
  private final OrderProbe orders = new OrderProbe(registry, "plant");
  private final EngineProbe engine = new EngineProbe(registry, "engine", "plant");

  @AfterEach
  void stopTracing() {
    OrderTraces.ifOn(OrderTraces::close);
  }

  @Test
  void roundsAreTimedOnceAndCountedIfUnansweredOrRefused() {
    engine.sent(entry(new Fact.RoundOpened(1, 0, 1, 2)));
    engine.sent(entry(new Fact.RoundOpened(2, 1, 1, 3)));
    for (long round : new long[] {1, 2, 2}) {
      engine.received(new Message.Proposal(round, 0, List.of()), 0);
    }
    engine.sent(entry(new Fact.ProposalRefused(2, "stale")));
    engine.sent(entry(new Fact.RoundOpened(3, 2, 1, 4)));

    assertThat(registry.get("yardmaster.round").timer().count()).isEqualTo(1);
    assertThat(registry.get("yardmaster.unanswered.rounds").counter().count()).isEqualTo(1);
    assertThat(registry.get("yardmaster.refused.proposals").counter().count()).isEqualTo(1);
    engine.close();
    assertThat(registry.find("yardmaster.round").timer()).isNull();
  }

  @Test
  void deliveriesAreMeasuredInSecondsOfTheSite() {
    orders.delivered(40, 0);
    orders.delivered(20.5, 3);
    assertThat(registry.get("yardmaster.service.time").timer().totalTime(TimeUnit.SECONDS))
        .isEqualTo(60.5);
    assertThat(registry.get("yardmaster.lateness").timer().totalTime(TimeUnit.SECONDS))
        .isEqualTo(3);
  }

  @Test
  void servicesThatShareNothingWriteOneTrace() {
    trace(1);
    orders.changed("o1", 1, OrderState.ACCEPTED, null);
    List.of("v1", "v1", "v2").forEach(vehicle -> engine.sent(assignment("o1", vehicle)));

    List<SpanData> spans = exported.getFinishedSpanItems();
    assertThat(spans)
        .extracting(SpanData::getName)
        .containsExactly("order", "accepted", "assign pickup", "assign pickup");
    assertThat(spans).extracting(SpanData::getTraceId).containsOnly(TRACE);
    assertThat(spans.subList(1, 4))
        .extracting(SpanData::getParentSpanId)
        .containsOnly(spans.get(0).getSpanId());
  }

  @Test
  void anOrderIsTracedWholeOrNotAtAll() {
    trace(0.25);
    for (int order = 0; order < 400; order++) {
      orders.changed("o" + order, 1, OrderState.ACCEPTED, null);
      engine.sent(assignment("o" + order, "v1"));
    }
    Map<String, Long> sizes =
        exported.getFinishedSpanItems().stream()
            .collect(Collectors.groupingBy(SpanData::getTraceId, Collectors.counting()));
    assertThat(sizes).hasSizeBetween(70, 130);
    assertThat(sizes.values()).containsOnly(3L);
  }

  @Test
  void theSendersTraceAndTheOrdersLeadToEachOther() {
    trace(1);
    String sender = "0af7651916cd43dd8448eb211c80319c";
    OrderProbe.sentFrom("plant", "o1", "not a context");
    OrderProbe.sentFrom("plant", "o1", "00-" + sender + "-b7ad6b7169203331-01");
    assertThat(exported.getFinishedSpanItems())
        .extracting(
            span -> span.getTraceId() + span.getLinks().get(0).getSpanContext().getTraceId())
        .containsExactlyInAnyOrder(sender + TRACE, TRACE + sender);
  }

  private void trace(double share) {
    OrderTraces.turnOn(SimpleSpanProcessor.create(exported), share);
  }

  private static Message entry(Fact fact) {
    return new Message.Progress(1, 0, List.of(fact));
  }

  private static Message assignment(String order, String vehicle) {
    var stop = new Assignment.AssignedStop(new StopId(order, StopKind.PICKUP), 1, 0);
    return new Message.Assignments(1, List.of(new Assignment(vehicle, List.of(stop), 0, null)));
  }
}
