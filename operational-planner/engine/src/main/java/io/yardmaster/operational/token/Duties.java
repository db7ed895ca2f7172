package io.yardmaster.operational.token;

import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.OrderRecord;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The stops that each vehicle has taken on, kept as its goals. They are read from the reservation
 * table in each round, so a restart or a refused proposal loses nothing that was promised.
 */
final class Duties {
  private final Situation situation;

  Duties(Situation situation) {
    this.situation = situation;
  }

  /** Sets all goals, and returns the orders that vehicles are on their way to begin. */
  Set<String> readTable() {
    Set<String> taken = new HashSet<>();
    for (int vehicle = 0; vehicle < situation.vehicleCount(); vehicle++) {
      set(vehicle, stopsOf(vehicle));
      for (StopId stop : goalsOf(vehicle)) {
        if (stop.beginsOrder()) {
          taken.add(stop.order());
        }
      }
    }
    return taken;
  }

  /** Its reserved stops, then the deliveries that those leave. A stopped vehicle begins nothing. */
  private List<StopId> stopsOf(int vehicle) {
    List<StopId> stops = new ArrayList<>();
    List<String> loads = new ArrayList<>();
    for (OrderRecord load : situation.site().orders().aboard(vehicle)) {
      loads.add(load.order().id());
    }
    Itinerary steps = situation.site().table().of(vehicle);
    for (long number = steps.released(); number < steps.reserved(); number++) {
      StopId stop = steps.step(number).stop();
      if (stop != null
          && (stop.beginsOrder() ? !situation.isStopped(vehicle) : loads.remove(stop.order()))) {
        stops.add(stop);
        if (!stop.endsOrder()) {
          loads.add(stop.order());
        }
      }
    }
    for (String load : loads) {
      Order order = situation.site().orders().get(load).order();
      stops.add(order.stopId(order.stopCount() - 1));
    }
    return stops;
  }

  boolean hasRoom(int vehicle) {
    return situation.goals(vehicle).stopCount() + 2 <= Goals.MAX_STOPS;
  }

  /** Adds an order's stops to the goals, and tells whether the vehicle can do all of them. */
  boolean take(int vehicle, Task task) {
    List<StopId> stops = goalsOf(vehicle);
    Order order = task.order();
    IntStream.range(0, order.stopCount()).mapToObj(order::stopId).forEach(stops::add);
    set(vehicle, stops);
    return situation.goals(vehicle).stopCount() == stops.size();
  }

  void giveBack(int vehicle, Task task) {
    List<StopId> stops = goalsOf(vehicle);
    stops.removeIf(stop -> stop.order().equals(task.order().id()));
    set(vehicle, stops);
  }

  private List<StopId> goalsOf(int vehicle) {
    Goals goals = situation.goals(vehicle);
    List<StopId> stops = new ArrayList<>();
    for (int stop = 0; stop < goals.stopCount(); stop++) {
      stops.add(goals.id(stop));
    }
    return stops;
  }

  private void set(int vehicle, List<StopId> stops) {
    List<Assignment.AssignedStop> assigned = new ArrayList<>(stops.size());
    stops.forEach(stop -> assigned.add(new Assignment.AssignedStop(stop, 1, 0)));
    situation.setAllGoalsOf(
        vehicle, new Assignment(situation.graph().vehicleId(vehicle), assigned, 0, null));
  }
}
