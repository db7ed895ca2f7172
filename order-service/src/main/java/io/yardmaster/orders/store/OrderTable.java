package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.book.TrackedOrder;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** The statements on {@code site_order}. However many orders one is about, it is one round trip. */
final class OrderTable {
  /** An order with its document. */
  record Row(TrackedOrder order, String document) {}

  private static final String BY_KEYS = "select document from site_order where order_key = any(?1)";

  // The subquery makes each step one look-up. As a join, a long chain took quadratic time.
  private static final String BY_KEYS_AND_FOLLOWERS =
      """
      with recursive follower(order_key) as (
        select unnest(cast(?2 as text[])) collate "C"
        union
        select unnest(array(
          select later.order_key from site_order later
          where later.predecessors @> array[follower.order_key collate "default"]))
        from follower)
      select document from site_order
      where order_key = any(cast(?1 as text[]) || array(select order_key from follower))
      """;

  // Merging the states' ranges saves an index by number alone, which every order would pay for.
  private static final String PAGE =
      """
      select page.document from unnest(cast(?2 as text[])) wanted(state), lateral (
        select number, document from site_order
        where site = ?1 and state = wanted.state and number between ?3 and ?4
          and strpos(words, ?5) > 0
        order by number DIRECTION limit ?6) page
      order by page.number DIRECTION limit ?6
      """;

  private static final String INSERT =
      """
      insert into site_order (order_key, site, number, state, predecessors, words, ended, document)
      select k, cast(?1 as text), cast(n as bigint), s, string_to_array(nullif(p, ''), chr(10)), w,
        case when e = 'true' then now() end, d
      from unnest(cast(?2 as text[]), cast(?3 as text[]), cast(?4 as text[]), cast(?5 as text[]),
        cast(?6 as text[]), cast(?7 as text[]), cast(?8 as text[])) as given(k, n, s, p, w, e, d)
      """;

  // Unlike an update with a join, this looks up each key whatever the statistics say.
  private static final String REPLACE =
      INSERT
          + """
          on conflict (order_key) do update set state = excluded.state,
            predecessors = excluded.predecessors, words = excluded.words, ended = excluded.ended,
            document = excluded.document
          """;

  private OrderTable() {}

  static Uni<List<String>> load(String site, Scope scope) {
    if (scope.orders().isEmpty()) {
      return Uni.createFrom().item(List.of());
    }
    Object keys = keys(site, scope.orders());
    return scope.withFollowers().isEmpty()
        ? Sql.list(String.class, BY_KEYS, keys)
        : Sql.list(String.class, BY_KEYS_AND_FOLLOWERS, keys, keys(site, scope.withFollowers()));
  }

  /** The first orders that a query asks for, among those with numbers from one to another. */
  static Uni<List<String>> page(
      String site, OrderQuery query, long lowest, long highest, int count) {
    return Sql.list(
        String.class,
        PAGE.replace("DIRECTION", query.newestFirst() ? "desc" : "asc"),
        site,
        Sql.column(List.copyOf(query.states()), OrderState::name),
        lowest,
        highest,
        query.text().toLowerCase(Locale.ROOT),
        (long) count);
  }

  /** Works out the parameters at once, and runs the statement when it is subscribed to. */
  static Uni<?> insert(String site, List<Row> rows) {
    return write(INSERT, site, rows);
  }

  static Uni<?> replace(String site, List<Row> rows) {
    return write(REPLACE, site, rows);
  }

  private static Uni<?> write(String sql, String site, List<Row> rows) {
    if (rows.isEmpty()) {
      return Uni.createFrom().voidItem();
    }
    Object[] parameters = {
      site,
      Sql.column(rows, row -> key(site, row.order().id())),
      Sql.column(rows, row -> row.order().number()),
      Sql.column(rows, row -> row.order().state().name()),
      Sql.column(rows, row -> String.join("\n", keys(site, row.order().predecessors()))),
      Sql.column(rows, row -> row.order().words()),
      Sql.column(rows, row -> row.order().hasEnded()),
      Sql.column(rows, Row::document)
    };
    return Uni.createFrom().deferred(() -> Sql.update(sql, parameters));
  }

  /** With the site in the key, a look-up has one index to choose from. */
  private static String key(String site, String id) {
    return Documents.write(new String[] {site, id});
  }

  private static String[] keys(String site, Collection<String> ids) {
    return ids.stream().map(id -> key(site, id)).toArray(String[]::new);
  }
}
