package io.yardmaster.model.order;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.yardmaster.model.site.Vehicle;
import org.jspecify.annotations.Nullable;

/** Something that happens to a running site. Planners do not know of it before its time. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Incident.Stall.class, name = "stall"),
  @JsonSubTypes.Type(value = Incident.CloseLane.class, name = "closeLane"),
  @JsonSubTypes.Type(value = Incident.Breakdown.class, name = "breakdown"),
  @JsonSubTypes.Type(value = Incident.Repair.class, name = "repair"),
  @JsonSubTypes.Type(value = Incident.Withdraw.class, name = "withdraw"),
  @JsonSubTypes.Type(value = Incident.Change.class, name = "change"),
  @JsonSubTypes.Type(value = Incident.AddVehicle.class, name = "addVehicle"),
  @JsonSubTypes.Type(value = Incident.RemoveVehicle.class, name = "removeVehicle")
})
public sealed interface Incident {
  double at();

  /** The vehicle starts nothing for a while. */
  record Stall(double at, String vehicle, double seconds) implements Incident {}

  /** Nobody enters the lanes between two nodes, from either end, for a while. */
  record CloseLane(double at, String from, String to, double seconds) implements Incident {}

  /**
   * The vehicle stops at its next node until it is repaired. A load stays aboard.
   *
   * @param reason what the fleet found wrong with it; absent if a user declared the breakdown
   */
  record Breakdown(double at, String vehicle, @Nullable String reason) implements Incident {
    public Breakdown(double at, String vehicle) {
      this(at, vehicle, null);
    }
  }

  /** A vehicle that broke down returns to work. */
  record Repair(double at, String vehicle) implements Incident {}

  /** The order is dropped, unless it has begun. */
  record Withdraw(double at, String order) implements Incident {}

  /** The order with this id is replaced, unless it has begun. */
  record Change(double at, Order order) implements Incident {}

  /** A vehicle comes or goes. */
  sealed interface FleetChange extends Incident {}

  /** The vehicle joins the fleet on its start node, which must have room for it. */
  record AddVehicle(double at, Vehicle vehicle) implements FleetChange {}

  /** The vehicle halts and leaves the site. The orders that it has begun fail. */
  record RemoveVehicle(double at, String vehicle) implements FleetChange {}
}
