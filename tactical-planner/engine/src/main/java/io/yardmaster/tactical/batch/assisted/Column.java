package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finished route of one team. Columns of one type of vehicle that serve the same are equal. */
final class Column {
  final VehicleType type;
  final BitSet orders = new BitSet();
  final int served;
  private final int[] stops;
  private final Flight[] flights;

  private Column(TeamRoute route) {
    type = route.type;
    stops = route.stopArray();
    flights = route.flights.toArray();
    Arrays.stream(stops).forEach(stop -> orders.set(route.instance.orderOf(stop)));
    Arrays.stream(flights).forEach(flight -> orders.set(flight.order()));
    served = orders.cardinality();
  }

  static Column of(Sketch sketch) {
    return new Column(sketch.route);
  }

  /** Offers columns that share no order, each to a vehicle of its type, as a plan. */
  static void offer(Coalition coalition, List<Column> columns) {
    Instance instance = coalition.instance;
    int[][] routes = new int[instance.vehicleCount][0];
    Flight[][] flights = new Flight[instance.vehicleCount][0];
    int[] used = new int[instance.types.size()];
    for (Column column : columns) {
      int vehicle = column.type.vehicles[used[column.type.index]++];
      routes[vehicle] = column.stops;
      flights[vehicle] = column.flights;
    }
    Timetable plan = Timetable.of(instance, routes, flights);
    if (plan != null) {
      coalition.incumbent.offer(plan);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && type == column.type && orders.equals(column.orders);
  }

  @Override
  public int hashCode() {
    return 31 * orders.hashCode() + type.index;
  }
}
