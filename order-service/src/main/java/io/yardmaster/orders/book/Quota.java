package io.yardmaster.orders.book;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How much unfinished business a site may have. The planners hold all of it in memory, and a
 * checkpoint in one Kafka record, so an order with long texts or many stops counts as several.
 */
public record Quota(long openOrders) {
  static final int SCHEDULED_INCIDENTS = 10_000;
  private static final int BYTES_PER_COUNT = 200;
  private static final int BYTES_OF_LISTED_STOP = 50;

  /** Stored totals hold the weights of open orders, so those of the first release must stay. */
  static int weight(Order order) {
    int bytes =
        bytes(order.id()) + bytes(order.vehicle()) + bytes(order.skills()) + bytes(order.after());
    bytes +=
        bytes(order.firstStop().node()) + bytes(order.lastStop().node()) + bytes(order.metadata());
    for (OrderStop stop : order.listedStops()) {
      bytes += BYTES_OF_LISTED_STOP + bytes(stop.stop().node());
    }
    for (OrderStop stop : order.stops()) {
      bytes += bytes(stop.stop().parameters());
    }
    return 1 + bytes / BYTES_PER_COUNT;
  }

  static int weight(Incident incident) {
    if (incident instanceof Incident.AddVehicle addition) {
      return 1 + bytes(addition.vehicle().skills()) / BYTES_PER_COUNT;
    }
    return incident instanceof Incident.Change change
        ? weight(change.order()) + bytes(change.set()) / BYTES_PER_COUNT
        : 1;
  }

  void requireRoomForOrder(SiteRun run) {
    if (run.openWeight >= openOrders) {
      throw new Refusal(
          Refusal.Kind.BUSY,
          "the site would be past its limit of "
              + openOrders
              + " open orders; wait for some to end");
    }
  }

  static void requireRoomToSchedule(SiteRun run) {
    if (run.incidentWeight >= SCHEDULED_INCIDENTS) {
      throw new Refusal(
          Refusal.Kind.BUSY,
          "the site has reached its limit of " + SCHEDULED_INCIDENTS + " scheduled incidents");
    }
  }

  private static int bytes(List<String> texts) {
    int sum = 0;
    for (String text : texts) {
      sum += bytes(text) + "\"\",".length();
    }
    return sum;
  }

  private static int bytes(Map<String, ?> values) {
    return values.isEmpty() ? 0 : bytes(values.toString());
  }

  private static int bytes(@Nullable String text) {
    return text == null ? 0 : text.getBytes(UTF_8).length;
  }
}
