package io.yardmaster.path;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.IncidentJson;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.path.state.SiteState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a change makes of its order. It was checked when it was asked for, but other
 * changes may have come between: to this order, to those that it is to wait for, or to the fleet.
 */
final class ChangeCheck {
  private record Fleet(SiteGraph graph, List<Vehicle> joining, OrderValidator validator) {}

  private @Nullable Fleet fleet;

  /**
   * The changed order.
   *
   * @throws BadInputException if it would be invalid, unservable or part of a cycle
   */
  Order resultOf(Incident.Change change, SiteState site) {
    Order present = site.orders().get(change.orderId()).order();
    String set = change.set();
    Order changed = set == null ? change.order() : IncidentJson.patched(present, set);
    if (set != null) {
      validatorFor(site).validate(changed);
    }
    String cycle = site.orders().cycleClosedBy(changed);
    if (cycle != null) {
      throw new BadInputException(cycle);
    }
    return changed;
  }

  /** An order may count on a vehicle that is about to join. */
  private OrderValidator validatorFor(SiteState site) {
    SiteGraph graph = site.graph();
    Map<String, Vehicle> joiners = new LinkedHashMap<>();
    for (Incident held : site.disruptions().held()) {
      if (held instanceof Incident.AddVehicle addition
          && graph.vehicle(addition.vehicle().id()) < 0) {
        joiners.put(addition.vehicle().id(), addition.vehicle());
      }
    }
    List<Vehicle> joining = List.copyOf(joiners.values());
    if (fleet == null || !fleet.graph().equals(graph) || !fleet.joining().equals(joining)) {
      List<Vehicle> all =
          Stream.concat(graph.site().vehicles().stream(), joining.stream()).toList();
      SiteGraph expected =
          joining.isEmpty() ? graph : new SiteGraph(graph.site().withVehicles(all));
      fleet = new Fleet(graph, joining, new OrderValidator(expected));
    }
    return fleet.validator();
  }
}
