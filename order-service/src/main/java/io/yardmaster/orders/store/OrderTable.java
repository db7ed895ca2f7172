package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.book.TrackedOrder;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The statements on {@code site_order}. However many orders one is about, it is one round trip. */
final class OrderTable {
  /** An order with its document. */
  record Row(TrackedOrder order, String document) {}

  private static final String BY_KEYS = "select document from site_order where order_key = any($1)";

  // The subqueries make each step one look-up. As a join, a long chain took quadratic time. Each
  // side is worked out only as far as it is read, so trying rising sizes costs about the smaller.
  private static final String BY_KEYS_AND_LINKS =
      """
      with recursive follower(order_key) as (
        select unnest($2::text[]) collate "C"
        union
        select unnest(array(
          select later.order_key from site_order later
          where later.predecessors @> array[follower.order_key collate "default"]))
        from follower),
      awaited(order_key) as (
        select unnest($3::text[]) collate "C"
        union
        select unnest((
          select predecessors from site_order earlier
          where earlier.order_key = awaited.order_key)) collate "C"
        from awaited)
      select document from site_order
      where order_key = any($1::text[] || (
        select keys from (
          select case
            when not exists (select from follower offset size)
              then array(select order_key from follower)
            when cardinality($3::text[]) > 0 and not exists (select from awaited offset size)
              then array(select order_key from awaited)
            end keys
          from (select 1::bigint << power size from generate_series(1, 62) power) sizes
          offset 0) tried
        where keys is not null limit 1))
      """;

  // Merging the states' ranges saves an index by number alone, which every order would pay for.
  // The numbers come from the index alone, so a search reads only the rows that it gives.
  private static final String PAGE =
      """
      select (select document from site_order
        where site = $1 and state = page.state and number = page.number)
      from (
        select state, number from unnest($2::text[]) wanted(state), lateral (
          select number from site_order
          where site = $1 and state = wanted.state and number between $3 and $4
            and (strpos(words, $5) > 0 or octet_length(words) >= 500)
          order by number DIRECTION limit $6) found
        order by number DIRECTION limit $6) page
      order by number DIRECTION
      """;

  // With more than 500 letters of words, an entry might not fit the index.
  private static final String INSERT =
      """
      insert into site_order (order_key, site, number, state, predecessors, words, ended, document)
      select order_key, $1::text, number, state, string_to_array(nullif(predecessors, ''), chr(10)),
        left(words, 500), case when ended then now() end, document
      from unnest($2::text[], $3::bigint[], $4::text[], $5::text[], $6::text[], $7::boolean[], $8::text[])
        as given(order_key, number, state, predecessors, words, ended, document)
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
        : Sql.list(
            String.class,
            BY_KEYS_AND_LINKS,
            keys,
            keys(site, scope.withFollowers()),
            keys(site, scope.named()));
  }

  /**
   * The first orders that a query may ask for, among those with numbers from one to another. One
   * with more words than the index holds is given whatever the text, for the caller to search.
   */
  static Uni<List<String>> page(
      String site, OrderQuery query, long lowest, long highest, int count) {
    return Sql.list(
        String.class,
        PAGE.replace("DIRECTION", query.newestFirst() ? "desc" : "asc"),
        site,
        query.states().stream().map(OrderState::name).toArray(String[]::new),
        lowest,
        highest,
        query.text().toLowerCase(Locale.ROOT),
        (long) count);
  }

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
    List<TrackedOrder> orders = rows.stream().map(Row::order).toList();
    Object[] parameters = {
      site,
      texts(orders, order -> key(site, order.id())),
      orders.stream().map(TrackedOrder::number).toArray(Long[]::new),
      texts(orders, order -> order.state().name()),
      texts(orders, order -> String.join("\n", keys(site, order.predecessors()))),
      texts(orders, TrackedOrder::words),
      orders.stream().map(TrackedOrder::hasEnded).toArray(Boolean[]::new),
      texts(rows, Row::document)
    };
    return Sql.update(sql, parameters);
  }

  private static <T> String[] texts(List<T> rows, Function<T, String> cell) {
    return rows.stream().map(cell).toArray(String[]::new);
  }

  /** With the site in the key, a look-up has one index to choose from. No id holds a tab. */
  private static String key(String site, String id) {
    return site + '\t' + id;
  }

  /** Takes ids that are yet to be checked. One with a zero is neither an order's nor SQL text. */
  private static String[] keys(String site, Collection<String> ids) {
    return ids.stream()
        .filter(id -> id.indexOf('\0') < 0)
        .map(id -> key(site, id))
        .toArray(String[]::new);
  }
}
