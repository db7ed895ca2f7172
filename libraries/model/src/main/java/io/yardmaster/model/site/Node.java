package io.yardmaster.model.site;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where vehicles can stand.
 *
 * @param capacity how many vehicles it holds at once
 * @param crossSeconds the least stay of a vehicle that arrives
 * @param map the floor or map that it lies on
 */
public record Node(
    String id,
    double x,
    double y,
    double z,
    List<Role> roles,
    int capacity,
    double crossSeconds,
    @Nullable String map) {
  public Node {
    roles = List.copyOf(roles);
  }

  public Node(
      String id,
      double x,
      double y,
      double z,
      List<Role> roles,
      int capacity,
      double crossSeconds) {
    this(id, x, y, z, roles, capacity, crossSeconds, null);
  }

  public static Node at(String id, double x, double y, Role... roles) {
    return new Node(id, x, y, 0, List.of(roles), 1, 0);
  }

  public Node withRoles(List<Role> newRoles) {
    return new Node(id, x, y, z, newRoles, capacity, crossSeconds, map);
  }

  public boolean has(Role role) {
    return roles.contains(role);
  }

  public double straightLineTo(Node other) {
    return Math.hypot(Math.hypot(x - other.x, y - other.y), z - other.z);
  }
}
