package io.yardmaster.up;

import io.yardmaster.host.EngineHost;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.orders.Bootstrap;
import io.yardmaster.path.PathEngine;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * An endless stream of orders. Order n falls due at a fixed time of the site's clock, so a resumed
 * run goes on with the same ids.
 */
final class DemoOrders {
  private static final double SECONDS_APART = 4;
  private static final double HANDLING_SECONDS = 2;
  private static final int AT_THE_START = 8;
  // On a clock that is too fast for the machine, the fleet would fall ever further behind.
  private static final int MOST_OPEN = 50;

  private final SiteGraph graph;
  private final long seed;
  private final EngineHost<PathEngine> path;
  private final Bootstrap orderService;
  private long next;

  private record Moment(double now, int openOrders) {}

  DemoOrders(Site site, long seed, EngineHost<PathEngine> path, Bootstrap orderService) {
    graph = new SiteGraph(site);
    this.seed = seed;
    this.path = path;
    this.orderService = orderService;
  }

  void submitDue() {
    path.ask(
            graph.site().id(),
            (engine, now) -> new Moment(now, engine.replica().state().orders().active().size()))
        .map(answer -> answer.orTimeout(1, TimeUnit.MINUTES).join())
        .ifPresent(this::submitDue);
  }

  private void submitDue(Moment moment) {
    long due = AT_THE_START + (long) (moment.now() / SECONDS_APART);
    if (next < due && moment.openOrders() < MOST_OPEN) {
      orderService.submit(
          graph.site().id(),
          LongStream.range(Math.max(next, due - AT_THE_START), due)
              .mapToObj(number -> order(number, moment.now()))
              .toList());
    }
    next = due;
  }

  private Order order(long number, double now) {
    Order drawn =
        OrderStream.of(1, 1)
            .withHandlingSeconds(HANDLING_SECONDS)
            .withSeed(31 * seed + number)
            .orders(graph)
            .get(0);
    return Order.named("demo-" + number)
        .release(now)
        .pickup(drawn.firstStop())
        .delivery(drawn.lastStop())
        .build();
  }
}
