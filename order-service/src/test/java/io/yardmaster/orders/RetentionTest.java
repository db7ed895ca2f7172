package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.order;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.orders.work.Housekeeping;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@QuarkusTest
class RetentionTest extends RunningFixture {
  @Inject Housekeeping housekeeping;

  private void age(String table, String column, String interval) {
    sql(
        "update %s set %s = %s - interval '%s' where site = ?"
            .formatted(table, column, column, interval));
  }

  private List<String> trace() {
    return site.text("/trace").replace('"', '\'').lines().toList();
  }

  private void deliver() {
    yard.dispatch("o1");
    runUntil(5);
    site.awaitState("o1", "delivered");
  }

  @Test
  void anEndedOrderIsForgottenAfterAWeekAndItsIdIsFreeAgain() {
    deliver();
    site.accepted("POST", "/orders", order("open"));
    age("site_order", "ended", "6 days");
    housekeeping.sweep();
    assertThat(site.ids("")).containsExactly("o1", "open");

    age("site_order", "ended", "2 days");
    age("site_period", "written", "8 days");
    housekeeping.sweep();

    assertThat(site.ids("")).containsExactly("open");
    assertThat(sql("select count(*) from site_period where site = ?")).isZero();
    assertThat(site.get("/summary").get("delivered").asInt()).isEqualTo(1);
    assertThat(site.get("/summary").get("p95ServiceTime").asDouble()).isEqualTo(15);
    assertThat(site.accepted("POST", "/orders", order("o1")).get("repeated").asBoolean()).isFalse();
  }

  @Test
  void anOrderStaysWhileAnotherNamesIt() {
    deliver();
    site.accepted("POST", "/orders", order("o2", "\"after\": [\"o1\"]"));
    age("site_order", "ended", "8 days");

    housekeeping.sweep();

    assertThat(site.ids("")).containsExactly("o1", "o2");
  }

  @Test
  void theTraceOutlivesTheJournalAndThenLosesItsBeginning() {
    yard.dispatch("o1");
    runUntil(2);
    eventually(
        () -> assertThat(site.get("/vehicles/v1").at("/step/node").asText()).isEqualTo("mid"));
    age("site_journal", "written", "2 hours");
    housekeeping.sweep();
    assertThat(sql("select count(*) from site_journal where site = ?")).isZero();
    age("site_trace", "written", "23 hours");
    runUntil(5);
    site.awaitState("o1", "delivered");
    String service = "{'order':'o1','vehicle':'v1','pickupAt':1001,'deliveryAt':1004}";
    String parked = "{'vehicle':'v2','visits':[['home2',0,null]]}";

    assertThat(trace())
        .containsExactly(
            "{'vehicle':'v1','visits':[['home1',0,1000],['dock',1001,1002],['mid',1003,1003],['rack',1004,null]]}",
            parked,
            service);
    age("site_trace", "written", "2 hours");
    housekeeping.sweep();
    assertThat(trace())
        .containsExactly(
            "{'vehicle':'v1','visits':[['mid',1003,1003],['rack',1004,null]]}", parked, service);
  }

  @Test
  void aJournalOfSeveralStretchesGivesEveryVisitOnce() {
    int moves = 40_000;
    for (int first = 0; first < moves; first += 1000) {
      List<Report> reports = new ArrayList<>();
      for (int move = first; move < first + 1000; move++) {
        String node = move % 2 == 0 ? "dock" : "home1";
        reports.add(new Report("v1", move, false, 1000 + move, node, null));
        reports.add(new Report("v1", move, true, 1001 + move, node, null));
      }
      log(2000 + first, new Fact.Reported(reports));
    }
    log(1000 + moves, new Fact.OrderDropped("o1", OrderState.FAILED, "to mark the end"));
    site.awaitState("o1", "failed");

    assertThat(Json.parse(site.text("/trace").lines().findFirst().orElseThrow()).get("visits"))
        .map(visit -> visit.get(1).asInt())
        .isEqualTo(
            IntStream.rangeClosed(0, moves).mapToObj(move -> move == 0 ? 0 : 1000 + move).toList());
    assertThat(sql("select count(*) from site_trace where site = ?")).isGreaterThan(1);
  }

  @Test
  @Timeout(120)
  void aStreamThatResumesTooLateIsToldOfTheGap() {
    age("site_journal", "written", "2 hours");
    housekeeping.sweep();
    site.accepted("POST", "/orders", order("o2"));

    try (Stream<String> lines = site.events("", "0")) {
      assertThat(lines.filter(line -> line.startsWith("event:")).limit(3))
          .containsExactly("event:summary", "event:gap", "event:order");
    }
  }
}
