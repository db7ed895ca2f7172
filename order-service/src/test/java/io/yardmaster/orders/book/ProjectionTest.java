package io.yardmaster.orders.book;

import static io.yardmaster.model.order.OrderState.ACCEPTED;
import static io.yardmaster.model.order.OrderState.ASSIGNED;
import static io.yardmaster.model.order.OrderState.DELIVERED;
import static io.yardmaster.model.order.OrderState.FAILED;
import static io.yardmaster.model.order.OrderState.PICKED_UP;
import static io.yardmaster.model.order.OrderState.WITHDRAWN;
import static io.yardmaster.orders.Yard.START;
import static io.yardmaster.orders.Yard.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.orders.Yard;
import io.yardmaster.orders.book.HistoryEntry.Event;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProjectionTest {
  private final Books books = new Books();
  private final Yard yard = new Yard();

  @BeforeEach
  void submitAnOrder() {
    books.take(
        """
        {"id": "o1", "release": 990, "pickup": {"node": "dock", "duration": 1},
         "delivery": {"node": "rack", "latest": 1001, "duration": 1}}""");
    exchange();
  }

  private void passCommands() {
    books.commands.forEach(yard::tell);
    books.commands.clear();
  }

  private void exchange() {
    passCommands();
    books.project(yard.newEntries());
  }

  private static Message forecast(double at, String vehicle) {
    return new Message.Forecasts(at, List.of(new Forecast("o1", vehicle, at + 5, null)));
  }

  @Test
  void aDeliveryGivesTheFigures() {
    yard.dispatch("o1");
    yard.runUntil(5);
    exchange();

    // Unloading runs from 1004 to 1005: 15 s after the release, and it starts 3 s late.
    Summary summary = Summary.of(books.run, 0, List.of(), 0);
    assertThat(summary.makespan()).isEqualTo(1005);
    assertThat(summary.meanServiceTime()).isEqualTo(15);
    assertThat(summary.tardiness()).isEqualTo(3);
    assertThat(books.status("o1").pickupAt()).isEqualTo(1001);
    assertThat(books.status("o1").deliveryAt()).isEqualTo(1004);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void repeatsAndOvertakingLeaveEachStateOnce(int seed) {
    yard.dispatch("o1");
    yard.runUntil(5);
    List<Message> log = yard.newEntries();
    List<Message> forecasts =
        List.of(forecast(START - 1, "v2"), forecast(START, "v1"), forecast(START + 2, "v1"));
    SplittableRandom random = new SplittableRandom(seed);
    int[] delivered = {0, 0};
    while (delivered[0] < log.size() || delivered[1] < forecasts.size()) {
      int topic = random.nextInt(2);
      List<Message> stream = topic == 0 ? log : forecasts;
      int from = Math.max(0, delivered[topic] - random.nextInt(3));
      delivered[topic] = Math.min(stream.size(), delivered[topic] + random.nextInt(3));
      books.project(stream.subList(from, delivered[topic]));
    }

    assertThat(books.history("o1")).containsExactly(ACCEPTED, ASSIGNED, PICKED_UP, DELIVERED);
    assertThat(books.changes).extracting(StatusChange::revision).containsExactly(1, 2, 3, 4);
    assertThat(books.status("o1").vehicle()).isEqualTo("v1");
    assertThat(books.run.counts.values().stream().mapToLong(Long::longValue).sum()).isEqualTo(1);
    assertThat(books.run.totalServiceTime).isEqualTo(15);
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @Test
  void reassignmentsChangeTheVehicleButNotTheHistory() {
    for (int round = 0; round < 10; round++) {
      books.project(List.of(forecast(START + round, round % 2 == 0 ? "v1" : "v2")));
    }

    assertThat(books.status("o1").vehicle()).isEqualTo("v2");
    assertThat(books.status("o1").eta()).isEqualTo(START + 9 + 5);
    assertThat(books.history("o1")).containsExactly(ACCEPTED, ASSIGNED);
  }

  @Test
  void noForecastTakesALoadFromItsVehicle() {
    yard.dispatch("o1");
    yard.runUntil(2);
    exchange();
    books.project(List.of(forecast(START + 9, "v2"), forecast(START + 10, null)));

    assertThat(books.status("o1").state()).isEqualTo(PICKED_UP);
    assertThat(books.status("o1").vehicle()).isEqualTo("v1");
  }

  @Test
  void entriesAfterAGapAreNotProjected() {
    yard.dispatch("o1");
    yard.runUntil(5);
    List<Message> log = yard.newEntries();
    long missing = books.project(log.subList(1, log.size())).missing();

    assertThat(books.history("o1")).containsExactly(ACCEPTED);
    assertThat(missing).isEqualTo(((Message.Progress) log.get(0)).sequence());
  }

  @Test
  void onlyEntriesThatAreKnownToBeLostAreLeaptOver() {
    yard.dispatch("o1");
    yard.runUntil(2);
    long lost = ((Message.Progress) yard.newEntries().get(0)).sequence();
    yard.checkpoint();
    yard.runUntil(5);
    List<Message> rest = yard.newEntries();

    assertThat(books.project(rest).entries()).isEmpty();
    assertThat(books.project(rest, lost).entries()).hasSameSizeAs(rest);
    assertThat(books.status("o1").state()).isEqualTo(DELIVERED);
  }

  @Test
  void thePathServiceIsToldHowOrdersThatItHasForgottenEnded() {
    books.offer("{\"id\": \"turnedAway\", \"visit\": {\"node\": \"moon\"}}");
    books.take(order("open"));
    books.withdraw("o1");
    exchange();

    books.log(new Fact.OrdersSought(List.of("o1", "open", "turnedAway", "unknown")));

    assertThat(books.commands).containsExactly(new Message.OrdersEnded(Map.of("o1", WITHDRAWN)));
  }

  @Test
  void aWithdrawalFailsWhatHadToFollowAndItsRepeatIsNoNews() {
    books.take(order("o2", "\"after\": [\"o1\"]"));
    books.withdraw("o1");
    assertThat(books.status("o1").pending()).isEqualTo(OrderStatus.Request.WITHDRAWAL);
    books.commands.addAll(List.copyOf(books.commands));
    exchange();

    assertThat(books.history("o1")).containsExactly(ACCEPTED, WITHDRAWN);
    assertThat(books.status("o1").pending()).isNull();
    assertThat(books.status("o2").state()).isEqualTo(FAILED);
  }

  @Test
  void requestsThatLoseTheRaceWithThePickupShowInTheHistory() {
    yard.dispatch("o1");
    yard.runUntil(1);
    books.patch("o1", "{\"priority\": 5}");
    books.withdraw("o1");
    exchange();

    OrderStatus status = books.status("o1");
    assertThat(status.history())
        .extracting(HistoryEntry::event)
        .containsExactly(null, null, null, Event.CHANGE_REFUSED, Event.WITHDRAWAL_REFUSED);
    assertThat(status.order().priority()).isZero();
    assertThat(status.pending()).isNull();
    assertThatThrownBy(() -> books.withdraw("o1")).hasMessageContaining("v1 has begun it");
  }

  @Test
  void patchesBuildOnOneAnotherAndTheFirstSubmissionStaysHarmless() {
    books.take(order("o2"));
    books.patch("o2", "{\"priority\": 5}");
    books.patch("o2", "{\"delivery\": {\"node\": \"mid\"}}");
    assertThat(books.status("o2").order().priority()).isZero();
    exchange();

    Order changed = books.status("o2").order();
    assertThat(changed.priority()).isEqualTo(5);
    assertThat(changed.delivery()).isEqualTo(new Stop("mid", 0, null, 1));
    assertThat(books.take(order("o2")).repeated()).isTrue();
  }

  @Test
  void aLoadIsFlaggedWhileItsVehicleIsBrokenDown() {
    yard.dispatch("o1");
    yard.runUntil(2);
    books.raise("{\"type\": \"breakdown\", \"vehicle\": \"v1\"}");
    exchange();
    assertThat(books.status("o1").stranded()).isTrue();
    assertThat(books.status("o1").reason()).contains("aboard vehicle v1, which has broken down");

    books.raise("{\"type\": \"repair\", \"vehicle\": \"v1\"}");
    exchange();
    assertThat(books.status("o1").stranded()).isFalse();
  }
}
