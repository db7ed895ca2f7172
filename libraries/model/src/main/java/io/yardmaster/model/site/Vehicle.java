package io.yardmaster.model.site;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle of a site's fleet.
 *
 * @param capacity the load that it can have aboard
 * @param energy its budget for the energy of its orders; unlimited if absent
 * @param type decides which lanes it may use; any if absent
 * @param size the diameter in metres of the circle that it needs; 0 if its node or lane is enough
 * @param battery absent if it never needs charging
 */
public record Vehicle(
    String id,
    String start,
    double speed,
    double capacity,
    List<String> skills,
    @Nullable Double energy,
    @Nullable String type,
    double size,
    @Nullable Battery battery) {
  public Vehicle {
    skills = List.copyOf(skills);
  }

  public Vehicle(
      String id,
      String start,
      double speed,
      double capacity,
      List<String> skills,
      @Nullable Double energy) {
    this(id, start, speed, capacity, skills, energy, null, 0, null);
  }

  public static Vehicle at(String id, String start) {
    return new Vehicle(id, start, 1, 1, List.of(), null);
  }

  public Vehicle withCapacity(double newCapacity) {
    return new Vehicle(id, start, speed, newCapacity, skills, energy, type, size, battery);
  }

  public Vehicle withId(String newId) {
    return new Vehicle(newId, start, speed, capacity, skills, energy, type, size, battery);
  }

  public Vehicle withSpeed(double newSpeed) {
    return new Vehicle(id, start, newSpeed, capacity, skills, energy, type, size, battery);
  }

  public Vehicle withStart(String newStart) {
    return new Vehicle(id, newStart, speed, capacity, skills, energy, type, size, battery);
  }

  public Vehicle withType(@Nullable String newType) {
    return new Vehicle(id, start, speed, capacity, skills, energy, newType, size, battery);
  }

  public Vehicle withSize(double newSize) {
    return new Vehicle(id, start, speed, capacity, skills, energy, type, newSize, battery);
  }

  public Vehicle withBattery(@Nullable Battery newBattery) {
    return new Vehicle(id, start, speed, capacity, skills, energy, type, size, newBattery);
  }
}
