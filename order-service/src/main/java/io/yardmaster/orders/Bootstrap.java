package io.yardmaster.orders;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.book.TrackedOrder;
import io.yardmaster.orders.store.OrderBooks;
import io.yardmaster.orders.store.Statuses;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Lets an application that contains the order service set up its site. All methods block. */
@Singleton
public final class Bootstrap {
  private static final int ORDERS_AT_ONCE = 1000;

  private final OrderBooks books;
  private final Statuses statuses;
  private final double speed;

  Bootstrap(OrderBooks books, Statuses statuses, Settings settings) {
    this.books = books;
    this.statuses = statuses;
    speed = settings.speed();
  }

  /**
   * Registers a valid site, or lets the clock of a stored one go on as if the pause had not been.
   * Call it before the service starts to consume, which it does at the default start-up priority.
   *
   * @param notBefore the last time in the site's log, which the database may not have heard of yet
   * @return the clock that the path service is sent
   * @throws Refusal if another site is stored under its id
   */
  public SiteClock openSite(Site site, double notBefore) {
    boolean isNew = books.register(site, speed).await().indefinitely();
    statuses.layout(site.id()).await().indefinitely().requireSame(site);
    if (!isNew || notBefore > 0) {
      books
          .change(site.id(), Scope.NONE, book -> book.startClock(notBefore, speed))
          .await()
          .indefinitely();
    }
    return statuses.run(site.id()).await().indefinitely().clock();
  }

  /** Lets the clock of a registered site go on, as {@link #openSite} does. */
  public SiteClock resumeSite(String site, double notBefore) {
    books
        .change(site, Scope.NONE, book -> book.startClock(notBefore, speed))
        .await()
        .indefinitely();
    return statuses.run(site).await().indefinitely().clock();
  }

  /**
   * Submits orders, leaving out those whose ids the site already has.
   *
   * @throws Refusal if the site could never serve one of them
   */
  public void submit(String site, List<Order> orders) {
    for (int from = 0; from < orders.size(); from += ORDERS_AT_ONCE) {
      List<JsonNode> batch =
          orders.subList(from, Math.min(orders.size(), from + ORDERS_AT_ONCE)).stream()
              .<JsonNode>map(OrderJson::toJson)
              .toList();
      books.change(site, Intake.scope(batch), book -> takeNew(book, batch)).await().indefinitely();
    }
  }

  private static List<Intake.Taken> takeNew(OrderBook book, List<JsonNode> batch) {
    Set<String> known = book.orders().stream().map(TrackedOrder::id).collect(Collectors.toSet());
    return batch.stream()
        .filter(order -> !known.contains(order.path("id").asText()))
        .map(new Intake(book)::take)
        .toList();
  }
}
