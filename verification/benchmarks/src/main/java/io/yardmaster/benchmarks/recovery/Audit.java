package io.yardmaster.benchmarks.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.audit.Foul;
import io.yardmaster.simulator.audit.TraceAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks at the end of a run on a {@link Cluster}. Each throws a {@link Foul}. */
final class Audit {
  private Audit() {}

  /** By the order service's account and by the log's. */
  static void deliveredOnce(Cluster cluster, Watch watch, Site site, int orders)
      throws InterruptedException {
    Waiting.until(
        "all orders of " + site.id() + " are delivered",
        () -> cluster.delivered(site) >= orders && watch.delivered(site) >= orders);
    Foul.unless(
        cluster.delivered(site) == orders && watch.delivered(site) == orders,
        "%s has served an order twice",
        site.id());
  }

  /** Leaves the site's layout, orders and trace in the folder, for other referees. */
  static void trace(Cluster cluster, Site site, List<Order> orders, Path folder)
      throws IOException, InterruptedException {
    String text = cluster.get("/v1/sites/" + site.id() + "/trace");
    Files.writeString(folder.resolve(site.id() + ".trace.jsonl"), text);
    Files.writeString(folder.resolve(site.id() + ".json"), SiteJson.toJson(site).toString());
    try (var out = Files.newBufferedWriter(folder.resolve(site.id() + ".orders.jsonl"))) {
      OrderJson.write(orders, out);
    }
    Trace trace = traceIn(text);
    TraceAudit.check(Scenario.of(site, orders), trace);
    Foul.unless(trace.services().size() == orders.size(), "%s has lost an order", site.id());
  }

  static void noDeadLetters(Cluster cluster) {
    StoredRecords.read(
        cluster.kafka(),
        Topics.DEAD_LETTERS,
        letter -> Foul.unless(false, "there is a dead letter: %s", letter));
  }

  private static Trace traceIn(String text) {
    List<Trace.Journey> journeys = new ArrayList<>();
    List<Trace.Service> services = new ArrayList<>();
    for (JsonNode line : text.lines().map(Json::parse).toList()) {
      String vehicle = line.path("vehicle").asText();
      if (line.has("order")) {
        Double pickupAt = time(line.path("pickupAt"));
        Double deliveryAt = time(line.path("deliveryAt"));
        List<Double> stopsAt = line.path("stopsAt").valueStream().map(JsonNode::asDouble).toList();
        services.add(
            new Trace.Service(
                line.path("order").asText(), vehicle, pickupAt, deliveryAt, null, stopsAt));
      } else {
        List<Trace.Visit> visits = new ArrayList<>();
        for (JsonNode visit : line.path("visits")) {
          visits.add(
              new Trace.Visit(visit.path(0).asText(), time(visit.path(1)), time(visit.path(2))));
        }
        journeys.add(new Trace.Journey(vehicle, visits));
      }
    }
    return new Trace(journeys, services);
  }

  private static @Nullable Double time(JsonNode value) {
    return value.isNumber() ? value.asDouble() : null;
  }
}
