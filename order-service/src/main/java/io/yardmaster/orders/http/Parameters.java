package io.yardmaster.orders.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.yardmaster.http.QueryParameters;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.store.OrderQuery;
import jakarta.ws.rs.core.UriInfo;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks query parameters, so that a mistake is named, and is never taken for a default. */
final class Parameters {
  private static final Map<OrderState, String> STATES = new EnumMap<>(OrderState.class);

  static {
    ObjectMapper names = new ObjectMapper();
    for (OrderState state : OrderState.values()) {
      STATES.put(state, names.convertValue(state, String.class));
    }
  }

  private Parameters() {}

  static void requireOnly(UriInfo uri, List<String> known) {
    QueryParameters.requireOnly(uri.getQueryParameters().keySet(), known);
  }

  static String required(String name, @Nullable String value) {
    if (value == null || value.isEmpty()) {
      throw new BadInputException("the query parameter \"" + name + "\" is missing");
    }
    return value;
  }

  static String nameOf(OrderState state) {
    return requireNonNull(STATES.get(state));
  }

  static OrderQuery orders(@Nullable String state, @Nullable String text, @Nullable String sort) {
    Set<String> named = some("state", state, STATES.values());
    Set<OrderState> states = EnumSet.allOf(OrderState.class);
    states.removeIf(each -> !named.isEmpty() && !named.contains(nameOf(each)));
    List<String> sorts = List.of("oldest", "newest");
    if (sort != null && !sort.isEmpty() && !sorts.contains(sort)) {
      throw new BadInputException(Quote.unknown("sort", sort, sorts));
    }
    String sought = text == null || text.isBlank() ? "" : Ids.check("\"q\"", text);
    return new OrderQuery(states, sought, "newest".equals(sort));
  }

  /** Names with commas between them; none if the parameter is missing. */
  static Set<String> some(String kind, @Nullable String value, Collection<String> known) {
    if (value == null || value.isEmpty()) {
      return Set.of();
    }
    Set<String> names = new HashSet<>();
    for (String name : value.split(",", -1)) {
      if (!known.contains(name)) {
        throw new BadInputException(Quote.unknown(kind, name, known));
      }
      names.add(name);
    }
    return names;
  }

  static long number(String name, @Nullable String value, long least, long most, long otherwise) {
    if (value == null || value.isEmpty()) {
      return otherwise;
    }
    long number = value.matches("\\d{1,18}") ? Long.parseLong(value) : -1;
    if (number < least || number > most) {
      String range = most == Long.MAX_VALUE ? "" : " from " + least + " to " + most;
      throw new BadInputException(
          "\"" + name + "\" takes a whole number" + range + ", but found " + Quote.of(value));
    }
    return number;
  }
}
