package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The problems that the methods of Zhou et al. take. Each objection completes "the solver ...". */
public final class PaperScope {
  /** One step of either method grows with the cube of this, and cannot be cut short. */
  private static final int MAX_ORDERS = 500;

  private PaperScope() {}

  public static @Nullable String objection(Problem problem) {
    if (problem.orders().size() > MAX_ORDERS) {
      return "takes at most %d orders, and this problem has %d"
          .formatted(MAX_ORDERS, problem.orders().size());
    } else if (problem.objective() == Objective.PROFIT) {
      return "serves as many orders as it can, and does not seek profit";
    }
    for (Order order : problem.orders()) {
      if (order.pickup() != null || !order.after().isEmpty()) {
        return "takes only orders of one stop that wait for no other, and order %s has %s"
            .formatted(Quote.of(order.id()), order.pickup() != null ? "a pickup" : "\"after\"");
      }
    }
    return null;
  }

  public static @Nullable String objectionForOneTeam(Problem problem) {
    List<Vehicle> fleet = problem.site().vehicles();
    if (fleet.size() != 1) {
      return "plans for one vehicle, and this problem has " + fleet.size();
    }
    int assistants = problem.shiftOf(fleet.get(0)).assistants().count();
    return assistants > 1
        ? "plans for one assistant, and vehicle "
            + Quote.of(fleet.get(0).id())
            + " has "
            + assistants
        : objection(problem);
  }
}
