package io.yardmaster.orders.book;

import java.util.Set;

/**
 * The orders that a change needs in its {@link OrderBook}.
 *
 * @param withFollowers orders for which it also needs all that wait for them, directly or not
 */
public record Scope(Set<String> orders, Set<String> withFollowers) {
  public static final Scope NONE = new Scope(Set.of(), Set.of());

  public static Scope of(Set<String> orders) {
    return new Scope(orders, Set.of());
  }
}
