package io.yardmaster.model.order;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.yardmaster.model.internal.Since;
import io.yardmaster.model.order.internal.IncidentHandler;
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

  /** Absent in records of the first release, and where a program has given none. */
  @Nullable Origin origin();

  Incident withOrigin(Origin value);

  /** Calls the handler's method for this type. */
  void dispatchTo(IncidentHandler handler);

  /**
   * Tells an incident from others like it. An earlier release may ignore this, as it changes no
   * effect, and so it needs no wire version of its own.
   *
   * @param author who raised it, if that is known
   */
  record Origin(String id, @Nullable String author) {
    private static final String FLEET = "fleet";

    /** For the breakdowns and repairs that vehicles report. No user may choose such an id. */
    public static Origin inFleet(long number) {
      return new Origin(FLEET + "-" + number, FLEET);
    }

    public boolean namesTheFleet() {
      return id.matches(FLEET + "-\\d+");
    }
  }

  /** The vehicle starts nothing for a while. */
  record Stall(
      double at, String vehicle, double seconds, @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements Incident {
    public Stall(double at, String vehicle, double seconds) {
      this(at, vehicle, seconds, null);
    }

    @Override
    public Stall withOrigin(Origin value) {
      return new Stall(at, vehicle, seconds, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.stall(this);
    }
  }

  /** Nobody enters the lanes between two nodes, from either end, for a while. */
  record CloseLane(
      double at,
      String from,
      String to,
      double seconds,
      @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements Incident {
    public CloseLane(double at, String from, String to, double seconds) {
      this(at, from, to, seconds, null);
    }

    @Override
    public CloseLane withOrigin(Origin value) {
      return new CloseLane(at, from, to, seconds, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.closeLane(this);
    }
  }

  /**
   * The vehicle stops at its next node until it is repaired. A load stays aboard.
   *
   * @param reason what the fleet found wrong with it; absent if a user declared the breakdown
   */
  record Breakdown(
      double at,
      String vehicle,
      @Nullable String reason,
      @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements Incident {
    public Breakdown(double at, String vehicle, @Nullable String reason) {
      this(at, vehicle, reason, null);
    }

    public Breakdown(double at, String vehicle) {
      this(at, vehicle, null);
    }

    @Override
    public Breakdown withOrigin(Origin value) {
      return new Breakdown(at, vehicle, reason, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.breakdown(this);
    }
  }

  /** A vehicle that broke down returns to work. */
  record Repair(double at, String vehicle, @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements Incident {
    public Repair(double at, String vehicle) {
      this(at, vehicle, null);
    }

    @Override
    public Repair withOrigin(Origin value) {
      return new Repair(at, vehicle, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.repair(this);
    }
  }

  /** Concerns one order. */
  sealed interface OnOrder extends Incident {
    String orderId();
  }

  /** The order is dropped, unless it has begun. */
  record Withdraw(double at, String order, @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements OnOrder {
    public Withdraw(double at, String order) {
      this(at, order, null);
    }

    @Override
    public String orderId() {
      return order;
    }

    @Override
    public Withdraw withOrigin(Origin value) {
      return new Withdraw(at, order, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.withdraw(this);
    }
  }

  /**
   * The order with this id is changed, unless it has begun.
   *
   * @param order what it becomes; with {@code set}, only what was foreseen when it was asked for
   * @param set a JSON merge patch with all times in seconds, for the order as it is at that time
   */
  record Change(
      double at,
      Order order,
      @Since(2) @Nullable String set,
      @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements OnOrder {
    /** Replaces the whole order. */
    public Change(double at, Order order) {
      this(at, order, null, null);
    }

    @Override
    public String orderId() {
      return order.id();
    }

    @Override
    public Change withOrigin(Origin value) {
      return new Change(at, order, set, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.change(this);
    }
  }

  /** A vehicle comes or goes. */
  sealed interface FleetChange extends Incident {}

  /** The vehicle joins the fleet on its start node, which must have room for it. */
  record AddVehicle(double at, Vehicle vehicle, @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements FleetChange {
    public AddVehicle(double at, Vehicle vehicle) {
      this(at, vehicle, null);
    }

    @Override
    public AddVehicle withOrigin(Origin value) {
      return new AddVehicle(at, vehicle, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.addVehicle(this);
    }
  }

  /** The vehicle halts and leaves the site. The orders that it has begun fail. */
  record RemoveVehicle(double at, String vehicle, @JsonInclude(NON_NULL) @Nullable Origin origin)
      implements FleetChange {
    public RemoveVehicle(double at, String vehicle) {
      this(at, vehicle, null);
    }

    @Override
    public RemoveVehicle withOrigin(Origin value) {
      return new RemoveVehicle(at, vehicle, value);
    }

    @Override
    public void dispatchTo(IncidentHandler handler) {
      handler.removeVehicle(this);
    }
  }
}
