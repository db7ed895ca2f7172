package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.validation.Limits;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long input is refused before any of it is built. */
class LongInputTest {
  private static String longJson(String shape, int entries) {
    return shape.replace('\'', '"').replace("LIST", "[" + "0,".repeat(entries - 1) + "0]")
        + " ".repeat(JsonSizes.FROM_CHARACTERS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'nodes':LIST}                            | 250000
          {'layouts':[{'nodes':LIST}]}              | 250000
          {'groups':[{'nodes':LIST}]}               | 1000
          {'vehicles':LIST}                         | 20000
          [{'stops':LIST}]                          | 100
          {'routes':[{'stops':LIST}]}               | 1000000
          {'orders':[{'after':LIST}]}               | 1000
          """)
  void aListIsTakenUpToItsLimitAndNoFurther(String shape, int limit) {
    assertThat(Json.parse(longJson(shape, limit)).isContainerNode()).isTrue();
    assertThatThrownBy(() -> Json.parse(longJson(shape, limit + 1)))
        .hasMessageEndingWith("has " + (limit + 1) + " entries; the limit is " + limit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"''|{\"id\":\"%d\"}", "id,visit|%d,a"})
  void noOrderIsReadFromAFileWithTooMany(String header, String record) {
    String content =
        IntStream.rangeClosed(0, Limits.ORDERS_IN_FILE)
            .mapToObj(at -> record.replace("%d", "" + at))
            .collect(Collectors.joining("\n", header + "\n", ""));
    AtomicInteger read = new AtomicInteger();

    assertThatThrownBy(
            () ->
                OrderFile.forEachRecord(
                    new InputText("file", content, false), json -> read.incrementAndGet()))
        .hasMessageEndingWith("too many orders: the limit is 1000000");
    assertThat(read).hasValue(0);
  }

  @Test
  void repeatsOfAnOrderDoNotCount() {
    RecordCount count = new RecordCount("orders");
    IntStream.range(0, Limits.ORDERS_IN_FILE + 100_000)
        .forEach(at -> count.add("o" + at % Limits.ORDERS_IN_FILE));
    assertThatThrownBy(() -> count.add("one more")).hasMessageContaining("too many orders");
  }

  @Test
  void aFaultOfSyntaxInALongTextIsStillNamed() {
    assertThatThrownBy(() -> Json.parse(longJson("{'nodes':[LIST", 3)))
        .hasMessageContaining("it ends too soon");
  }
}
