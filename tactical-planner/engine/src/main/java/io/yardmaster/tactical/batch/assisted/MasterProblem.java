package io.yardmaster.tactical.batch.assisted;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Mutate2D;

/**
 * The linear relaxation of choosing among routes, solved by ojAlgo's simplex: serve as many orders
 * as possible, each at most once, with no more routes of a type than there are such vehicles.
 */
final class MasterProblem {
  /** The problem is highly degenerate, and this ends the simplex should it ever stall. */
  private static final int PIVOTS_PER_ROW = 100;

  /** By column, how much of it is used. */
  final double[] weights;

  /** The orders that are served; NaN if the simplex was cut short, and then all prices are 0. */
  final double value;

  /** The dual prices: by order, and after those by type of vehicle. */
  private final double[] prices;

  private final int orderCount;

  MasterProblem(List<Column> columns, int orderCount, int[] vehiclesByType, double seconds) {
    this.orderCount = orderCount;
    weights = new double[columns.size()];
    prices = new double[orderCount + vehiclesByType.length];
    if (columns.isEmpty()) {
      value = 0;
      return;
    }
    BitSet rows = new BitSet();
    for (Column column : columns) {
      rows.or(column.orders);
      rows.set(orderCount + column.type.index);
    }
    int[] subjects = rows.stream().toArray();
    LinearSolver.Builder program =
        LinearSolver.newBuilder(columns.stream().mapToDouble(column -> -column.served).toArray());
    Mutate2D matrix =
        program.inequalities(
            Arrays.stream(subjects)
                .mapToDouble(
                    subject -> subject < orderCount ? 1 : vehiclesByType[subject - orderCount])
                .toArray());
    for (int index = 0; index < columns.size(); index++) {
      Column column = columns.get(index);
      for (int row = 0; row < subjects.length; row++) {
        if (column.orders.get(subjects[row]) || subjects[row] == orderCount + column.type.index) {
          matrix.set(row, index, 1.0);
        }
      }
    }
    Optimisation.Options options = new Optimisation.Options();
    options.iterations_abort = PIVOTS_PER_ROW * subjects.length;
    options.time_abort = (long) Math.ceil(1000 * seconds);
    Optimisation.Result result = program.build(options).solve();
    Arrays.setAll(weights, result::doubleValue);
    if (!result.getState().isOptimal()) {
      value = Double.NaN;
      return;
    }
    Access1D<?> duals = result.getDualSolution().orElseThrow().get();
    for (int row = 0; row < subjects.length; row++) {
      prices[subjects[row]] = duals.doubleValue(row);
    }
    value =
        IntStream.range(0, weights.length)
            .mapToDouble(index -> weights[index] * columns.get(index).served)
            .sum();
  }

  /** What a route serves beyond the prices of its orders and its vehicle. */
  double reducedProfit(Column column) {
    return column.served
        - column.orders.stream().mapToDouble(order -> prices[order]).sum()
        - prices[orderCount + column.type.index];
  }
}
