package io.yardmaster.orders.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.validation.Quote;
import jakarta.ws.rs.core.UriInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks query parameters, so that a mistake is named, and is never taken for a default. */
final class Parameters {
  private static final Map<String, OrderState> STATES = new LinkedHashMap<>();

  static {
    ObjectMapper names = new ObjectMapper();
    for (OrderState state : OrderState.values()) {
      STATES.put(names.convertValue(state, String.class), state);
    }
  }

  private Parameters() {}

  static void requireOnly(UriInfo uri, List<String> known) {
    for (String name : uri.getQueryParameters().keySet()) {
      if (!known.contains(name)) {
        throw new BadInputException(Quote.unknown("query parameter", name, known));
      }
    }
  }

  static String required(String name, @Nullable String value) {
    if (value == null || value.isEmpty()) {
      throw new BadInputException("the query parameter \"" + name + "\" is missing");
    }
    return value;
  }

  static @Nullable OrderState state(@Nullable String value) {
    if (value != null && !value.isEmpty() && !STATES.containsKey(value)) {
      throw new BadInputException(Quote.unknown("state", value, STATES.keySet()));
    }
    return STATES.get(value);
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
