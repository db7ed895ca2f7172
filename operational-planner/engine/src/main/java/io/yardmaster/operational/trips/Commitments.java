package io.yardmaster.operational.trips;

import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Assignment.AssignedStop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.path.state.Itinerary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Says which stops belong to each vehicle's trip. Those that it has reserved stay with it, whatever
 * the tactical planner says later. Once they are released, it takes the next of its assignment.
 */
final class Commitments {
  /** How long a trip may be set to wait for a window, in moves; it blocks a node meanwhile. */
  private static final int LONGEST_WAIT_MOVES = 8;

  private final Situation situation;
  private final int[] reservedStops;

  Commitments(Situation situation) {
    this.situation = situation;
    reservedStops = new int[situation.vehicleCount()];
  }

  /**
   * Sets the situation's goals.
   *
   * @param freed vehicles whose reserved stops do not bind them
   */
  void setGoals(List<Assignment> assignments, IntPredicate freed) {
    List<Assignment> binding = new ArrayList<>(assignments);
    Map<String, Integer> owners = new HashMap<>();
    for (int vehicle = 0; vehicle < reservedStops.length; vehicle++) {
      Itinerary steps = situation.site().table().of(vehicle);
      List<AssignedStop> stops = new ArrayList<>();
      for (long number = steps.released(); number < steps.reserved(); number++) {
        StopId stop = steps.step(number).stop();
        if (stop != null && !freed.test(vehicle)) {
          stops.add(new AssignedStop(stop, 1, 0, steps.step(number).node()));
          owners.put(stop.order(), vehicle);
        }
      }
      reservedStops[vehicle] = stops.size();
      if (!stops.isEmpty()) {
        binding.set(vehicle, new Assignment(binding.get(vehicle).vehicle(), stops, 0, null));
      }
    }
    situation.setGoals(binding, owners, Situation.FAR);
  }

  /** How many stops the vehicle has reserved. Some may since have been withdrawn. */
  int reservedStops(int vehicle) {
    return reservedStops[vehicle];
  }

  /** How many of its goals a trip serves: until the vehicle is empty, or would have to idle. */
  int stopsOfTrip(int vehicle) {
    Goals goals = situation.goals(vehicle);
    int aboard = situation.site().orders().aboard(vehicle).size();
    long patience = (long) LONGEST_WAIT_MOVES * situation.typicalMove() + situation.tick();
    long time = situation.freeAt(vehicle);
    int node = situation.anchor(vehicle);
    for (int stop = 0; stop < goals.stopCount(); stop++) {
      time += goals.field(stop).from(node);
      if (goals.earliest(stop) > time + patience && reservedStops[vehicle] == 0) {
        return stop;
      }
      time = Math.max(time, goals.earliest(stop)) + goals.duration(stop);
      node = goals.node(stop);
      StopId id = goals.id(stop);
      aboard += (id.beginsOrder() ? 1 : 0) - (id.endsOrder() ? 1 : 0);
      if (aboard == 0) {
        return stop + 1;
      }
    }
    return goals.stopCount();
  }
}
