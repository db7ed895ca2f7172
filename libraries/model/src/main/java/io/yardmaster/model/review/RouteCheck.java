package io.yardmaster.model.review;

import static io.yardmaster.model.review.BrokenRule.require;
import static io.yardmaster.model.review.PlanCheck.MARGIN;
import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Follows one vehicle and its assistants along a route, for a {@link PlanCheck}. */
final class RouteCheck {
  /** A place in the route: when the stop there starts, and when the vehicle leaves. */
  private record Waypoint(String node, double at, double leaving) {}

  /** How many of an order's stops are made, and the place of the latest. */
  private record Progress(int made, int place) {}

  private final PlanCheck plan;
  private final Vehicle vehicle;
  private final Shift shift;
  private final Plan.VehicleRoute route;
  private final List<Waypoint> waypoints = new ArrayList<>();

  /** By id, the orders that are begun, while their last stop is yet to come. */
  private final Map<String, Progress> begun = new HashMap<>();

  /** By place, what it adds to the load aboard. */
  private final double[] loadChange;

  private double energy;
  double distance;

  RouteCheck(PlanCheck plan, Vehicle vehicle, Plan.VehicleRoute route) {
    this.plan = plan;
    this.vehicle = vehicle;
    this.route = route;
    shift = plan.problem.shiftOf(vehicle);
    loadChange = new double[route.stops().size() + 2];
  }

  /** Returns when the route ends. */
  double check() {
    String id = vehicle.id();
    waypoints.add(new Waypoint(vehicle.start(), shift.leaveAt(), shift.leaveAt()));
    route.stops().forEach(this::stopAt);
    if (shift.end() != null) {
      driveTo(shift.end(), route.endAt(), 0, 0);
    }
    double endAt = waypoints.get(waypoints.size() - 1).leaving;
    require(
        endAt <= shift.returnByOrNever() + MARGIN,
        "vehicle %s ends at %s, after its returnBy",
        id,
        endAt);
    int[] backAt = new int[shift.assistants().count()];
    route.flights().stream()
        .sorted(Comparator.comparingInt(Plan.Flight::from))
        .forEach(flight -> fly(flight, backAt));
    begun
        .keySet()
        .forEach(order -> require(false, "vehicle %s never delivers order %s", id, order));
    double aboard = 0;
    for (int place = 0; place < loadChange.length; place++) {
      aboard += loadChange[place];
      require(
          aboard <= vehicle.capacity() + MARGIN,
          "vehicle %s is overloaded at place %s of its route",
          id,
          place);
    }
    Double budget = vehicle.energy();
    require(budget == null || energy <= budget + MARGIN, "vehicle %s runs out of energy", id);
    Battery battery = vehicle.battery();
    require(
        battery == null
            || distance <= Math.max(0, battery.metresAboveFloor(battery.charge())) + MARGIN,
        "vehicle %s drains its battery below the floor",
        id);
    return endAt;
  }

  private void stopAt(Plan.TimedStop timed) {
    Order order = plan.order(timed.order());
    String id = order.id();
    String kind = timed.kind().label();
    int index = timed.indexIn(order);
    if (timed.index() == null) {
      require(order.hasShortForm(), "order %s has a list of stops, so each needs its index", id);
      require(index >= 0, "order %s has no stop of the kind %s", id, kind);
    } else {
      require(index >= 0, "order %s has no %s with the index %s", id, kind, timed.index());
    }
    Stop stop = order.stops().get(index).stop();
    String node = timed.nodeIn(order);
    if (!plan.nodesFor(stop).contains(node)) {
      require(
          timed.node() != null,
          "the %s is at station %s, and needs its node",
          order.stopId(index),
          node);
      require(
          false,
          "the %s is at %s, and cannot be served on %s",
          order.stopId(index),
          stop.node(),
          node);
    }
    Effort effort = plan.problem.effortOf(order, vehicle);
    driveTo(node, timed.at(), index == 0 ? effort.setup() : 0, effort.durationOf(stop));
    serve(order, index, timed.at(), waypoints.size() - 1);
  }

