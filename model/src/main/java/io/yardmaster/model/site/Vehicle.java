package io.yardmaster.model.site;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle of a site's fleet.
 *
 * @param capacity the load that it can have aboard
 * @param energy its budget for the energy of its orders; unlimited if absent
 */
public record Vehicle(
    String id,
    String start,
    double speed,
    double capacity,
    List<String> skills,
    @Nullable Double energy) {
  public Vehicle {
    skills = List.copyOf(skills);
  }

  public static Vehicle at(String id, String start) {
    return new Vehicle(id, start, 1, 1, List.of(), null);
  }

  public Vehicle withCapacity(double newCapacity) {
    return new Vehicle(id, start, speed, newCapacity, skills, energy);
  }
}
