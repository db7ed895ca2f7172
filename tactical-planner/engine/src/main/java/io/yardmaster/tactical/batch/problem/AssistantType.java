package io.yardmaster.tactical.batch.problem;

import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.Order;

/** The assistants of one {@link VehicleType}. If it has none, no order may be flown. */
public final class AssistantType {
  public final int count;
  public final double endurance;

  /** An open route has no end to land at. */
  public final boolean landsAtEnd;

  /** By order: whether the vehicle may serve it, and an assistant may take it there. */
  public final boolean[] mayFly;

  /** Times {@link #pace}, these are seconds. */
  private final double[][] times;

  private final double pace;

  AssistantType(Shift shift, Problem problem, Places places, boolean[] mayServe) {
    Assistants assistants = shift.assistants();
    count = assistants.count();
    endurance = Math.min(assistants.enduranceOrUnlimited(), Double.MAX_VALUE);
    landsAtEnd = shift.end() != null;
    mayFly = new boolean[mayServe.length];
    for (int index = 0; index < mayFly.length && count > 0; index++) {
      Order order = problem.orders().get(index);
      mayFly[index] =
          mayServe[index] && assistants.canLift(order) && !problem.grounded().contains(order.id());
    }
    TravelMatrix matrix =
        assistants.matrix() == null ? null : problem.matrices().get(assistants.matrix());
    boolean timed = matrix != null && matrix.hasTimes();
    pace = timed ? 1 : 1 / assistants.speed();
    if (count == 0) {
      times = new double[0][];
    } else if (matrix == null) {
      times = places.straightLines().from;
    } else {
      times = (timed ? places.times(matrix) : places.distances(matrix)).from;
    }
  }

  public double seconds(int fromPlace, int toPlace) {
    return times[fromPlace][toPlace] * pace;
  }

  /** Whether there is a way out and back, within the endurance. */
  public boolean endures(int fromPlace, int target, int toPlace) {
    return seconds(fromPlace, target) + seconds(target, toPlace) <= endurance + Instance.TOLERANCE;
  }
}
