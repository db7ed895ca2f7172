package io.yardmaster.model.order;

/**
 * One of an order's stops, with what is done there.
 *
 * @param load what is picked up or delivered; 0 for a visit
 */
public record OrderStop(StopKind kind, Stop stop, double load) {
  public static OrderStop pickup(Stop stop, double load) {
    return new OrderStop(StopKind.PICKUP, stop, load);
  }

  public static OrderStop delivery(Stop stop, double load) {
    return new OrderStop(StopKind.DELIVERY, stop, load);
  }

  public static OrderStop visit(Stop stop) {
    return new OrderStop(StopKind.VISIT, stop, 0);
  }

  /** What it adds to the load aboard; negative for a delivery. */
  public double loadChange() {
    return kind == StopKind.DELIVERY ? -load : load;
  }
}
