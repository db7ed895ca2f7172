package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON is written with single quotes here. */
class StopListJsonTest {
  private static final String SITE =
      """
      {'nodes':[{'id':'a','x':0,'y':0},{'id':'b','x':1,'y':0},{'id':'pit','x':2,'y':0}],
       'lanes':[{'from':'a','to':'b'},{'from':'b','to':'pit','oneWay':true}],
       'stations':[{'id':'S','nodes':['pit','b'],'parameters':{'level':2}},{'id':'a','nodes':['b']}],
       'vehicles':[{'id':'v','start':'a','capacity':3}]}""";
  private static final SiteGraph GRAPH = new SiteGraph(site(SITE));
  private static final String MILK_RUN =
      "'stops':[{'kind':'pickup','node':'a'},{'kind':'pickup','node':'b','load':2},{'kind':'delivery','node':'a','load':2},"
          + "{'kind':'visit','node':'S','parameters':{'height':1.0,'modes':['x',{'y':true}]}},{'kind':'delivery','node':'a'}],'metadata':{'k':'<b>'}";

  private static InputText text(String content) {
    return new InputText("file", content.replace('\'', '"'), false);
  }

  private static Site site(String json) {
    return SiteFile.read(text(json));
  }

  private static Order order(String fields) {
    return OrderFile.read(text("{'id':'o'," + fields + "}"), GRAPH).get(0);
  }

  private static Order patched(Order order, String patch) {
    return OrderJson.FILE.patch(order, Json.parse(text(patch).content()));
  }

  @Test
  void aListAndASiteWithStationsComeBackAsTheyWereWritten() {
    Order order = order(MILK_RUN);

    assertThat(OrderJson.FILE.read(Json.parse(OrderJson.toJson(order).toString()), 0))
        .isEqualTo(order);
    assertThat(order.stops().get(3).stop().parameters())
        .isEqualTo(Map.of("height", 1L, "modes", List.of("x", Map.of("y", true))));
    assertThat(SiteJson.read(SiteJson.toJson(GRAPH.site()))).isEqualTo(GRAPH.site());
  }

  @Test
  void anOrderKeepsRoomForTheMostThatItHasYetToCarry() {
    // Aboard after each stop: 1, 3, 1, 1, 0.
    assertThat(IntStream.rangeClosed(0, 5).mapToDouble(order(MILK_RUN)::roomAfter))
        .containsExactly(0.0, 3.0, 3.0, 1.0, 1.0, 0.0);
  }

  @Test
  void aStopIsFoundByItsOwnIdAlone() {
    Order order = order(MILK_RUN);

    assertThat(order.indexOf(order.stopId(2))).isEqualTo(2);
    assertThat(
            List.of(
                new StopId("o", StopKind.DELIVERY),
                new StopId("o", StopKind.VISIT, 2, 5),
                new StopId("o", StopKind.VISIT, 9, 5)))
        .allMatch(id -> order.indexOf(id) == -1);
  }

  @Test
  void aNodeGoesBeforeAStationOfItsId() {
    assertThat(GRAPH.nodesFor(Stop.at("a"))).containsExactly(0);
    assertThat(GRAPH.nodesFor(Stop.at("S"))).containsExactly(2, 1);
    assertThat(GRAPH.stationOf(Stop.at("b")).id()).isEqualTo("S");
  }

  @Test
  void aListOfTwoRepeatsTheShortFormAndAChangeMayUseEither() {
    String listed =
        "'stops':[{'kind':'pickup','node':'a','load':2},{'kind':'delivery','node':'b','load':2}]";
    String paired = "'pickup':{'node':'a'},'delivery':{'node':'b'},'load':2";

    assertThat(OrderFile.read(text("{'id':'o'," + listed + "}\n{'id':'o'," + paired + "}"), GRAPH))
        .hasSize(1);
    assertThat(patched(order(paired), "{" + MILK_RUN + "}")).isEqualTo(order(MILK_RUN));
    assertThat(patched(order(listed), "{'load':2}")).isEqualTo(order(paired));
    assertThat(patched(order(MILK_RUN), "{'metadata':{'k':null,'new':''}}").metadata())
        .isEqualTo(Map.of("new", ""));
  }

