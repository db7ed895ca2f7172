package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.book.TrackedOrder;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An order's document, and the columns by which it is looked for. */
@Entity
@Table(name = "site_order")
@SuppressWarnings("NullAway.Init")
class OrderRow extends PanacheEntityBase {
  private static final String BY_KEYS = "select * from site_order where order_key = any(?1)";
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
      select * from site_order
      where order_key = any(cast(?1 as text[]) || array(select order_key from follower))
      """;

  // With the site in the key, a look-up has one index to choose from, whatever the statistics say.
  @Id
  @Column(name = "order_key")
  String orderKey;

  @Column(updatable = false)
  String site;

  @Column(updatable = false)
  long number;

  @Enumerated(EnumType.STRING)
  OrderState state;

  String @Nullable [] predecessors;

  @Column(name = "service_time")
  @Nullable Double serviceTime;

  String document;

  OrderRow() {}

  OrderRow(String site, TrackedOrder order) {
    this.site = site;
    orderKey = key(site, order.id());
    number = order.number();
    write(order);
  }

  static Uni<List<OrderRow>> load(String site, Scope scope) {
    if (scope.orders().isEmpty()) {
      return Uni.createFrom().item(List.of());
    }
    return Panache.getSession()
        .chain(
            session -> {
              boolean alone = scope.withFollowers().isEmpty();
              var query =
                  session
                      .createNativeQuery(alone ? BY_KEYS : BY_KEYS_AND_FOLLOWERS, OrderRow.class)
                      .setParameter(1, keys(site, scope.orders()));
              if (!alone) {
                query.setParameter(2, keys(site, scope.withFollowers()));
              }
              return query.getResultList();
            });
  }

  static String key(String site, String id) {
    return Documents.write(List.of(site, id));
  }

  private static String[] keys(String site, Collection<String> ids) {
    return ids.stream().map(id -> key(site, id)).toArray(String[]::new);
  }

  TrackedOrder read() {
    return Documents.read(document, TrackedOrder.class);
  }

  void write(TrackedOrder order) {
    List<String> earlier = order.predecessors();
    state = order.state();
    predecessors = earlier.isEmpty() ? null : keys(site, earlier);
    serviceTime = order.serviceTime();
    document = Documents.write(order);
  }
}
