package io.yardmaster.orders.book;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.validation.Limits;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The orders that a change needs in its {@link OrderBook}.
 *
 * <p>Any cycle that new entries of {@code after} close lies among the orders that wait for their
 * owners, directly or not. It also lies among those that the named orders wait for. The book gets
 * whichever are fewer, so that adding to a long chain does not read it.
 *
 * @param withFollowers the orders that gain entries in {@code after}
 * @param named those entries; if none are given, the book gets all followers
 */
public record Scope(Set<String> orders, Set<String> withFollowers, Set<String> named) {
  public static final Scope NONE = of(Set.of());

  public Scope(Set<String> orders, Set<String> withFollowers) {
    this(orders, withFollowers, Set.of());
  }

  public static Scope union(List<Scope> scopes) {
    if (scopes.size() == 1) {
      return scopes.get(0);
    }
    return new Scope(
        all(scopes, Scope::orders), all(scopes, Scope::withFollowers), all(scopes, Scope::named));
  }

  private static Set<String> all(List<Scope> scopes, Function<Scope, Set<String>> part) {
    return scopes.stream().map(part).flatMap(Set::stream).collect(Collectors.toSet());
  }

  public static Scope of(Set<String> orders) {
    return new Scope(orders, Set.of());
  }

  /** For an order that is to get these fields, which are yet to be checked. */
  static Scope linking(String order, JsonNode fields) {
    Set<String> named =
        fields
            .path("after")
            .valueStream()
            .limit(Limits.LIST_LENGTH)
            .map(JsonNode::asText)
            .collect(Collectors.toSet());
    return new Scope(Set.of(order), named.isEmpty() ? Set.of() : Set.of(order), named);
  }
}
