package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.internal.IncidentHandler;

/** Checks that the vehicle or lane of an incident exists. Orders are for the caller to look up. */
public final class IncidentValidator {
  private IncidentValidator() {}

  public static void validate(Incident incident, SiteGraph graph) {
    incident.dispatchTo(new Names(graph));
  }

  private record Names(SiteGraph graph) implements IncidentHandler {
    @Override
    public void stall(Incident.Stall stall) {
      checkedVehicle(stall.vehicle(), graph);
    }

    @Override
    public void closeLane(Incident.CloseLane closure) {
      if (graph.linkBetween(checkedNode(closure.from(), graph), checkedNode(closure.to(), graph))
          < 0) {
        throw new BadInputException(
            "no lane joins " + Quote.of(closure.from()) + " and " + Quote.of(closure.to()));
      }
    }

    @Override
    public void breakdown(Incident.Breakdown breakdown) {
      checkedVehicle(breakdown.vehicle(), graph);
    }

    @Override
    public void repair(Incident.Repair repair) {
      checkedVehicle(repair.vehicle(), graph);
    }

    @Override
    public void withdraw(Incident.Withdraw withdrawal) {}

    @Override
    public void change(Incident.Change change) {}

    @Override
    public void addVehicle(Incident.AddVehicle addition) {
      checkedNode(addition.vehicle().start(), graph);
    }

    @Override
    public void removeVehicle(Incident.RemoveVehicle removal) {
      checkedVehicle(removal.vehicle(), graph);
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
