package io.yardmaster.up;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.config.Expressions;
import io.yardmaster.cli.LiveRun;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.validation.Quote;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** What {@code up} prints once it is ready: where to look, and a first order to try. */
record Welcome(LiveRun run, int port, int kafkaPort) {
  String text(@Nullable StoredSite earlier) {
    Site site = run.site();
    String base = "http://" + Loopback.HOST + ":" + port;
    String url =
        base
            + "/v1/sites/"
            + URLEncoder.encode(site.id(), StandardCharsets.UTF_8).replace("+", "%20");
    List<String> lines = new ArrayList<>();
    lines.add(
        "Yardmaster is up: site %s (nodes: %s, vehicles: %s) at %s times real time%s."
            .formatted(
                Quote.of(site.id()),
                site.nodes().size(),
                site.vehicles().size(),
                Quote.number(run.speed()),
                run.demo() ? ", with demo orders" : ""));
    if (earlier != null) {
      lines.add("It goes on from second " + Math.round(earlier.endedAt()) + " of its clock.");
    }
    lines.add("");
    lines.add("  Dashboard " + base + "/");
    lines.add("  Summary   " + url + "/summary");
    lines.add("  Orders    " + url + "/orders");
    lines.add("  Vehicles  " + url + "/vehicles");
    lines.add("  API       " + base + "/q/openapi");
    lines.add(
        "  Kafka     %s:%s (orders go to %s, with the key %s)"
            .formatted(Loopback.HOST, kafkaPort, Topics.ORDERS, Quote.of(site.id())));
    if (!site.stations().isEmpty()) {
      List<String> stations = site.stations().stream().map(Station::id).toList();
      lines.add("  Stations  " + Quote.some(stations) + " (a stop may name one as its node)");
    }
    LiveRun.RealFleet real = run.realFleet();
    if (real != null) {
      lines.add("  MQTT      " + real.broker() + " (VDA 5050 vehicles)");
    }
    lines.add("  Data      " + Quote.printable(run.dataFolder().toAbsolutePath().toString()));
    String id = earlier == null ? "first" : "try-" + earlier.entries();
    sampleOrder(id)
        .ifPresent(
            order -> {
              lines.add("");
              lines.add("Send an order, and follow it:");
              lines.add(
                  "  curl %s/orders -H 'Content-Type: application/json' -d %s"
                      .formatted(url, forShell(order.toString())));
              lines.add("  curl " + url + "/orders/" + id);
            });
    lines.add("");
    if (isSet("yardmaster.api-keys") || isSet("yardmaster.oidc.issuer")) {
      lines.add("Each request needs a key or token: add -H 'Authorization: Bearer KEY' to curl.");
    }
    lines.add("Ctrl-C stops it.");
    return String.join(System.lineSeparator(), lines);
  }

  private Optional<ObjectNode> sampleOrder(String id) {
    Order drawn;
    try {
      drawn = OrderStream.of(1, 1).orders(new SiteGraph(run.site())).get(0);
    } catch (BadInputException noTwoStations) {
      return Optional.empty();
    }
    ObjectNode order = JsonNodeFactory.instance.objectNode().put("id", id);
    order.putObject("pickup").put("node", drawn.firstStop().node());
    order.putObject("delivery").put("node", drawn.lastStop().node());
    double capacity = run.site().vehicles().get(0).capacity();
    return Optional.of(capacity < drawn.load() ? order.put("load", capacity) : order);
  }

  private static boolean isSet(String setting) {
    return Expressions.withoutExpansion(
        () -> ConfigProvider.getConfig().getOptionalValue(setting, String.class).isPresent());
  }

  private static String forShell(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
