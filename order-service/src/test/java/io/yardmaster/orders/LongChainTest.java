package io.yardmaster.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.model.io.Json;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.store.OrderBooks;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Counts the orders that a change has to read, which is what made a long chain slow. */
@QuarkusTest
class LongChainTest extends ServiceFixture {
  private static final int LENGTH = 3000;

  @Inject OrderBooks books;

  private static String link(int number) {
    return Yard.order("o" + number, "\"after\": [\"o" + (number - 1) + "\"]");
  }

  private int ordersReadFor(String order) {
    Scope scope = Intake.scope(List.of(Json.parse(order)));
    return books.change(site.id, scope, book -> book.orders().size()).await().indefinitely();
  }

  @Test
  void addingToEitherEndReadsNothingOfTheChainAndACycleThroughItIsStillFound() {
    site.accepted(
        "POST", "/orders", array(IntStream.range(0, LENGTH).mapToObj(sent -> link(LENGTH - sent))));

    assertThat(ordersReadFor(link(0))).isZero();
    assertThat(ordersReadFor(link(LENGTH + 1))).isZero();
    site.send("POST", "/orders", Yard.order("o0", "\"after\": [\"o" + LENGTH + "\"]"))
        .isProblem(422, "o0 after o3000 after 2999 more after o0");
    site.send("POST", "/orders", Yard.order("o0", "\"after\": [\"o2\"]"))
        .isProblem(422, "o0 after o2 after o1 after o0");
    site.send("PATCH", "/orders/o2998", "{\"after\": [\"o3000\"]}")
        .isProblem(422, "o2998 after o3000 after o2999 after o2998");
  }
}
