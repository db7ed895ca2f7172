package io.yardmaster.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void usesStudentsInterval() {
    // The standard deviation is 2, and t(2) = 4.303: 4.303 * 2 / sqrt(3) = 4.97.
    assertThat(Estimate.of(2, 4, 6)).hasToString("4.00 ± 4.97");
  }

  @Test
  void oneSampleHasNoInterval() {
    assertThat(Estimate.of(3).format(1)).isEqualTo("3.0");
  }

  @Test
  void ratioThatHoldsOnEveryInstanceIsCertain() {
    assertThat(Estimate.ratio(new double[] {1, 5, 9}, new double[] {2, 10, 18}))
        .hasToString("0.50 ± 0.00");
  }
}
