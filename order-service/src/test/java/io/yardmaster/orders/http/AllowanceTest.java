package io.yardmaster.orders.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.store.Unavailable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private static final long MILLI = 1_000_000;

  @Test
  void aSecondsWorthMayComeAtOnceAndThenTheRateHolds() {
    Allowance allowance = new Allowance(4, 0);
    long later = 60_000 * MILLI;
    IntStream.range(0, 4).forEach(request -> allowance.begin(later));

    assertThatThrownBy(() -> allowance.begin(later + 249 * MILLI))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Kind.BUSY));
    allowance.begin(later + 251 * MILLI);
    assertThatThrownBy(() -> allowance.begin(later + 252 * MILLI))
        .hasMessageContaining("4 requests a second");
  }

  @Test
  void unansweredRequestsDoNotPileUp() {
    Allowance allowance = new Allowance(5000, 0);
    IntStream.range(0, 1000).forEach(request -> allowance.begin(0));

    assertThatThrownBy(() -> allowance.begin(0)).isInstanceOf(Unavailable.class);
    allowance.end();
    allowance.begin(0);
  }
}
