package io.yardmaster.orders.http;

import static java.util.Objects.requireNonNull;

import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import io.yardmaster.access.internal.CallerName;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Site;
import io.yardmaster.orders.LimitsConfig;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.internal.SiteFaults;
import io.yardmaster.orders.store.Layouts;
import io.yardmaster.orders.store.OrderBooks;
import io.yardmaster.orders.store.Outbox;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The way from HTTP to a site's book. It turns away what would only pile up. */
@Singleton
final class Admission {
  private final OrderBooks books;
  private final Layouts layouts;
  private final Outbox outbox;
  private final SiteFaults faults;
  private final CurrentVertxRequest request;
  private final int writesPerSecond;
  private final Map<String, Allowance> allowances = new ConcurrentHashMap<>();

  Admission(
      OrderBooks books,
      Layouts layouts,
      Outbox outbox,
      SiteFaults faults,
      LimitsConfig limits,
      CurrentVertxRequest request) {
    this.request = request;
    this.books = books;
    this.layouts = layouts;
    this.outbox = outbox;
    this.faults = faults;
    writesPerSecond = limits.writesPerSecond();
  }

  /**
   * As {@link OrderBooks#change}, in the caller's name. Only a site that exists gets an allowance.
   */
  <T> Uni<T> change(String site, Scope scope, Function<OrderBook, T> work) {
    String author = CallerName.of(request.getCurrent());
    return layouts
        .of(site)
        .chain(
            () -> {
              long now = System.nanoTime();
              Allowance allowance =
                  allowances.computeIfAbsent(site, id -> new Allowance(writesPerSecond, now));
              allowance.begin(now);
              return outbox
                  .requireFlowing()
                  .chain(() -> books.change(site, scope, book -> book.onBehalfOf(author, work)))
                  .onTermination()
                  .invoke(allowance::end);
            });
  }

  /** As {@link SiteFaults#requireServed}. */
  void requireServed(String site) {
    faults.requireServed(site);
  }

  /** For a request whose answer has no place for its incident's id, but in a header. */
  Uni<Incident> raise(String site, Scope scope, Function<OrderBook, Incident> work) {
    HttpServerResponse response = request.getCurrent().response();
    return change(site, scope, work)
        .invoke(raised -> response.putHeader("Incident-Id", requireNonNull(raised.origin()).id()));
  }

  /** As {@link OrderBooks#register}. */
  Uni<Boolean> register(Site site, double speed) {
    requireServed(site.id());
    return outbox.requireFlowing().chain(() -> books.register(site, speed));
  }
}
