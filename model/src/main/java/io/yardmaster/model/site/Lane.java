package io.yardmaster.model.site;

import org.jspecify.annotations.Nullable;

/**
 * A way between two nodes. All lanes between the same two nodes hold one vehicle at a time.
 *
 * @param length in metres; the straight line if absent
 */
public record Lane(
    String from, String to, @Nullable Double length, @Nullable Double maxSpeed, boolean oneWay) {
  public static Lane between(String from, String to) {
    return new Lane(from, to, null, null, false);
  }
}
