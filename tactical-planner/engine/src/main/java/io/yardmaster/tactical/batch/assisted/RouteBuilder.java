package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** Builds one team's route on some of the orders: first the vehicle's stops, then the flights. */
final class RouteBuilder {
  private final Instance instance;
  private final int[] orders;
  private final Budget budget;
  private final boolean byDensity;

  /** Without {@code byDensity}, the stops come from plain line construction. */
  RouteBuilder(Coalition coalition, Budget budget, boolean byDensity) {
    this.budget = budget;
    this.byDensity = byDensity;
    instance = coalition.instance;
    orders = Sketch.byDeadline(coalition);
  }

  /** A route whose flights use at most this share of the endurance. */
  Column build(VehicleType type, IntPredicate offered, double share) {
    Sketch sketch = new Sketch(instance, type, Arrays.stream(orders).filter(offered).toArray());
    sketch.reach = share * type.assistants.endurance;
    if (byDensity) {
      Constructions.byDensity(sketch, budget);
    } else {
      Constructions.line(sketch, sketch.orders, budget);
    }
    Constructions.subjoin(sketch);
    return Column.of(sketch);
  }

  /** A route for each of so many vehicles by type in turn, on the orders that are not yet taken. */
  List<Column> buildAll(int[] vehiclesByType, BitSet taken, double share) {
    List<Column> columns = new ArrayList<>();
    BitSet gone = (BitSet) taken.clone();
    for (VehicleType type : instance.types) {
      for (int left = vehiclesByType[type.index]; left > 0; left--) {
        Column column = build(type, order -> !gone.get(order), share);
        if (column.served == 0) {
          break;
        }
        gone.or(column.orders);
        columns.add(column);
      }
    }
    return columns;
  }

  static int[] fleetOf(Instance instance) {
    return instance.types.stream().mapToInt(type -> type.vehicles.length).toArray();
  }
}
