package io.yardmaster.operational.trips;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Timetable;
import java.util.stream.IntStream;

/** Where each vehicle's trips end: its parking place, or its start on a site with too few. */
final class Homes {
  private final Timetable timetable;
  private final int[] places;
  private final int[] homes;

  Homes(Timetable timetable) {
    this.timetable = timetable;
    SiteGraph graph = timetable.situation().graph();
    int[] parking = ParkingPlan.of(graph).places();
    places =
        parking.length == graph.vehicleCount()
            ? parking
            : graph.site().vehicles().stream().map(Vehicle::start).mapToInt(graph::node).toArray();
    homes = places.clone();
  }

  boolean endsAtHome(int vehicle) {
    return timetable.path(vehicle).lastNode() == homes[vehicle];
  }

  /** The vehicle's home. It takes a free one if another vehicle has come to stay on its own. */
  int choose(int vehicle) {
    if (!endsAtHome(vehicle) && !hasRoom(homes[vehicle])) {
      int last = timetable.path(vehicle).lastNode();
      homes[vehicle] =
          IntStream.of(places)
              .filter(place -> place == last || hasRoom(place))
              .findFirst()
              .orElse(homes[vehicle]);
    }
    return homes[vehicle];
  }

  private boolean hasRoom(int node) {
    return timetable.holds().roomFrom(node) != Holds.FOREVER;
  }
}
