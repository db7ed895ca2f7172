package io.yardmaster.model.io;

import static io.yardmaster.model.io.Samples.assertRefused;
import static io.yardmaster.model.io.Samples.site;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.SiteValidator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteFileTest {
  @Test
  void readsEveryFieldAndDefault() {
    Site site = site(Samples.SITE);

    assertThat(site.spacing()).isEqualTo(Spacing.TIGHT);
    assertThat(site.nodes().get(1))
        .isEqualTo(new Node("b", 3, 4, 1.5, List.of(Role.STATION), 1, 2));
    assertThat(site.lanes())
        .containsExactly(
            new Lane("a", "b", 7.0, 0.5, false),
            Lane.between("a", "Büro"),
            new Lane("a", "trap", null, null, true));
    assertThat(site.vehicles())
        .containsExactly(
            Vehicle.at("v1", "a"), new Vehicle("v2", "Büro", 2, 5000, List.of("lift"), 10.0));
    assertThat(site("{\"nodes\": [{\"id\": \"a\", \"x\": 0, \"y\": 0}]}"))
        .isEqualTo(
            new Site("default", Spacing.CLEAR, List.of(Node.at("a", 0, 0)), List.of(), List.of()));
  }

  @Test
  void readsBackWhatItWrites() throws IOException {
    StringBuilder written = new StringBuilder();
    SiteJson.write(site(Samples.SITE), written);

    assertThat(site(written.toString())).isEqualTo(site(Samples.SITE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "crossSeconds"    | "crosSecond"        | in: nodes[1] ("b"): unknown field "crosSecond"; did you mean "crossSeconds"?
      "from": "a", "to": "b" | "form": "a", "to": "b" | lanes[0]: unknown field "form"; did you mean "from"?
      "x": 3,           | ''                  | nodes[1] ("b"): "x" is missing
      "x": 3            | "x": "3"            | "x" takes a number, but found the text "3"
      "x": 3            | "x": 1e999          | "x" must be a finite number
      "x": 3            | "x": NaN            | line 3, column
      "x": 3            | "x": 3, "x": 4      | Duplicate field 'x'
      "length": 7       | "length": -7        | "length" must not be negative, but is -7
      "speed": 2        | "speed": 0          | "speed" must be at least 0.000001, but is 0
      "capacity": 2}    | "capacity": 1.5}    | "capacity" takes a whole number
      "oneWay": true    | "oneWay": "yes"     | "oneWay" takes true or false
      "charger"         | "dock"              | "roles" takes one of station, parking, charger, but found "dock"
      ["lift"]          | "lift"              | "skills" takes a list
      "id": "island"    | "id": "b"           | two nodes have the id "b"
      "id": "v2"        | "id": "v1"          | two vehicles have the id "v1"
      "id": "v2"        | "id": 2             | "id" takes text in quotes, but found the number 2
      "id": "v2"        | "id": "v\\u001b[2J" | must not hold a control character: "v\\u001b[2J"
      "to": "b"         | "to": "c"           | lane from "a" to "c": unknown node "c"
      "to": "b"         | "to": "a"           | a lane must join two different nodes
      "start": "a"      | "start": "c"        | start of vehicle "v1": unknown node "c"
      "start": "a"      | "start": "Büro"     | vehicles "v1", "v2" start on node "Büro", whose capacity is 1
      "length": 7       | "length": 18001     | 18001 m at 0.5 m/s take more than the limit of 10 hours
      "crossSeconds": 2 | "crossSeconds": 4e4 | node "b": "crossSeconds" must be at most 36000
      10}]}             | 10}]                | it ends too soon
      10}]}             | 10}]} {}            | another begins here
      """)
  void namesThePlaceAndCauseOfAFault(String good, String bad, String message) {
    assertThat(Samples.SITE).contains(good);
    assertRefused(() -> site(Samples.SITE.replace(good, bad)), message);
  }

  @Test
  void refusesALongWayAcrossButNotManyLongLanes() {
    List<Node> nodes = IntStream.rangeClosed(0, 12).mapToObj(n -> Node.at("n" + n, n, 0)).toList();
    List<Lane> chain = new ArrayList<>();
    List<Lane> star = new ArrayList<>();
    for (int n = 1; n <= 12; n++) {
      chain.add(new Lane("n" + (n - 1), "n" + n, 36_000.0, null, true));
      star.add(new Lane("n0", "n" + n, 36_000.0, null, false));
    }

    // Twelve lanes of 10 hours: 120 hours in a row, but 20 through the star's middle.
    assertRefused(
        () -> SiteValidator.validate(new Site("s", Spacing.CLEAR, nodes, chain, List.of())),
        "100 hours");
    SiteValidator.validate(new Site("s", Spacing.CLEAR, nodes, star, List.of()));
  }

  @Test
  void leavesExtraFieldsToTheCaller() {
    JsonNode problem =
        Json.parse(
            "{\"objective\": 1, \"vehicles\": [{\"id\": \"v\", \"start\": \"a\", \"end\": 2}]}");

    assertThat(SiteJson.read(problem, List.of("objective"), List.of("end")).vehicles())
        .containsExactly(Vehicle.at("v", "a"));
    assertRefused(
        () -> SiteJson.read(problem, List.of("objective"), List.of("ends")),
        "did you mean \"ends\"");
  }

  @Test
  void readsAGridByColumnAndRow() {
    Site site = site(Samples.MAP);

    assertThat(site.spacing()).isEqualTo(Spacing.TIGHT);
    assertThat(site.nodes())
        .containsExactly(
            Node.at("0,0", 0, 0, Role.STATION),
            Node.at("1,0", 1, 0),
            Node.at("2,0", 2, 0, Role.PARKING),
            Node.at("1,1", 1, 1, Role.STATION),
            Node.at("2,1", 2, 1));
    assertThat(site.lanes().stream().map(lane -> lane.from() + "-" + lane.to()))
        .containsExactly("0,0-1,0", "1,0-2,0", "1,0-1,1", "2,0-2,1", "1,1-2,1");
    assertThat(site.vehicles()).containsExactly(Vehicle.at("0", "2,0"));
  }

  @Test
  void refusesAGridThatBeliesItsHeader() {
    assertRefused(() -> site(Samples.MAP.replace("@e.", "@e")), "line 6: the row has 2 cells");
    assertRefused(() -> site(Samples.MAP.replace("@e.", "@ex")), "line 6: column 3 holds \"x\"");
    assertRefused(() -> site(Samples.MAP.replace("@e.", "")), "line 1: it promises 2 rows");
    assertRefused(() -> site(Samples.MAP.replace("@e.", "@er")), "line 3: it promises 1 vehicles");
  }

  @Test
  void refusesWhatIsNoSite() {
    assertRefused(() -> site("\n"), "in: the file is empty");
    assertRefused(() -> site(Samples.CSV), "line 1: expected a site or LIF in JSON");
    assertRefused(() -> site("[".repeat(100_000)), "nesting depth");
    assertRefused(() -> site("[" + "{},".repeat(5_000_000)), "too many objects and lists");
  }
}
