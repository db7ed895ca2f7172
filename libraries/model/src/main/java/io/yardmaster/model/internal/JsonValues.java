package io.yardmaster.model.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Immutable copies of users' own JSON values: text, numbers, booleans, lists and objects. Values
 * that say the same are equal, however they were spelt or stored.
 */
public final class JsonValues {
  private static final double LARGEST_EXACT_WHOLE = 0x1p53;

  private JsonValues() {}

  /** Sorted by name. Null, as from a record of an earlier version, gives none. */
  public static Map<String, Object> copyOf(@Nullable Map<?, ?> object) {
    if (object == null || object.isEmpty()) {
      return Map.of();
    }
    Map<String, Object> copy = new TreeMap<>();
    object.forEach((name, value) -> copy.put(name.toString(), copyOfValue(value)));
    return Collections.unmodifiableMap(copy);
  }

  private static Object copyOfValue(Object value) {
    if (value instanceof Map<?, ?> object) {
      return copyOf(object);
    } else if (value instanceof List<?> list) {
      return list.stream().map(JsonValues::copyOfValue).toList();
    } else if (value instanceof Number number) {
      double real = number.doubleValue();
      boolean whole =
          number instanceof Long
              || (real == Math.rint(real) && Math.abs(real) <= LARGEST_EXACT_WHOLE);
      return whole ? (Object) number.longValue() : (Object) real;
    } else if (value instanceof String || value instanceof Boolean) {
      return value;
    }
    throw new IllegalArgumentException("not a JSON value: " + value);
  }
}
