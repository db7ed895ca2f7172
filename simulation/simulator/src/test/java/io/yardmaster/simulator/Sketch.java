package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.audit.TraceAudit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small sites and orders in a few words, and audited runs of them. */
final class Sketch {
  private Sketch() {}

  /**
   * Each way is node ids joined by "-", or by ">" for one way, with lanes of one metre. Nodes whose
   * id begins with "p" are parking places. Vehicles v1, v2 and so on start where they are told.
   */
  static Site site(String ways, String... starts) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    List<Lane> lanes = new ArrayList<>();
    for (String way : ways.split(" ", -1)) {
      String[] ids = way.split("[->]", -1);
      for (int at = 0; at < ids.length; at++) {
        Role[] roles = ids[at].startsWith("p") ? new Role[] {Role.PARKING} : new Role[0];
        nodes.putIfAbsent(ids[at], Node.at(ids[at], nodes.size(), 0, roles));
        if (at > 0) {
          lanes.add(new Lane(ids[at - 1], ids[at], 1.0, null, way.contains(">")));
        }
      }
    }
    List<Vehicle> fleet =
        IntStream.range(0, starts.length)
            .mapToObj(at -> Vehicle.at("v" + (at + 1), starts[at]))
            .toList();
    return new Site("sketch", Spacing.CLEAR, List.copyOf(nodes.values()), lanes, fleet);
  }

  static OrderBuilder carry(String id, String from, String to) {
    return Order.named(id).pickup(Stop.at(from)).delivery(Stop.at(to));
  }

  static Scenario scenario(Site site, OrderBuilder... orders) {
    return Scenario.of(site, Stream.of(orders).map(OrderBuilder::build).toList());
  }

  static Outcome run(Scenario scenario, Incident... incidents) {
    Scenario whole = scenario.withIncidents(List.of(incidents));
    Outcome outcome = Simulation.run(whole);
    TraceAudit.check(whole, outcome.trace());
    assertThat(outcome.refusals()).isEmpty();
    return outcome;
  }

  static Trace.Service service(Outcome outcome, String order) {
    return outcome.trace().services().stream()
        .filter(it -> it.order().equals(order))
        .findFirst()
        .orElseThrow();
  }
}