  @Test
  void loadsThatAddUpButForRoundingAreTaken() {
    assertThat(
            order(
                    "'stops':[{'kind':'pickup','node':'a','load':0.3},{'kind':'delivery','node':'b','load':0.1},{'kind':'delivery','node':'a','load':0.2}]")
                .stopCount())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'stops':[]                                                            | at least one stop
          'stops':[{'node':'a'}]                                                | stops[0]: 'kind' is missing
          'stops':[{'kind':'delivery','node':'a','load':0}]                     | stops[0]: the delivery at 'a' delivers 0, but the order has nothing
          'stops':[{'kind':'pickup','node':'a'},{'kind':'delivery','node':'b','load':2}] | stops[1]: the delivery at 'b' delivers 2, but the order has only 1
          'stops':[{'kind':'pickup','node':'a'},{'kind':'visit','node':'b'}]    | stops[1]: the visit at 'b' ends the order with 1 still aboard
          'stops':[{'kind':'visit','node':'a','load':1}]                        | stops[0]: a visit has no 'load'
          'stops':[{'kind':'visit','node':'a'}],'pickup':{'node':'a'}           | 'stops' cannot go with 'pickup'
          'stops':[{'kind':'visit','node':'a'}],'load':2                        | 'stops' cannot go with 'load'
          'stops':[{'kind':'visit','node':'a'},{'kind':'visit','node':'T'}]     | stops[1]: unknown node or station 'T'
          'stops':[{'kind':'visit','node':'pit'},{'kind':'visit','node':'a'}]   | its visit (stop 2 of 2) at 'a' is unreachable from its visit (stop 1 of 2)
          'stops':[{'kind':'pickup','node':'a','load':2},{'kind':'pickup','node':'a','load':2},{'kind':'delivery','node':'b','load':4}] | has a load of 4.0, above the capacity
          'visit':{'node':'a'},'metadata':{'pallet':17}                         | metadata: 'pallet': expected text in quotes
          'visit':{'node':'a','parameters':[1]}                                 | visit: parameters: expected an object
          'visit':{'node':'a','parameters':{'p':[null]}}                        | must not hold null
          'visit':{'node':'a','parameters':{'p':99999999999999999999}}          | too large
          'visit':{'node':'a','parameters':{'p':[[[[[1]]]]]}}                   | the limit is 4
          """)
  void aBadOrderIsRefusedWithThePlaceAndCause(String fields, String message) {
    assertThatThrownBy(() -> order(fields))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message.replace('\'', '"'));
  }

  @Test
  void eachLimitIsStated() {
    String stops = String.join(",", Collections.nCopies(101, "{'kind':'visit','node':'a'}"));
    String entries =
        IntStream.range(0, 33).mapToObj(at -> "'k" + at + "':''").collect(Collectors.joining(","));

    assertThatThrownBy(() -> order("'stops':[" + stops + "]")).hasMessageContaining("limit is 100");
    assertThatThrownBy(() -> order("'visit':{'node':'a'},'metadata':{" + entries + "}"))
        .hasMessageContaining("limit is 32");
    assertThatThrownBy(
            () -> order("'visit':{'node':'a'},'metadata':{'k':'" + "x".repeat(1001) + "'}"))
        .hasMessageContaining("limit is 1000");
    assertThatThrownBy(
            () -> order("'visit':{'node':'a','parameters':{'k':'" + "x".repeat(2000) + "'}}"))
        .hasMessageContaining("limit is 2000");
  }

  @Test
  void aBadStationIsNamed() {
    assertThatThrownBy(() -> site(SITE.replace("['pit','b']", "['pot']")))
        .hasMessageContaining("station \"S\": unknown node \"pot\"");
    assertThatThrownBy(() -> site(SITE.replace("['pit','b']", "[]")))
        .hasMessageContaining("station \"S\": it needs at least one node");
    assertThatThrownBy(() -> site(SITE.replace("'id':'S'", "'id':'a'")))
        .hasMessageContaining("two stations have the id \"a\"");
  }

  @Test
  void anEventsIdMakesItsRepeatHarmless() {
    String stall = "{'id':'e','at':1,'type':'stall','vehicle':'v','seconds':5}\n";

    assertThat(EventFile.read(text(stall + stall.replace("'at':1", "'at':9")), GRAPH, List.of()))
        .containsExactly(new Incident.Stall(1, "v", 5, new Incident.Origin("e", null)));
    assertThatThrownBy(
            () -> EventFile.read(text(stall + stall.replace('5', '6')), GRAPH, List.of()))
        .hasMessageContaining("line 2: the different event on line 1 has the id \"e\"");
  }
}
