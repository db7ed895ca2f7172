package io.yardmaster.model.io;

import static io.yardmaster.model.io.Samples.CSV;
import static io.yardmaster.model.io.Samples.assertRefused;
import static io.yardmaster.model.io.Samples.orders;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OrderCsvTest {
  static Stream<String> asPeopleSaveIt() {
    return Stream.of(
        CSV.replace(',', ';').replace("2.5", "2,5").replace("1200", "1.200"),
        CSV.replace(',', '\t'),
        CSV.replace(",", " , "),
        CSV.replace("2.5", "\"2,5\""),
        CSV.replace("1200", "\"1,200\""),
        CSV.replace("1200", "1\u00a0200.0"),
        CSV.replace("1200", "1.2E+03"),
        CSV.replaceAll("([^,\n]+)", "\"$1\""),
        CSV.replace("id,release", "ID,Release")
            .replace("pickup.duration", "Pickup Duration")
            .replace("reject", "Reject"),
        CSV.replace("\n", ",,\n"),
        CSV.replace("\n", "\n\n,,,\n# remark\n"),
        CSV.replace("onLate", "onLate,Remarks,#customer")
            .replace("reject", "reject,\"two\nlines\""),
        CSV.replace("300,,,", "300"),
        "Orders for Monday\n\n" + CSV,
        "sep=;\n" + CSV.replace(',', ';'),
        CSV + CSV);
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void givesTheCleanFilesResult(String table) {
    assertThat(orders(table)).isEqualTo(orders(Samples.ORDERS));
  }

  @Test
  void readsThreeDecimalsByTheSeparatorsCustom() {
    assertThat(orders("id,visit,release\no,a,1.234").get(0).release()).isEqualTo(1.234);
    assertThat(orders("id;visit;release\no;a;1,234").get(0).release()).isEqualTo(1.234);
  }

  @Test
  void namesWhatIsAmbiguous() {
    assertRefused(
        () -> orders("id;visit;release\no;a;1.234"), "line 2: release: \"1.234\" is ambiguous");
    assertRefused(() -> orders("id,visit,release\no,a,\"1,234\""), "\"1,234\" is ambiguous");
    assertRefused(
        () -> orders("id,visit,release\no,a,03/04/2027"), "but found the text \"03/04/2027\"");
  }

  @Test
  void namesTheLineOfAFault() {
    assertRefused(
        () -> orders("Title\n" + CSV.replace("release", "relase")),
        "line 2: unknown column \"relase\"; did you mean \"release\"?");
    assertRefused(() -> orders("id,visit,Visit Node\n"), "the column \"visit\" is there twice");
    assertRefused(
        () -> orders("Title\nid,visit,#\n\no,a,\"x\ny\"\np,c\n"),
        "line 6: order \"p\": visit: unknown node \"c\"");
    assertRefused(
        () -> orders("id,visit\no,3,5"), "line 2: cell 3 holds \"5\", but has no heading");
    assertRefused(() -> orders("id,visit\no,a\np,\"a\n"), "line 3: not valid CSV");
    assertRefused(() -> orders("o,a,b\n"), "line 1: expected JSON Lines, a CSV header");
  }
}
