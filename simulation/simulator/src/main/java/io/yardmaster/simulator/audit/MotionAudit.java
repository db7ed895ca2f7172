package io.yardmaster.simulator.audit;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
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
import org.jspecify.annotations.Nullable;

/** Checks that vehicles kept to lanes, speeds and incidents, and never collided or ran flat. */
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

  void check(List<Career> careers) {
    List<Stint> stints = new ArrayList<>();
    for (Career career : careers) {
      follow(career);
      List<Stint> own = Stint.of(career.vehicle(), career.visits(), this::node);
      checkCharge(career.vehicle(), own);
      stints.addAll(own);
    }
    ExclusionAudit.check(scenario.site().groups(), stints);
    boolean touchingCollides = scenario.site().spacing() == Spacing.TIGHT;
    onNodes.forEach((id, holds) -> checkRoom(id, holds, node(id).capacity(), touchingCollides));
    onLanes.forEach((ends, holds) -> checkRoom(ends, holds, 1, false));
  }

  private void follow(Career career) {
    Vehicle vehicle = career.vehicle();
    List<Visit> visits = career.visits();
    String id = vehicle.id();
    boolean clear = scenario.site().spacing() == Spacing.CLEAR;
    double heldFrom = career.since();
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
          !isBarred(career, ends, departure),
          "vehicle %s ignores an incident at %s",
          id,
          departure);
      hold(onLanes, ends, new Hold(departure, arrival, id));
      hold(onNodes, here.node(), new Hold(heldFrom, clear ? arrival : departure, id));
      heldFrom = clear ? departure : arrival;
    }
    hold(onNodes, visits.get(visits.size() - 1).node(), new Hold(heldFrom, career.until(), id));
  }

  private void checkCharge(Vehicle vehicle, List<Stint> stints) {
    Battery battery = vehicle.battery();
    if (battery == null) {
      return;
    }
    double level = battery.charge();
    for (Stint stint : stints) {
      if (stint.moves()) {
        level -=
            length(requireNonNull(quickestLane(vehicle, stint.from().id(), stint.to().id())))
                / battery.range();
        Foul.unless(level >= -TraceAudit.TOLERANCE, "%s runs flat", stint);
      } else if (stint.from().has(Role.CHARGER)) {
        level = Math.min(1, level + (stint.end() - stint.start()) / battery.chargeSeconds());
      }
    }
  }

  private double leastSeconds(Vehicle vehicle, String from, String to) {
    Lane lane = quickestLane(vehicle, from, to);
    return lane == null ? Double.MAX_VALUE : seconds(vehicle, lane);
  }

  private @Nullable Lane quickestLane(Vehicle vehicle, String from, String to) {
    return lanes.getOrDefault(List.of(from, to), List.of()).stream()
        .filter(lane -> lane.admits(vehicle.type()))
        .min(Comparator.comparingDouble(lane -> seconds(vehicle, lane)))
        .orElse(null);
  }

  private double seconds(Vehicle vehicle, Lane lane) {
    return length(lane)
        / Math.min(vehicle.speed(), Objects.requireNonNullElse(lane.maxSpeed(), vehicle.speed()));
  }

  private double length(Lane lane) {
    return Objects.requireNonNullElse(
        lane.length(), node(lane.from()).straightLineTo(node(lane.to())));
  }

  private boolean isBarred(Career career, Set<String> lane, double time) {
    String vehicle = career.vehicle().id();
    boolean broken = false;
    for (Incident incident : scenario.incidentsInOrder()) {
      double since = time - incident.at() + TraceAudit.TOLERANCE;
      if (incident.at() > time) {
        break;
      } else if (incident instanceof Incident.Stall stall) {
        if (stall.vehicle().equals(vehicle)
            && stall.at() >= career.since()
            && since < stall.seconds()) {
          return true;
        }
      } else if (incident instanceof Incident.CloseLane closure) {
        if (lane.equals(Set.of(closure.from(), closure.to())) && since < closure.seconds()) {
          return true;
        }
      } else if (incident instanceof Incident.Breakdown breakdown) {
        broken |= breakdown.vehicle().equals(vehicle) && breakdown.at() >= career.since();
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
