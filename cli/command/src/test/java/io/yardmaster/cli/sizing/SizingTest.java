package io.yardmaster.cli.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.yardmaster.model.BadInputException;
import io.yardmaster.simulator.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizingTest {
  /** With 2 the mean is best of all, but orders were left over. The best that counts is 20. */
  private static final List<Trial> TRIALS =
      List.of(
          Trial.refused("a", 1, "too few"),
          trial("a", 2, false, 5, 0),
          trial("a", 3, true, 40, 90),
          trial("a", 4, true, 21.5, 7),
          trial("a", 5, true, 20, 0));

  @Test
  void aFleetWithinATenthOfTheBestIsEnough() {
    Sizing sizing = new Sizing(TRIALS, null);

    assertThat(sizing.enough()).extracting(Trial::vehicles).containsExactly(4);
    assertThat(sizing.answer())
        .containsExactly(
            "With 4 vehicles the mean service time is 21.5 s, and no larger fleet tried cuts that"
                + " by a tenth. The smallest with no late order has 5.");
  }

  @Test
  void aTargetBoundsThe95thPercentile() {
    assertThat(new Sizing(TRIALS, 80.0).enough()).extracting(Trial::vehicles).containsExactly(3);
    assertThat(new Sizing(TRIALS, 79.0).enough()).extracting(Trial::vehicles).containsExactly(4);
    assertThat(new Sizing(TRIALS, 39.0).isAnswered()).isFalse();
  }

  @Test
  void eachPlannerHasItsOwnAnswer() {
    Sizing sizing =
        new Sizing(
            List.of(
                trial("a", 1, true, 30, 0),
                trial("a", 2, true, 10, 0),
                trial("b", 1, true, 50, 0),
                trial("b", 2, true, 49, 0)),
            null);

    assertThat(sizing.enough())
        .extracting(Trial::planner, Trial::vehicles)
        .containsExactly(tuple("a", 2), tuple("b", 1));
    assertThat(sizing.answer().get(0)).startsWith("a: ").endsWith("More may help.");
  }

  @Test
  void withOneFleetTheBestPlannerIsNamed() {
    Sizing sizing =
        new Sizing(List.of(trial("a", 3, true, 30, 0), trial("b", 3, true, 25, 0)), null);

    assertThat(sizing.answer())
        .containsExactly("With 3 vehicles, b has the least mean service time: 25.0 s.");
  }

  @Test
  void barsAreInProportionToTheMean() {
    List<String> lines = SizingTable.asText(new Sizing(TRIALS, null)).lines().toList();

    assertThat(lines.get(1)).endsWith("not run: too few");
    assertThat(lines.get(3)).endsWith(" " + "#".repeat(24));
    assertThat(lines.get(5)).endsWith(" " + "#".repeat(12));
  }

  @Test
  void sizesAreListsAndRanges() {
    assertThat(FleetSizes.parse("10..21:5, 2,1-3")).containsExactly(1, 2, 3, 10, 15, 20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "4,", "many", "0..3", "5..2", "1..9:0", "1..101", "20001", "1..99999999999"})
  void badSizesAreRefused(String sizes) {
    assertThatThrownBy(() -> FleetSizes.parse(sizes)).isInstanceOf(BadInputException.class);
  }

  /** The 95th percentile is twice the mean. */
  private static Trial trial(
      String planner, int vehicles, boolean complete, double mean, double tardiness) {
    var figures =
        new Outcome.Figures(
            9,
            complete ? 9 : 1,
            100,
            mean,
            2 * mean,
            2 * mean,
            tardiness,
            null,
            100,
            new Outcome.Spread(0, 0));
    return new Trial(planner, vehicles, complete, figures, null);
  }
}
