package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Vehicle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Checks that a plan's sequences of stops can be where a site's live planning starts from. */
public final class SequenceValidator {
  private SequenceValidator() {}

  /** Refuses sequences, by vehicle id, that name what is unknown or serve an order in part. */
  public static void validate(
      Map<String, List<StopId>> sequences, SiteGraph graph, List<Order> orders) {
    Map<String, Order> unplaced = new HashMap<>();
    orders.forEach(order -> unplaced.put(order.id(), order));
    sequences.forEach(
        (id, stops) -> {
          Vehicle vehicle =
              graph.site().vehicles().get(IncidentValidator.checkedVehicle(id, graph));
          try {
            checkRoute(vehicle, stops, unplaced);
          } catch (BadInputException fault) {
            throw fault.at("the route of vehicle " + Quote.of(id));
          }
        });
  }

  private static void checkRoute(Vehicle vehicle, List<StopId> stops, Map<String, Order> unplaced) {
    record Begun(Order order, int next) {}
    Map<String, Begun> unfinished = new TreeMap<>();
    for (StopId stop : stops) {
      String name = "order " + Quote.of(stop.order());
      Begun begun = unfinished.remove(stop.order());
      Order order = begun == null ? unplaced.remove(stop.order()) : begun.order();
      int next = begun == null ? 0 : begun.next();
      if (order == null) {
        throw new BadInputException(name + " is not among the orders, or is served twice");
      } else if (order.indexOf(stop) != next) {
        throw new BadInputException(
            name
                + (next == 0 ? " must begin" : " must go on")
                + " with its "
                + order.stopId(next).label());
      } else if (!order.suits(vehicle)) {
        throw new BadInputException(name + " " + order.objectionTo(vehicle));
      } else if (!stop.endsOrder()) {
        unfinished.put(order.id(), new Begun(order, next + 1));
      }
    }
    if (!unfinished.isEmpty()) {
      throw new BadInputException("it never delivers " + Quote.some(unfinished.keySet()));
    }
  }
}
