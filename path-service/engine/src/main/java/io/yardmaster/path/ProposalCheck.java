package io.yardmaster.path;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Message.Proposal;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.StopId;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Judges a proposal by the table that it would leave. It trusts nothing that a planner says, and
 * shares no search code with one.
 */
final class ProposalCheck {
  private static final double LAST_SECOND = 1e12;

  private final SiteState site;
  private final SiteGraph graph;
  private final ConflictCheck conflicts;

  ProposalCheck(SiteState site) {
    this.site = site;
    graph = site.graph();
    conflicts = new ConflictCheck(graph);
  }

  /** Why the proposal must be refused, or null if it may be accepted. */
  @Nullable String objectionTo(Proposal proposal) {
    try {
      check(proposal);
      return null;
    } catch (Objection objection) {
      return objection.getMessage();
    }
  }

  private void check(Proposal proposal) throws Objection {
    if (proposal.tableVersion() != site.table().version()) {
      throw new Objection(
          "stale: it builds on table version %d, but the table is at %d"
              .formatted(proposal.tableVersion(), site.table().version()));
    }
    @Nullable Route[] routes = routesByVehicle(proposal);
    if (proposal.routes().isEmpty()) {
      return;
    }
    conflicts.clear();
    StopCheck stops = new StopCheck(site);
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      checkSteps(vehicle, reservedSteps(vehicle, routes[vehicle]), stops);
    }
    conflicts.check();
  }

  private @Nullable Route[] routesByVehicle(Proposal proposal) throws Objection {
    if (proposal.routes() == null) {
      throw new Objection("malformed: it has no list of routes");
    }
    @Nullable Route[] routes = new Route[graph.vehicleCount()];
    for (Route route : proposal.routes()) {
      if (route == null || route.vehicle() == null || route.steps() == null) {
        throw new Objection("malformed: a route lacks its vehicle or its steps");
      }
      int vehicle = graph.vehicle(route.vehicle());
      if (vehicle < 0) {
        throw new Objection("malformed: the site has no vehicle " + route.vehicle());
      }
      if (routes[vehicle] != null) {
        throw malformed(vehicle, "has two routes");
      }
      Itinerary itinerary = site.table().of(vehicle);
      if (route.firstStep() < itinerary.released()) {
        throw new Objection(
            "stale: step %d of vehicle %s is already released"
                .formatted(route.firstStep(), route.vehicle()));
      }
      if (route.firstStep() > itinerary.reserved()) {
        throw malformed(vehicle, "has no step " + (route.firstStep() - 1) + " to go on from");
      }
      routes[vehicle] = route;
    }
    return routes;
  }

  private List<Step> reservedSteps(int vehicle, @Nullable Route route) {
    Itinerary itinerary = site.table().of(vehicle);
    List<Step> steps = new ArrayList<>();
    long kept = route == null ? itinerary.reserved() : route.firstStep();
    for (long number = itinerary.released(); number < kept; number++) {
      steps.add(itinerary.step(number));
    }
    if (route != null) {
      steps.addAll(route.steps());
    }
    return steps;
  }

  private void checkSteps(int vehicle, List<Step> steps, StopCheck stops) throws Objection {
    Mobility mobility = graph.mobility(vehicle);
    int node = site.table().of(vehicle).anchor();
    long free = 0;
    conflicts.beginAt(vehicle, node);
    stops.beginWith(vehicle);
    for (Step step : steps) {
      int next = nodeOf(vehicle, step);
      long start = Millis.nearest(step.start());
      long end = Millis.nearest(step.end());
      if (start < free || end < start) {
        throw malformed(vehicle, "goes back in time at " + step.start());
      }
      free = end;
      StopId stop = step.stop();
      if (stop != null) {
        if (next != node) {
          throw malformed(vehicle, "is not at node " + step.node() + " for the " + stop);
        }
        stops.check(stop, step);
        continue;
      }
      int arc = graph.arc(node, next);
      if (arc < 0 || !mobility.mayUse(arc)) {
        throw malformed(vehicle, "has no lane from " + graph.nodeId(node) + " to " + step.node());
      }
      if (end - start < mobility.moveMillis()[arc]) {
        throw malformed(vehicle, "is too fast from " + graph.nodeId(node) + " to " + step.node());
      }
      conflicts.move(arc, start, end);
      node = next;
    }
    conflicts.stay();
  }

  private int nodeOf(int vehicle, @Nullable Step step) throws Objection {
    if (step == null || step.node() == null) {
      throw malformed(vehicle, "has a step without a node");
    }
    if (!(Math.abs(step.start()) < LAST_SECOND && Math.abs(step.end()) < LAST_SECOND)) {
      throw malformed(vehicle, "has a step from " + step.start() + " to " + step.end());
    }
    int node = graph.node(step.node());
    if (node < 0) {
      throw new Objection("malformed: the site has no node " + step.node());
    }
    return node;
  }

  private Objection malformed(int vehicle, String fault) {
    return new Objection("malformed: vehicle " + graph.vehicleId(vehicle) + " " + fault);
  }
}
