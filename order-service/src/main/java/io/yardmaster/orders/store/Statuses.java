package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.orders.book.Layout;
import io.yardmaster.orders.book.OrderStatus;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.book.Situation;
import io.yardmaster.orders.book.Summary;
import io.yardmaster.orders.book.TrackedOrder;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads how a site and its orders stand. Fails with a {@link Refusal} for what does not exist. */
@Singleton
public final class Statuses {
  /**
   * Some orders, in the sequence of their arrival or against it.
   *
   * @param next where the following page begins; absent on the last
   */
  public record Page(List<OrderStatus> orders, @Nullable String next) {}

  // No index finds part of a text, so one call looks through only this many orders.
  private static final long SEARCHED_AT_ONCE = 50_000;

  private final Database database;
  private final Layouts layouts;

  Statuses(Database database, Layouts layouts) {
    this.database = database;
    this.layouts = layouts;
  }

  /** The ids of all sites, sorted. */
  public Uni<List<String>> sites() {
    return database.read(
        () -> Sql.list(String.class, "select site from site_layout order by site"));
  }

  public Uni<SiteRun> run(String site) {
    return read(site, () -> RunRow.load(site));
  }

  /** With the fleet of today. */
  public Uni<Layout> layout(String site) {
    return layouts
        .of(site)
        .chain(
            known ->
                database.read(() -> RunRow.load(site).chain(run -> layouts.upToDate(known, run))));
  }

  public Uni<List<Wait>> waits(String site) {
    return read(site, () -> WaitsRow.load(site));
  }

  public Uni<OrderStatus> order(String site, String id) {
    return read(
        site,
        () ->
            OrderTable.load(site, Scope.of(Set.of(id)))
                .chain(
                    found -> {
                      if (found.isEmpty()) {
                        throw Refusal.noOrder(id);
                      }
                      return RunRow.load(site).chain(run -> explain(site, run, orders(found)));
                    })
                .map(statuses -> statuses.get(0)));
  }

  /** The cursor is a page's {@code next}, or 0 for the first page. */
  public Uni<Page> page(String site, OrderQuery query, long cursor, int limit) {
    return read(site, () -> RunRow.load(site).chain(run -> page(site, run, query, cursor, limit)));
  }

  private Uni<Page> page(String site, SiteRun run, OrderQuery query, long cursor, int limit) {
    boolean down = query.newestFirst();
    long lowest = down ? 1 : cursor + 1;
    long highest = down && cursor > 0 ? cursor - 1 : run.ordersTaken();
    if (query.text().isEmpty() || highest - lowest < SEARCHED_AT_ONCE) {
      return pageWithin(site, run, query, new Span(lowest, highest, null), limit);
    }
    // The search begins at the first order that there is, since retention leaves long gaps.
    return OrderTable.page(site, new OrderQuery(query.states(), "", down), lowest, highest, 1)
        .chain(
            first -> {
              if (first.isEmpty()) {
                return Uni.createFrom().item(new Page(List.of(), null));
              }
              long start = orders(first).get(0).number();
              long end = down ? start - SEARCHED_AT_ONCE + 1 : start + SEARCHED_AT_ONCE - 1;
              Span span =
                  down
                      ? new Span(end, start, end > lowest ? String.valueOf(end) : null)
                      : new Span(start, end, end < highest ? String.valueOf(end) : null);
              return pageWithin(site, run, query, span, limit);
            });
  }

  /** Order numbers, and the cursor for those beyond them. */
  private record Span(long lowest, long highest, @Nullable String beyond) {}

  private Uni<Page> pageWithin(String site, SiteRun run, OrderQuery query, Span span, int limit) {
    return OrderTable.page(site, query, span.lowest(), span.highest(), limit + 1)
        .chain(documents -> database.compute(() -> orders(documents)))
        .chain(
            orders -> {
              boolean more = orders.size() > limit;
              String next = more ? String.valueOf(orders.get(limit - 1).number()) : span.beyond();
              String text = query.text().toLowerCase(Locale.ROOT);
              List<TrackedOrder> found =
                  orders.stream()
                      .limit(limit)
                      .filter(order -> text.isEmpty() || order.words().contains(text))
                      .toList();
              return explain(site, run, found).map(statuses -> new Page(statuses, next));
            });
  }

  public Uni<Summary> summary(String site) {
    return read(site, () -> RunRow.load(site).chain(run -> summarise(site, run)));
  }

  private static Uni<Summary> summarise(String site, SiteRun run) {
    return WaitsRow.load(site)
        .chain(
            waits ->
                Figures.p95ServiceTime(site).map(p95 -> Summary.of(run, now(run), waits, p95)));
  }

  private static Uni<List<OrderStatus>> explain(
      String site, SiteRun run, List<TrackedOrder> orders) {
    Set<String> earlier = new HashSet<>();
    orders.forEach(order -> earlier.addAll(order.predecessors()));
    Uni<List<Wait>> holdUps =
        orders.stream().anyMatch(TrackedOrder::isUnderWay)
            ? WaitsRow.load(site)
            : Uni.createFrom().item(List.of());
    return holdUps
        .chain(
            waits ->
                OrderTable.load(site, Scope.of(earlier))
                    .map(found -> new Situation(run, now(run), waits, statesById(found))))
        .map(situation -> orders.stream().map(situation::statusOf).toList());
  }

  private static Map<String, OrderState> statesById(List<String> documents) {
    return orders(documents).stream()
        .collect(Collectors.toMap(TrackedOrder::id, TrackedOrder::state));
  }

  private static List<TrackedOrder> orders(List<String> documents) {
    return Documents.readAll(documents, TrackedOrder.class);
  }

  private static double now(SiteRun run) {
    return run.timeAt(System.currentTimeMillis());
  }

  private <T> Uni<T> read(String site, Supplier<Uni<T>> query) {
    return layouts.of(site).chain(() -> database.read(query));
  }
}
