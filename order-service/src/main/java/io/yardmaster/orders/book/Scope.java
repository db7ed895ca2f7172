package io.yardmaster.orders.book;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The orders that a change needs in its {@link OrderBook}.
 *
 * @param withFollowers orders for which it also needs all that wait for them, directly or not
 */
public record Scope(Set<String> orders, Set<String> withFollowers) {
  public static final Scope NONE = new Scope(Set.of(), Set.of());

  public static Scope union(List<Scope> scopes) {
    if (scopes.size() == 1) {
      return scopes.get(0);
    }
    return new Scope(
        scopes.stream().flatMap(scope -> scope.orders.stream()).collect(Collectors.toSet()),
        scopes.stream().flatMap(scope -> scope.withFollowers.stream()).collect(Collectors.toSet()));
  }

  public static Scope of(Set<String> orders) {
    return new Scope(orders, Set.of());
  }
}
