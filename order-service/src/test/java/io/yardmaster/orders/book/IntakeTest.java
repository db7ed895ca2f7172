package io.yardmaster.orders.book;

import static io.yardmaster.model.order.OrderState.ACCEPTED;
import static io.yardmaster.model.order.OrderState.REJECTED;
import static io.yardmaster.orders.Yard.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Incident;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntakeTest {
  private static final String NOWHERE = "{\"id\": \"o1\", \"visit\": {\"node\": \"nowhere\"}}";

  private final Books books = new Books();

  @Test
  void releaseDefaultsToTheReceiptAndTimestampsFollowTheClock() {
    books.moment = Books.OPENED.plusSeconds(10);
    books.take(
        """
        {"id": "o1", "visit": {"node": "dock", "latest": "2027-04-03T10:01:00+02:00"}}""");

    // The clock runs at twice real time: 10 s and 60 s after its start, it reads 20 and 120.
    assertThat(books.status("o1").order().release()).isEqualTo(20);
    assertThat(books.status("o1").order().visit().latest()).isEqualTo(120);
  }

  @Test
  void theSameOrderIsHarmlessAfterTimeHasPassedAndTheClockWasResumed() {
    String timed =
        """
        {"id": "o1", "visit": {"node": "dock", "latest": "2027-04-03T09:00:00Z"}}""";
    books.take(timed);
    books.moment = Books.OPENED.plusSeconds(600);
    books.change(Scope.NONE, book -> book.startClock(50, 1));

    assertThat(books.take(timed).repeated()).isTrue();
    assertThat(books.commands).filteredOn(Message.SubmitOrders.class::isInstance).hasSize(1);
    assertThat(books.changes).hasSize(1);
  }

  @Test
  void aResumedClockGoesOnFromTheLaterOfTheLogAndTheLastReceipt() {
    books.moment = Books.OPENED.plusSeconds(30);
    books.take(order("o1"));
    books.moment = Books.OPENED.plusSeconds(3600);

    assertThat(books.change(Scope.NONE, book -> book.startClock(45, 2)).seconds()).isEqualTo(60);
    assertThat(books.change(Scope.NONE, book -> book.startClock(75, 2)).seconds()).isEqualTo(75);
  }

  @Test
  void anotherOrderWithTheIdIsAConflict() {
    books.take(order("o1"));

    assertThatThrownBy(() -> books.take(order("o1", "\"priority\": 3")))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Kind.CONFLICT));
  }

  @Test
  void anOfferThatCannotBeServedShowsAsRejectedUntilItIsCorrected() {
    assertThat(books.offer(NOWHERE)).contains("unknown node \"nowhere\"");
    assertThat(books.offer(NOWHERE)).contains("unknown node \"nowhere\"");
    assertThat(books.status("o1").reason()).contains("unknown node");
    assertThat(books.commands).noneMatch(Message.SubmitOrders.class::isInstance);

    assertThat(books.offer(order("o1"))).isNull();
    assertThat(books.history("o1")).containsExactly(REJECTED, ACCEPTED);
    assertThat(books.run.count(REJECTED)).isZero();
    assertThat(books.offer(NOWHERE)).contains("a different order");
  }

  @Test
  void aCycleAcrossSubmissionsIsNamed() {
    books.take(order("a", "\"after\": [\"b\"]"));
    books.take(order("b", "\"after\": [\"c\"]"));

    assertThatThrownBy(() -> books.take(order("c", "\"after\": [\"a\"]")))
        .hasMessageEndingWith("c after a after b after c");
    books.take(order("c"));
    assertThatThrownBy(() -> books.patch("c", "{\"after\": [\"b\"]}"))
        .hasMessageEndingWith("c after b after c");
  }

  @Test
  void serialsRiseWithinOneMomentAndWhenRealTimeIsSetBack() {
    books.take(order("o1"));
    books.withdraw("o1");
    books.moment = Books.OPENED.minusSeconds(60);
    books.take(order("o2"));

    long first = Books.OPENED.toEpochMilli() * 1000;
    assertThat(books.commands)
        .map(command -> ((Message.Command) command).serial())
        .containsExactly(0L, first, first + 1, first + 2);
  }

  @Test
  void aFullSiteTakesOnlyRepeatsUntilAnOrderEnds() {
    books.quota = new Quota(3);
    books.take(order("o1"));
    // With its nodes, this one has over 200 bytes of text, and counts twice.
    books.take(order("o".repeat(200)));

    assertThatThrownBy(() -> books.offer(order("o3")))
        .hasMessageContaining("limit of 3 open orders");
    assertThat(books.take(order("o1")).repeated()).isTrue();
    books.log(new Fact.OrderDropped("o".repeat(200), REJECTED, "late"));
    assertThat(books.offer(order("o3"))).isNull();
    assertThat(books.run.openWeight).isEqualTo(2);
  }

  @Test
  void aFullScheduleStillTakesIncidentsForNow() {
    String later = "{\"type\": \"repair\", \"vehicle\": \"v1\", \"at\": 500}";
    books.run.incidentWeight = Quota.SCHEDULED_INCIDENTS - 1;
    books.raise(later);

    assertThatThrownBy(() -> books.raise(later)).hasMessageContaining("10000 scheduled incidents");
    books.raise("{\"type\": \"breakdown\", \"vehicle\": \"v1\"}");
    books.log(
        new Fact.IncidentApplied(new Incident.Breakdown(0, "v1")),
        new Fact.IncidentApplied(new Incident.Repair(500, "v1")));
    books.raise(later);
  }

  @Test
  void whatTheFleetReportsMakesNoRoomInTheSchedule() {
    books.raise("{\"type\": \"repair\", \"vehicle\": \"v1\", \"at\": 500}");
    books.log(
        new Fact.IncidentApplied(new Incident.Breakdown(0, "v1", "as the first release wrote it")),
        new Fact.IncidentApplied(
            new Incident.Breakdown(0, "v1", "lost", Incident.Origin.inFleet(1))),
        new Fact.IncidentApplied(new Incident.Repair(0, "v1", Incident.Origin.inFleet(2))));

    assertThat(books.run.incidentWeight).isOne();
    assertThatThrownBy(
            () -> books.raise("{\"id\": \"fleet-3\", \"type\": \"repair\", \"vehicle\": \"v1\"}"))
        .hasMessageContaining("kept for what the fleet reports");
  }

  @Test
  void onlyTheLatestIncidentsAreRemembered() {
    String repair = "{\"id\": \"i%d\", \"type\": \"repair\", \"vehicle\": \"v1\"}";
    for (int number = 0; number <= Raised.REMEMBERED; number++) {
      books.raise(repair.formatted(number));
    }
    books.commands.clear();

    books.raise(repair.formatted(1));
    assertThat(books.commands).isEmpty();
    books.raise(repair.formatted(0));
    assertThat(books.commands).hasSize(1);
  }

  @Test
  void stopsMetadataAndParametersWeigh() {
    String text = "{\"note\": \"" + "x".repeat(400) + "\"}";
    books.take(order("notes", "\"metadata\": " + text));
    assertThat(books.run.openWeight).isEqualTo(3);
    books.take("{\"id\": \"set\", \"visit\": {\"node\": \"mid\", \"parameters\": " + text + "}}");
    assertThat(books.run.openWeight).isEqualTo(3 + 3);
    // Twenty stops of 53 bytes each are five times 200.
    List<String> visits = Collections.nCopies(20, "{\"kind\": \"visit\", \"node\": \"mid\"}");
    books.take("{\"id\": \"tour\", \"stops\": " + visits + "}");
    assertThat(books.run.openWeight).isEqualTo(3 + 3 + 6);
  }

  @Test
  void anIdThatNoUrlCouldNameIsRefused() {
    assertThat(books.offer(order("."))).contains("no URL");
    assertThat(books.offer(order(".."))).contains("no URL");
    assertThat(books.offer(order("..."))).isNull();
  }

  @Test
  void anOrderForAnotherSiteIsRefused() {
    assertThat(books.offer(order("o1", "\"site\": \"plant\""))).contains("is for site \"plant\"");
  }

  @Test
  void aWaitingOrderSaysWhy() {
    books.take(order("later", "\"release\": 500"));
    books.take(order("second", "\"after\": [\"first\"]"));

    assertThat(books.status("later").reason()).contains("release at 500");
    assertThat(books.status("second").waiting().afterOrder()).isEqualTo("first");
    assertThat(books.status("second").reason()).contains("has not been submitted");
  }
}