  private void driveTo(String node, double at, double setup, double duration) {
    Waypoint last = waypoints.get(waypoints.size() - 1);
    double metres = plan.ways.metres(vehicle, last.node, node);
    double arrival = last.leaving + plan.ways.seconds(vehicle, last.node, node, metres) + setup;
    require(
        Double.isFinite(metres + arrival),
        "vehicle %s has no way from %s to %s",
        vehicle.id(),
        last.node,
        node);
    require(
        at >= arrival - MARGIN,
        "vehicle %s is at %s at %s, but cannot be before %s",
        vehicle.id(),
        node,
        at,
        arrival);
    distance += metres;
    waypoints.add(new Waypoint(node, at, at + duration));
  }

  private void fly(Plan.Flight flight, int[] backAt) {
    Order order = plan.order(flight.order());
    String id = order.id();
    Assistants assistants = shift.assistants();
    require(
        flight.assistant() >= 0 && flight.assistant() < backAt.length,
        "vehicle %s has no assistant %s",
        vehicle.id(),
        flight.assistant());
    require(
        0 <= flight.from() && flight.from() < flight.to() && flight.to() < waypoints.size(),
        "the flight to order %s must lead forward, between two places of its route",
        id);
    require(
        backAt[flight.assistant()] <= flight.from(),
        "the flight to order %s leaves while its assistant is away",
        id);
    backAt[flight.assistant()] = flight.to();
    require(!plan.problem.grounded().contains(id), "order %s may not be flown", id);
    require(
        order.hasShortForm() && plan.nodesFor(order.lastStop()).contains(order.lastStop().node()),
        "order %s has a list of stops or ends at a station, and cannot be flown",
        id);
    require(
        plan.problem.collectedBy(order) == 0, "order %s collects a load, and cannot be flown", id);
    require(assistants.canLift(order), "order %s is too heavy for an assistant", id);
    require(
        begun.getOrDefault(id, new Progress(0, 0)).place <= flight.from(),
        "order %s is flown before its pickup",
        id);
    Stop stop = order.lastStop();
    Waypoint launch = waypoints.get(flight.from());
    Waypoint landing = waypoints.get(flight.to());
    double out = plan.ways.flightSeconds(assistants, launch.node, stop.node());
    double back = plan.ways.flightSeconds(assistants, stop.node(), landing.node);
    require(Double.isFinite(out + back), "an assistant has no way to order %s and back", id);
    require(
        out + back <= assistants.enduranceOrUnlimited() + MARGIN,
        "the flight to order %s takes %s s, above the endurance",
        id,
        out + back);
    Effort effort = plan.problem.effortOf(order, vehicle);
    double at =
        Math.max(
            launch.leaving + out + (order.pickup() == null ? effort.setup() : 0), stop.earliest());
    require(
        at + effort.durationOf(stop) + back <= landing.at + MARGIN,
        "the assistant is not back from order %s by %s",
        id,
        landing.at);
    serve(order, order.stopCount() - 1, at, flight.to());
  }

  /** Books a stop, whose load comes aboard or is gone at this place. */
  private void serve(Order order, int index, double at, int place) {
    String id = order.id();
    Stop stop = order.stops().get(index).stop();
    Effort effort = plan.problem.effortOf(order, vehicle);
    require(
        at >= Math.max(order.release(), stop.earliest()) - MARGIN,
        "order %s is served too early, at %s",
        id,
        at);
    require(
        order.onLate() == OnLate.SERVE || at <= stop.latestOrNever() + MARGIN,
        "order %s is served too late, at %s",
        id,
        at);
    if (index == 0) {
      plan.begin(order, at);
      require(
          order.vehicle() == null || order.vehicle().equals(vehicle.id()),
          "order %s is not meant for vehicle %s",
          id,
          vehicle.id());
      require(
          vehicle.skills().containsAll(order.skills()),
          "vehicle %s lacks a skill of order %s",
          vehicle.id(),
          id);
      energy += effort.energyOf(order);
    } else {
      Progress progress = begun.remove(id);
      require(
          progress != null, "vehicle %s delivers order %s, which is not aboard", vehicle.id(), id);
      require(
          requireNonNull(progress).made == index,
          "vehicle %s makes the %s out of turn",
          vehicle.id(),
          order.stopId(index));
    }
    double change = order.stops().get(index).loadChange();
    loadChange[place] += change;
    if (order.stopCount() == 1) {
      loadChange[0] -= change;
    }
    if (index < order.stopCount() - 1) {
      begun.put(id, new Progress(index + 1, place));
    } else {

      loadChange[place] += plan.problem.collectedBy(order);
      plan.finish(order, at, effort.durationOf(stop));
    }
  }
}
