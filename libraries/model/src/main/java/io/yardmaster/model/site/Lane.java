package io.yardmaster.model.site;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way between two nodes. All lanes between the same two nodes hold one vehicle at a time.
 *
 * @param length in metres; the straight line if absent
 * @param id what vehicles call it, if they know it by a name
 * @param vehicleTypes the only types that may use it; any if empty
 */
public record Lane(
    String from,
    String to,
    @Nullable Double length,
    @Nullable Double maxSpeed,
    boolean oneWay,
    @Nullable String id,
    List<String> vehicleTypes) {
  public Lane {
    vehicleTypes = List.copyOf(vehicleTypes);
  }

  public Lane(
      String from, String to, @Nullable Double length, @Nullable Double maxSpeed, boolean oneWay) {
    this(from, to, length, maxSpeed, oneWay, null, List.of());
  }

  public static Lane between(String from, String to) {
    return new Lane(from, to, null, null, false);
  }

  /** A vehicle with no type may use any lane. */
  public boolean admits(@Nullable String type) {
    return type == null || vehicleTypes.isEmpty() || vehicleTypes.contains(type);
  }
}
