package io.yardmaster.model.batch;

import org.jspecify.annotations.Nullable;

/**
 * What a batch problem says of a vehicle beyond what its site does.
 *
 * @param end the node where its route ends; the route is open if absent
 * @param returnBy when its route must be over
 * @param costPerMetre if absent, 0 for the objective {@code profit} and 1 for all others
 * @param fixedCost what it costs to use it at all
 * @param matrix the name of the {@link TravelMatrix} that it travels by
 * @param assistants the drones that it carries
 * @param performance what is left of it through wear, up to 1; its square scales the speed
 * @param leaveAt when it may leave its start
 */
public record Shift(
    @Nullable String end,
    @Nullable Double returnBy,
    @Nullable Double costPerMetre,
    double fixedCost,
    @Nullable String matrix,
    Assistants assistants,
    double performance,
    double leaveAt) {

  /** An open route with no limit. */
  public static final Shift OPEN = new Shift(null, null, null, 0, null);

  /** A shift that begins at 0. */
  public Shift(
      @Nullable String end,
      @Nullable Double returnBy,
      @Nullable Double costPerMetre,
      double fixedCost,
      @Nullable String matrix,
      Assistants assistants,
      double performance) {
    this(end, returnBy, costPerMetre, fixedCost, matrix, assistants, performance, 0);
  }

  /** A shift with no assistants. */
  public Shift(
      @Nullable String end,
      @Nullable Double returnBy,
      @Nullable Double costPerMetre,
      double fixedCost,
      @Nullable String matrix) {
    this(end, returnBy, costPerMetre, fixedCost, matrix, Assistants.NONE, 1);
  }

  public static Shift endingAt(String end, @Nullable Double returnBy) {
    return new Shift(end, returnBy, null, 0, null);
  }

  public Shift with(Assistants newAssistants) {
    return new Shift(
        end, returnBy, costPerMetre, fixedCost, matrix, newAssistants, performance, leaveAt);
  }

  public Shift withPerformance(double newPerformance) {
    return new Shift(
        end, returnBy, costPerMetre, fixedCost, matrix, assistants, newPerformance, leaveAt);
  }

  public Shift leavingAt(double time) {
    return new Shift(end, returnBy, costPerMetre, fixedCost, matrix, assistants, performance, time);
  }

  /** The share of its stated speed that the vehicle makes. */
  public double speedShare() {
    return performance * performance;
  }

  public double returnByOrNever() {
    return returnBy == null ? Double.POSITIVE_INFINITY : returnBy;
  }
}
