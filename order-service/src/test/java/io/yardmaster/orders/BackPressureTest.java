package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.OrderState;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BackPressureTest extends RunningFixture {
  private static void isToldToRetry(SiteClient.Answer answer, int status, String detail) {
    answer.isProblem(status, detail);
    assertThat(answer.response().headers().firstValue("Retry-After")).isPresent();
  }

  @Test
  void aFullSiteRefusesOverHttpAndLeavesRecordsInTheTopic() {
    // With o1, one less than the limit that the tests set.
    site.accepted("POST", "/orders", array(IntStream.range(0, 2998).mapToObj(n -> order("n" + n))));
    isToldToRetry(
        site.send("POST", "/orders", array(Stream.of(order("a"), order("b")))),
        429,
        "3000 open orders");
    Stream.of(order("fits"), order("waits"), "not an order")
        .forEach(value -> broker.send(record(site.id, value)));
    eventually(() -> assertThat(site.ids("?sort=newest&limit=1")).containsExactly("fits"));
    isToldToRetry(site.send("POST", "/orders", order("c")), 429, "3000 open orders");

    log(Yard.START, new Fact.OrderDropped("o1", OrderState.WITHDRAWN, "to make room"));

    site.awaitState("waits", "accepted");
    assertThat(broker.next(Topics.DEAD_LETTERS, 1, site.id))
        .map(letter -> new String(letter.value(), UTF_8))
        .containsExactly("not an order");
  }

  @Test
  void changesAreRefusedOnceEarlierOnesHaveWaitedTooLongForKafka() throws SQLException {
    try (Connection sender = connect("quarkus.datasource.jdbc.url");
        Statement statement = sender.createStatement()) {
      // Holds the outbox as a replica does that cannot reach Kafka.
      statement.execute("select pg_advisory_lock(" + 0x59617264_4f757462L + ")");
      try {
        site.accepted("POST", "/orders", order("stored"));
        sql("update outbox set written = written - interval '1 minute' where site = ? or true");

        eventually(
            () -> isToldToRetry(site.send("POST", "/orders", order("stored")), 503, "Kafka"));
        assertThat(site.ids("")).containsExactly("o1", "stored");
      } finally {
        statement.execute("select pg_advisory_unlock_all()");
      }
    }

    assertThat(broker.nextCommands(site.id, 1))
        .singleElement()
        .isInstanceOf(Message.SubmitOrders.class);
    eventually(() -> site.accepted("POST", "/orders", order("later")));
  }
}
