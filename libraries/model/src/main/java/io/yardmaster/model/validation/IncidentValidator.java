package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Incident;

/** Checks that the vehicle or lane of an incident exists. Orders are for the caller to look up. */
public final class IncidentValidator {
  private IncidentValidator() {}

  public static void validate(Incident incident, SiteGraph graph) {
    if (incident instanceof Incident.Stall stall) {
      checkedVehicle(stall.vehicle(), graph);
    } else if (incident instanceof Incident.Breakdown breakdown) {
      checkedVehicle(breakdown.vehicle(), graph);
    } else if (incident instanceof Incident.Repair repair) {
      checkedVehicle(repair.vehicle(), graph);
    } else if (incident instanceof Incident.RemoveVehicle removal) {
      checkedVehicle(removal.vehicle(), graph);
    } else if (incident instanceof Incident.AddVehicle addition) {
      checkedNode(addition.vehicle().start(), graph);
    } else if (incident instanceof Incident.CloseLane closure
        && graph.linkBetween(checkedNode(closure.from(), graph), checkedNode(closure.to(), graph))
            < 0) {
      throw new BadInputException(
          "no lane joins " + Quote.of(closure.from()) + " and " + Quote.of(closure.to()));
    }
  }

  static int checkedVehicle(String id, SiteGraph graph) {
    int vehicle = graph.vehicle(id);
    if (vehicle < 0) {
      throw new BadInputException("unknown vehicle " + Quote.of(id));
    }
    return vehicle;
  }

  private static int checkedNode(String id, SiteGraph graph) {
    int node = graph.node(id);
    if (node < 0) {
      throw new BadInputException("unknown node " + Quote.of(id));
    }
    return node;
  }
}
