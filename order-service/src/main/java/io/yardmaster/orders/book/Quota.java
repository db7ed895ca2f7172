package io.yardmaster.orders.book;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much unfinished business a site may have. The planners hold all of it in memory, and a
 * checkpoint in one Kafka record, so an order with long texts counts as several.
 */
public record Quota(long openOrders) {
  static final int SCHEDULED_INCIDENTS = 10_000;
  private static final int BYTES_PER_COUNT = 200;

  static int weight(Order order) {
    int bytes =
        bytes(order.id()) + bytes(order.vehicle()) + bytes(order.skills()) + bytes(order.after());
    return 1
        + (bytes + bytes(order.firstStop().node()) + bytes(order.lastStop().node()))
            / BYTES_PER_COUNT;
  }

  static int weight(Incident incident) {
    if (incident instanceof Incident.AddVehicle addition) {
      return 1 + bytes(addition.vehicle().skills()) / BYTES_PER_COUNT;
    }
    return incident instanceof Incident.Change change ? weight(change.order()) : 1;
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

  private static int bytes(@Nullable String text) {
    return text == null ? 0 : text.getBytes(UTF_8).length;
  }
}
