package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.OrderState;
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
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads how a site and its orders stand. Fails with a {@link Refusal} for what does not exist. */
@Singleton
public final class Statuses {
  /**
   * Some orders, in the sequence of their arrival.
   *
   * @param next where the following page begins; absent on the last
   */
  public record Page(List<OrderStatus> orders, @Nullable String next) {}

  private final Database database;
  private final Layouts layouts;

  Statuses(Database database, Layouts layouts) {
    this.database = database;
    this.layouts = layouts;
  }

  public Uni<SiteRun> run(String site) {
    return read(site, () -> loadRun(site));
  }

  public Uni<List<Wait>> waits(String site) {
    return read(site, () -> WaitsRow.load(site));
  }

  public Uni<OrderStatus> order(String site, String id) {
    return read(
        site,
        () ->
            OrderRow.<OrderRow>findById(OrderRow.key(site, id))
                .onItem()
                .ifNull()
                .failWith(() -> Refusal.noOrder(id))
                .chain(row -> explain(site, List.of(row)))
                .map(statuses -> statuses.get(0)));
  }

  public Uni<Page> page(String site, @Nullable OrderState state, long after, int limit) {
    return read(
        site,
        () ->
            rowsAfter(site, state, after, limit + 1)
                .chain(
                    rows -> {
                      boolean more = rows.size() > limit;
                      String next = more ? String.valueOf(rows.get(limit - 1).number) : null;
                      return explain(site, more ? rows.subList(0, limit) : rows)
                          .map(statuses -> new Page(statuses, next));
                    }));
  }

  private static Uni<List<OrderRow>> rowsAfter(
      String site, @Nullable OrderState state, long after, int count) {
    var query =
        state == null
            ? OrderRow.<OrderRow>find("site = ?1 and number > ?2 order by number", site, after)
            : OrderRow.<OrderRow>find(
                "site = ?1 and number > ?2 and state = ?3 order by number", site, after, state);
    return query.range(0, count - 1).list();
  }

  public Uni<Summary> summary(String site) {
    return read(site, () -> loadRun(site).chain(run -> summarise(site, run)));
  }

  private static Uni<Summary> summarise(String site, SiteRun run) {
    return WaitsRow.load(site)
        .chain(
            waits ->
                p95ServiceTime(site, run.count(OrderState.DELIVERED))
                    .map(p95 -> Summary.of(run, now(run), waits, p95)));
  }

  /** By nearest rank. Counting from the top reads a twentieth of the index. */
  private static Uni<Double> p95ServiceTime(String site, long delivered) {
    String longestFirst =
        "select serviceTime from OrderRow where site = ?1 and serviceTime is not null"
            + " order by serviceTime desc";
    return Panache.getSession()
        .chain(
            session ->
                session
                    .createSelectionQuery(longestFirst, Double.class)
                    .setParameter(1, site)
                    .setFirstResult((int) (delivered / 20))
                    .setMaxResults(1)
                    .getSingleResultOrNull())
        .replaceIfNullWith(0.0);
  }

  private static Uni<List<OrderStatus>> explain(String site, List<OrderRow> rows) {
    List<TrackedOrder> orders = rows.stream().map(OrderRow::read).toList();
    return loadRun(site)
        .chain(run -> situation(site, run, orders))
        .map(situation -> orders.stream().map(situation::statusOf).toList());
  }

  private static Uni<Situation> situation(String site, SiteRun run, List<TrackedOrder> orders) {
    Set<String> earlier = new HashSet<>();
    orders.forEach(order -> earlier.addAll(order.predecessors()));
    return WaitsRow.load(site)
        .chain(
            waits ->
                OrderRow.load(site, Scope.of(earlier))
                    .map(rows -> new Situation(run, now(run), waits, statesById(rows))));
  }

  private static Map<String, OrderState> statesById(List<OrderRow> rows) {
    return rows.stream()
        .map(OrderRow::read)
        .collect(Collectors.toMap(TrackedOrder::id, TrackedOrder::state));
  }

  private static double now(SiteRun run) {
    return run.timeAt(System.currentTimeMillis());
  }

  private static Uni<SiteRun> loadRun(String site) {
    return RunRow.<RunRow>findById(site).map(RunRow::read);
  }

  private <T> Uni<T> read(String site, Supplier<Uni<T>> query) {
    return layouts.of(site).chain(() -> database.read(query));
  }
}
