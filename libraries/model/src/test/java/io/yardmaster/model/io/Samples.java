package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A small site, and ways to read text as if it were a file. */
final class Samples {
  /** From a, a one-way lane leads to the trap; nothing leads to the island. */
  static final String SITE =
      """
      {"id": "yard", "spacing": "tight",
       "nodes": [{"id": "a", "x": 0, "y": 0, "roles": ["station"], "capacity": 2},
                 {"id": "b", "x": 3, "y": 4, "z": 1.5, "roles": ["station"], "crossSeconds": 2},
                 {"id": "Büro", "x": -2, "y": 0, "roles": ["parking", "charger"]},
                 {"id": "trap", "x": 0, "y": 9}, {"id": "island", "x": 9, "y": 9}],
       "lanes": [{"from": "a", "to": "b", "length": 7, "maxSpeed": 0.5}, {"from": "a", "to": "Büro"},
                 {"from": "a", "to": "trap", "oneWay": true}],
       "vehicles": [{"id": "v1", "start": "a"},
                    {"id": "v2", "start": "Büro", "speed": 2, "capacity": 5000, "skills": ["lift"], "energy": 10}]}
      """;

  static final String ORDERS =
      """
      {"id": "o1", "pickup": {"node": "a", "duration": 5}, "delivery": {"node": "Büro", "latest": 300}, "load": 2.5}
      {"id": "o2", "release": 1200, "visit": {"node": "b"}, "skills": ["lift"], "after": ["o1"], "onLate": "reject"}
      """;

  static final String CSV =
      """
      id,release,pickup,delivery,visit,load,pickup.duration,delivery.latest,skills,after,onLate
      o1,,a,Büro,,2.5,5,300,,,
      o2,1200,,,b,,,,lift,o1,reject
      """;

  static final String EVENTS =
      """
      {"at": 30, "type": "stall", "vehicle": "v1", "seconds": 20}
      {"at": 45, "type": "closeLane", "from": "trap", "to": "a", "seconds": 60}
      {"at": 48, "type": "change", "order": "o1", "set": {"delivery": {"latest": null}}}
      {"at": 46, "type": "change", "order": "o1", "set": {"priority": 2}}
      {"at": 50, "type": "withdraw", "order": "o2"}
      {"at": 60, "type": "breakdown", "vehicle": "v2"}
      {"at": 70, "type": "repair", "vehicle": "v2"}
      """;

  static final String MAP = "2,3\r\n2\r\n1\r\n99\r\ne.r\r\n@e.\r\n";
  static final String TASKS = "2\r\n0\t0\t1\t0\t0\r\n4\t1\t0\t2\t3\r\n";
  static final SiteGraph GRAPH = new SiteGraph(site(SITE));

  private Samples() {}

  static InputText text(String content) {
    return InputText.decode("in", content.getBytes(StandardCharsets.UTF_8));
  }

  static Site site(String content) {
    return SiteFile.read(text(content));
  }

  static List<Order> orders(String content) {
    return OrderFile.read(text(content), GRAPH);
  }

  static List<Incident> events(String content) {
    return EventFile.read(text(content), GRAPH, orders(ORDERS));
  }

  static void assertRefused(Runnable reading, String message) {
    assertThatThrownBy(reading::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
