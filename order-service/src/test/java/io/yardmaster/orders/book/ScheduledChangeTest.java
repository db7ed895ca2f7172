package io.yardmaster.orders.book;

import static io.yardmaster.orders.Yard.START;
import static io.yardmaster.orders.Yard.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.messaging.Wire;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.orders.Yard;
import io.yardmaster.orders.book.HistoryEntry.Event;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Changes for a later time, between a book and the real path engine. */
class ScheduledChangeTest {
  private final Books books = new Books();
  private final Yard yard = new Yard();

  @BeforeEach
  void submitTwoOrders() {
    books.take(order("e"));
    books.take(order("f"));
    runUntil(0);
  }

  private void runUntil(int seconds) {
    books.commands.forEach(yard::tell);
    books.commands.clear();
    yard.runUntil(seconds);
    books.project(yard.newEntries());
  }

  private Incident schedule(int seconds, String id, String set) {
    return books.raise(
        "{\"type\": \"change\", \"at\": %s, \"order\": \"%s\", \"set\": %s}"
            .formatted(START + seconds, id, set));
  }

  @Test
  void noChangeUndoesAnother() {
    schedule(4, "e", "{\"priority\": 5}");
    schedule(3, "e", "{\"delivery\": {\"node\": \"mid\"}}");
    books.patch("e", "{\"revenue\": 7}");
    books.commands.forEach(yard::tell);
    books.commands.clear();
    yard.runUntil(3);
    // The book has not heard of the change at 3.
    books.patch("e", "{\"metadata\": {\"pallet\": \"P-17\"}}");
    runUntil(4);

    OrderStatus status = books.status("e");
    assertThat(status.order().priority()).isEqualTo(5);
    assertThat(status.order().delivery().node()).isEqualTo("mid");
    assertThat(status.order().revenue()).isEqualTo(7);
    assertThat(status.metadata()).containsEntry("pallet", "P-17");
    assertThat(status.pending()).isNull();
    assertThat(books.run.incidentWeight).isZero();
  }

  @Test
  void aChangeByItselfIsWrittenAsTheFirstReleaseReadsIt() {
    books.patch("e", "{\"priority\": 1}");
    schedule(3, "f", "{\"priority\": 1}");

    assertThat(books.commands)
        .map(command -> Json.parse(new String(Wire.encode(command), UTF_8)).get("version").asInt())
        .containsExactly(1, 2);
  }

  @Test
  void aTimestampInAPatchIsConvertedOnReceipt() {
    schedule(1, "e", "{\"delivery\": {\"latest\": \"2027-04-03T09:00:00Z\"}}");
    runUntil(1);

    // The clock runs at twice real time.
    assertThat(books.status("e").order().delivery().latest()).isEqualTo(7200);
  }

  @Test
  void theSecondOfTwoChangesThatCloseACycleIsRefusedAtOnce() {
    schedule(3, "e", "{\"after\": [\"f\"]}");

    assertThatThrownBy(() -> schedule(4, "f", "{\"after\": [\"e\"]}"))
        .hasMessageEndingWith("f after e after f");
    schedule(5, "e", "{\"after\": null}");
    schedule(6, "f", "{\"after\": [\"e\"]}");
    runUntil(6);
    assertThat(books.status("f").order().after()).containsExactly("e");
  }

  @Test
  void aChangeThatALaterRequestHasSpoiltIsRefusedAtItsTime() {
    Incident spoilt = schedule(3, "e", "{\"after\": [\"f\"]}");
    books.patch("f", "{\"after\": [\"e\"]}");
    runUntil(3);

    HistoryEntry last = books.status("e").history().get(1);
    assertThat(last.event()).isEqualTo(Event.CHANGE_REFUSED);
    assertThat(last.reason()).endsWith("e after f after e");
    assertThat(last.incident()).isEqualTo(spoilt.origin().id());
    assertThat(books.status("e").order().after()).isEmpty();
  }

  @Test
  void aPostponedOrderHasNoVehicleUntilItsRelease() {
    Function<Double, List<Message>> forecast =
        at -> List.of(new Message.Forecasts(at, List.of(new Forecast("e", "v1", at + 5, null))));
    books.project(forecast.apply(START));
    schedule(1, "e", "{\"release\": 1600}");
    runUntil(1);
    books.project(forecast.apply(START + 2));

    assertThat(books.status("e").vehicle()).isNull();
    assertThat(books.status("e").reason()).isEqualTo("it waits for its release at 1600");
    books.project(forecast.apply(1600.0));
    assertThat(books.status("e").state()).isEqualTo(OrderState.ASSIGNED);
  }
}
