package io.yardmaster.model.jobshop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.jobshop.JobShop.Operation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobShopFileTest {
  @Test
  void skipsCommentsAndTheLibrarysTitles() {
    JobShop shop =
        JobShopFile.parse(
            "# note\n ++++\n instance two\n ++++\n A title\n 2 2\n0 3\t1 4\n\n1 5\n++++");
    assertThat(shop.jobs())
        .containsExactly(
            List.of(new Operation(0, 3), new Operation(1, 4)), List.of(new Operation(1, 5)));
    assertThat(shop.lowerBound()).isEqualTo(4 + 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | not a job shop
          {"nodes": []} | not a job shop
          1 2 3 | line 1: expected "jobs machines"
          0 2 | line 1: 0 jobs and 2 machines
          999999999 2 | each count must be from 1 to 10000
          2 2;0 1 | line 1: announces 2 jobs, but the file has 1
          1 2;0 1;1 1 | line 3: more follows
          1 2;0 1 1 | line 2: expected "machine duration" pairs
          1 2;1 1 2 1 | line 2: no machine 2; they are numbered from 0 to 1
          1 2;0 -1 | line 2: expected a whole number
          1 2;0 1.5 | but found 1.5
          1 2;0 x | line 2: expected a number
          1 2;0 1 0 1 | line 2: machine 0 comes twice running
          """)
  void namesThePlaceAndCause(String lines, String message) {
    assertThatThrownBy(() -> JobShopFile.parse(lines.replace(';', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void writesTheContractsForm() {
    assertThat(
            JobShopFile.toJson(JobShopSchedule.of(List.of(List.of(0L, 3L, 7L), List.of(0L, 2L)))))
        .isEqualTo("{\"jobs\":[[0,3,7],[0,2]],\"makespan\":7}");
  }

  @Test
  void anOverlongLineIsRefusedBeforeItsNumbersAreRead() {
    assertThatThrownBy(() -> JobShopFile.parse("1 2\n" + "x ".repeat(20_001)))
        .hasMessage("line 2: too many operations: the limit is 10000");
  }
}
