package io.yardmaster.model.io;

import static io.yardmaster.model.io.Samples.CSV;
import static io.yardmaster.model.io.Samples.assertRefused;
import static io.yardmaster.model.io.Samples.orders;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.order.Order;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static final String LISTS =
      """
      id,stop1,stop1.kind,stop1.load,stop2,stop2.kind,stop10,stop10.kind,stop10.load,stop1.parameters.liftHeight,metadata.Pallet no.,visit,visit.parameters.mode
      round,a,Pickup,0.5,Büro,visit,a,delivery,0.5,1.2,007,,
      gap,a,pickup,,,,Büro,delivery,,,,,
      short,,,,,,,,,,=1+1,a,slow
      """;

  static Stream<String> listsAsPeopleSaveThem() {
    return Stream.of(
        LISTS,
        LISTS.replace(',', ';').replace("0.5", "0,5").replace("1.2", "1,2"),
        LISTS
            .replace("stop1.parameters.", "Stop 1 Parameters: ")
            .replace("stop10.kind", "STOP_10_KIND"),
        LISTS.replace("stop2,", "stop2.node,").replace("metadata.", "Metadata "));
  }

  @ParameterizedTest
  @MethodSource("listsAsPeopleSaveThem")
  void readsListsMetadataAndParameters(String table) {
    assertThat(orders(table))
        .isEqualTo(
            orders(
                """
                {"id": "round", "metadata": {"Pallet no.": "007"}, "stops": [
                  {"kind": "pickup", "node": "a", "load": 0.5, "parameters": {"liftHeight": 1.2}},
                  {"kind": "visit", "node": "Büro"}, {"kind": "delivery", "node": "a", "load": 0.5}]}
                {"id": "gap", "stops": [{"kind": "pickup", "node": "a"}, {"kind": "delivery", "node": "Büro"}]}
                {"id": "short", "metadata": {"Pallet no.": "=1+1"}, "visit": {"node": "a", "parameters": {"mode": "slow"}}}
                """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          12        | 12
          -0,5      | -0.5
          TRUE      | true
          EPAL      | "EPAL"
          007       | "007"
          +4930     | "+4930"
          [1, true] | [1,true]
          \"""12\"""  | "12"
          """)
  void aParameterIsANumberOnlyIfNothingIsLostByThat(String cell, String json) {
    Order order = orders("id;visit;visit.parameters.x\no;a;" + cell).get(0);

    assertThat(OrderJson.toJson(order).at("/visit/parameters/x")).hasToString(json);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!", "#N/A", "#NAME?", "N/A", "NaN", "-Infinity"})
  void aFailedFormulaIsNoParameter(String cell) {
    assertRefused(
        () -> orders(LISTS.replace("1.2", cell)),
        "line 2: stop1.parameters.liftHeight: \"" + cell + "\" is no value");
  }

  @Test
  void namesTheColumnOfAFaultInAList() {
    assertRefused(
        () -> orders(LISTS.replace("Büro,delivery,,", "Büro,delivery,2,")),
        "line 3: order \"gap\": stop10: the delivery at \"Büro\" delivers 2");
    assertRefused(() -> orders("id,stop1\no,a"), "line 2: order \"o\": stop1: \"kind\" is missing");
    assertRefused(() -> orders("id,stop1,stop101\n"), "the columns stop1 to stop100");
    assertRefused(() -> orders("id,visit,stops\n"), "the columns stop1 to stop100");
    assertRefused(() -> orders("id,visit,metadata\n"), "such as metadata.pallet");
    assertRefused(() -> orders("id,visit,visit.parameters\n"), "such as metadata.pallet");
    assertRefused(() -> orders("id,stop1,Stop 01 node\n"), "the column \"stop1\" is there twice");
  }
}
