package io.yardmaster.model.io;

import static io.yardmaster.model.io.Samples.assertRefused;
import static io.yardmaster.model.io.Samples.orders;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderFileTest {
  private static final List<Order> EXPECTED =
      List.of(
          Order.named("o1")
              .pickup(new Stop("a", 0, null, 5))
              .delivery(new Stop("Büro", 0, 300.0, 0))
              .load(2.5)
              .build(),
          Order.named("o2")
              .release(1200)
              .visit(Stop.at("b"))
              .skills(List.of("lift"))
              .after(List.of("o1"))
              .onLate(OnLate.REJECT)
              .build());

  @Test
  void readsLinesArraysAndTablesAlike() {
    assertThat(orders(Samples.ORDERS)).isEqualTo(EXPECTED);
    assertThat(orders("[" + Samples.ORDERS.replace("}\n{", "},\n{").replace(", ", ",\n") + "]"))
        .isEqualTo(EXPECTED);
    assertThat(orders(Samples.CSV)).isEqualTo(EXPECTED);
    assertThat(orders("\n")).isEmpty();
  }

  @Test
  void servesAnIdenticalRepeatOnce() {
    assertThat(orders(Samples.ORDERS + Samples.ORDERS)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "latest"         | "lates"            | in: line 1: order "o1": delivery: unknown field "lates"; did you mean "latest"?
      "o2"             | "o1"               | it names the order itself
      "o2", "release": 1200, "visit": {"node": "b"}, "skills": ["lift"], "after": ["o1"] | "o1", "visit": {"node": "b"} | line 2: an earlier, different order has the id "o1"
      ["o1"]           | ["o9"]             | order "o2": "after" names the unknown order "o9"
      "load": 2.5      | "after": ["o2"]    | each of the orders "o1", "o2" waits for the next
      "node": "b"      | "node": "c"        | line 2: order "o2": visit: unknown node "c"
      "node": "b"      | "node": "island"   | its visit at "island" is unreachable for every vehicle
      "node": "a"      | "node": "trap"     | its delivery at "Büro" is unreachable from its pickup at "trap"
      {"node": "b"}    | "b"                | a stop is an object; write {"node": "b"}
      "load": 2.5      | "load": 6000       | no vehicle can serve it: it has a load of 6000
      "load": 2.5      | "load": 2, "energy": 11, "vehicle": "v2" | above the budget of 10
      "load": 2.5      | "vehicle": "v3"    | unknown vehicle "v3"
      ["lift"]         | ["lift", "weld"]   | it needs the skill weld
      "visit"          | "delivery"         | "pickup" is missing
      "visit"          | "pickup"           | "delivery" is missing
      "pickup"         | "visit"            | "visit" cannot go with
      "latest": 300    | "latest": 3, "earliest": 4 | "earliest" (4) is after "latest" (3)
      "duration": 5    | "duration": 36001  | pickup: "duration" must be at most 36000
      1200             | 2e9                | "release" must be at most 1000000000
      1200             | "2027-04-03T08:30:00Z" | timestamps are taken over HTTP and Kafka only
      2.5}             | 2.5                | the record that begins on line 1
      """)
  void namesThePlaceAndCauseOfAFault(String good, String bad, String message) {
    assertThat(Samples.ORDERS).contains(good);
    assertRefused(() -> orders(Samples.ORDERS.replace(good, bad)), message);
  }

  @Test
  void acceptsAStopThatOnlyAOneWayLaneReaches() {
    assertThat(orders("id,pickup,delivery\no,b,trap")).hasSize(1);
  }

  @Test
  void followsAChainAsLongAsTheFile() {
    StringBuilder chain = new StringBuilder("id,visit,after\n");
    for (int order = 0; order < 20_000; order++) {
      chain.append(order).append(",a,").append(order + 1).append('\n');
    }

    assertThat(orders(chain + "20000,a,")).hasSize(20_001);
    assertRefused(() -> orders(chain + "20000,a,19999"), "the orders \"19999\", \"20000\" waits");
  }

  @Test
  void readsTasksByStationNumber() {
    assertThat(orders(Samples.TASKS))
        .containsExactly(
            Order.named("0").pickup(Stop.at("a")).delivery(Stop.at("b")).build(),
            Order.named("1")
                .release(4)
                .pickup(new Stop("b", 0, null, 2))
                .delivery(new Stop("a", 0, null, 3))
                .build());
    assertRefused(() -> orders("1\n0 0 2 0 0"), "line 2: unknown station 2; the site has 2");
    assertRefused(() -> orders("2\n0 0 1 0 0"), "line 1: it promises 2 tasks, but the file has 1");
    assertRefused(() -> orders("1\n0 0 1"), "line 2: expected five numbers");
  }

  @Test
  void readsEventsInOrderOfTimeAndStacksChanges() {
    OrderBuilder first = Order.named("o1").pickup(new Stop("a", 0, null, 5)).load(2.5).priority(2);

    assertThat(Samples.events(Samples.EVENTS))
        .containsExactly(
            new Incident.Stall(30, "v1", 20),
            new Incident.CloseLane(45, "trap", "a", 60),
            new Incident.Change(
                46,
                first.delivery(new Stop("Büro", 0, 300.0, 0)).build(),
                "{\"priority\":2}",
                null),
            new Incident.Change(
                48,
                first.delivery(Stop.at("Büro")).build(),
                "{\"delivery\":{\"latest\":null}}",
                null),
            new Incident.Withdraw(50, "o2"),
            new Incident.Breakdown(60, "v2"),
            new Incident.Repair(70, "v2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "stall"       | "stal"          | line 1: unknown type "stal"; did you mean "stall"?
      "at": 30,     | ''              | line 1: "at" is missing
      "v1"          | "v9"            | line 1: unknown vehicle "v9"
      "to": "a"     | "to": "b"       | line 2: no lane joins "trap" and "b"
      "o2"          | "o9"            | line 5: unknown order "o9"
      "priority": 2 | "prio": 2       | line 4: set: unknown field "prio"; did you mean "priority"?
      "priority": 2 | "load": 9999    | line 4: order "o1": no vehicle can serve it
      "priority": 2 | "after": ["o2"] | line 4: "after" has a cycle
      """)
  void namesThePlaceAndCauseOfABadEvent(String good, String bad, String message) {
    assertRefused(() -> Samples.events(Samples.EVENTS.replace(good, bad)), message);
  }
}
