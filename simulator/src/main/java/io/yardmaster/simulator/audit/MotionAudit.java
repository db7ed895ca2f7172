package io.yardmaster.simulator.audit;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace.Visit;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks that vehicles kept to lanes, speeds and incidents, and never collided. */
final class MotionAudit {
  private record Hold(double from, double until, String vehicle) {}

  private final Scenario scenario;
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<List<String>, List<Lane>> lanes = new HashMap<>();
  private final Map<String, List<Hold>> onNodes = new HashMap<>();
  private final Map<Set<String>, List<Hold>> onLanes = new HashMap<>();

  MotionAudit(Scenario scenario) {
    this.scenario = scenario;
    scenario.site().nodes().forEach(node -> nodes.put(node.id(), node));
    for (Lane lane : scenario.site().lanes()) {
      lanes.computeIfAbsent(List.of(lane.from(), lane.to()), ends -> new ArrayList<>()).add(lane);
      if (!lane.oneWay()) {
        lanes.computeIfAbsent(List.of(lane.to(), lane.from()), ends -> new ArrayList<>()).add(lane);
      }
    }
  }

  void check(Map<String, List<Visit>> journeys) {
    List<Stint> stints = new ArrayList<>();
    for (Vehicle vehicle : scenario.site().vehicles()) {
      List<Visit> visits = journeys.getOrDefault(vehicle.id(), List.of());
      follow(vehicle, visits);
      stints.addAll(Stint.of(vehicle, visits, this::node));
    }
    ExclusionAudit.check(scenario.site().groups(), stints);
    boolean touchingCollides = scenario.site().spacing() == Spacing.TIGHT;
    onNodes.forEach((id, holds) -> checkRoom(id, holds, node(id).capacity(), touchingCollides));
    onLanes.forEach((ends, holds) -> checkRoom(ends, holds, 1, false));
  }

  private void follow(Vehicle vehicle, List<Visit> visits) {
    String id = vehicle.id();
    Foul.unless(
        !visits.isEmpty() && visits.get(0).node().equals(vehicle.start()),
        "vehicle %s does not begin on its start",
        id);
    boolean clear = scenario.site().spacing() == Spacing.CLEAR;
    double heldFrom = 0;
    for (int index = 0; index + 1 < visits.size(); index++) {
      Visit here = visits.get(index);
      Visit next = visits.get(index + 1);
      double departure = requireNonNull(here.departure());
      double arrival = Objects.requireNonNullElse(next.arrival(), Double.POSITIVE_INFINITY);
      double stay = index == 0 ? 0 : node(here.node()).crossSeconds();
      Foul.unless(
          departure >= requireNonNull(here.arrival()) + stay - TraceAudit.TOLERANCE,
          "vehicle %s leaves %s too early at %s",
          id,
          here.node(),
          departure);
      Foul.unless(
          arrival - departure
              >= leastSeconds(vehicle, here.node(), next.node()) - TraceAudit.TOLERANCE,
          "vehicle %s has no lane from %s at %s, or is too fast",
          id,
          here.node(),
          departure);
      Set<String> ends = Set.of(here.node(), next.node());
      Foul.unless(
          !isBarred(id, ends, departure), "vehicle %s ignores an incident at %s", id, departure);
      hold(onLanes, ends, new Hold(departure, arrival, id));
      hold(onNodes, here.node(), new Hold(heldFrom, clear ? arrival : departure, id));
      heldFrom = clear ? departure : arrival;
    }
    hold(
        onNodes,
        visits.get(visits.size() - 1).node(),
        new Hold(heldFrom, Double.POSITIVE_INFINITY, id));
  }

  private double leastSeconds(Vehicle vehicle, String from, String to) {
    double least = Double.MAX_VALUE;
    for (Lane lane : lanes.getOrDefault(List.of(from, to), List.of())) {
      double length =
          Objects.requireNonNullElse(lane.length(), node(from).straightLineTo(node(to)));
      double limit = Objects.requireNonNullElse(lane.maxSpeed(), vehicle.speed());
      if (lane.admits(vehicle.type())) {
        least = Math.min(least, length / Math.min(limit, vehicle.speed()));
      }
    }
    return least;
  }

  private boolean isBarred(String vehicle, Set<String> lane, double time) {
    boolean broken = false;
    for (Incident incident : scenario.incidentsInOrder()) {
      double since = time - incident.at() + TraceAudit.TOLERANCE;
      if (incident.at() > time) {
        break;
      } else if (incident instanceof Incident.Stall stall) {
        if (stall.vehicle().equals(vehicle) && since < stall.seconds()) {
          return true;
        }
      } else if (incident instanceof Incident.CloseLane closure) {
        if (lane.equals(Set.of(closure.from(), closure.to())) && since < closure.seconds()) {
          return true;
        }
      } else if (incident instanceof Incident.Breakdown breakdown) {
        broken |= breakdown.vehicle().equals(vehicle);
      } else if (incident instanceof Incident.Repair repair) {
        broken &= !repair.vehicle().equals(vehicle);
      }
    }
    return broken;
  }

  private static <P> void hold(Map<P, List<Hold>> holds, P place, Hold hold) {
    holds.computeIfAbsent(place, key -> new ArrayList<>()).add(hold);
  }

  private static void checkRoom(
      Object place, List<Hold> holds, int room, boolean touchingCollides) {
    double slack = touchingCollides ? TraceAudit.TOLERANCE : -TraceAudit.TOLERANCE;
    holds.sort(Comparator.comparingDouble(Hold::from));
    List<Hold> inside = new ArrayList<>();
    for (Hold hold : holds) {
      inside.removeIf(
          old -> old.until() + slack <= hold.from() || old.vehicle().equals(hold.vehicle()));
      Foul.unless(inside.size() < room, "%s collides with %s on %s", hold, inside, place);
      inside.add(hold);
    }
  }

  private Node node(String id) {
    return requireNonNull(nodes.get(id));
  }
}
