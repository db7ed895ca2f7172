package io.yardmaster.benchmarks.intake;

import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.util.List;
import java.util.stream.IntStream;

/** Any number of orders for one site, each the same whenever it is asked for. */
final class Orders {
  private static final String ID = "order-";

  private final List<Order> patterns;

  Orders(Site site) {
    patterns =
        OrderStream.of(1000, 1)
            .withHandlingSeconds(2)
            .withDeadlineSeconds(600.0)
            .orders(new SiteGraph(site));
  }

  static String id(int number) {
    return ID + number;
  }

  static int numberOf(String id) {
    return Integer.parseInt(id.substring(ID.length()));
  }

  Order pattern(int number) {
    return patterns.get(number % patterns.size());
  }

  /** Made beforehand, so that writing JSON is in nobody's time. */
  List<String> json(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            number ->
                OrderJson.toJson(pattern(number))
                    .put("id", id(number))
                    .without("release")
                    .toString())
        .toList();
  }
}
