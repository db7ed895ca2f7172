package io.yardmaster.model.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TechniquesTest {
  @Test
  void readsTechniquesInAnyOrder() {
    assertThat(Techniques.of("tp")).isEqualTo(new Techniques(false, 0, false, null, false));
    assertThat(Techniques.of("tp+dpc2-100+ge+te3+pt"))
        .isEqualTo(new Techniques(true, 3, true, new Techniques.DummyPaths(2, 100, true), false));
    assertThat(Techniques.of("default")).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "tp+sg+dp2-100, the paper excludes the pair",
    "tp+dpc2-100+sg, the paper excludes the pair",
    "tp+dp2-5+dpc2-5, set the same technique",
    "tp+te, unknown technique",
    "tp+, unknown technique",
    "tp+te99999999999, unknown technique",
    "tp+te0, the weight W",
    "tp+dp1-100, counts the order",
    "tp+dp2-0, the length P"
  })
  void refusesWithTheReason(String planner, String reason) {
    assertThatThrownBy(() -> Techniques.of(planner))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
