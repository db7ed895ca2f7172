package io.yardmaster.tactical.batch.assisted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.yardmaster.model.generate.DeadlineGraph;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MasterProblemTest {
  @Test
  void itsPricesProveItsWeightsBest() {
    Coalition coalition = new Coalition(new DeadlineGraph(40, 3, 1, false, 1).problem());
    RouteBuilder builder = new RouteBuilder(coalition, Budget.unlimited(), true);
    VehicleType type = coalition.instance.typeOf[0];
    SplittableRandom random = new SplittableRandom(1);
    List<Column> columns =
        Stream.generate(() -> builder.build(type, order -> random.nextBoolean(), 1))
            .limit(60)
            .toList();

    MasterProblem master = new MasterProblem(columns, 40, new int[] {3}, Double.POSITIVE_INFINITY);

    // Feasible weights, prices that no column beats, and no slack where a weight is used.
    assertThat(Arrays.stream(master.weights).sum()).isBetween(1.0, 3 + 1e-9);
    for (int order = 0; order < 40; order++) {
      double covered = 0;
      for (int index = 0; index < columns.size(); index++) {
        covered += columns.get(index).orders.get(order) ? master.weights[index] : 0;
      }
      assertThat(covered).isBetween(-1e-9, 1 + 1e-9);
    }
    for (int index = 0; index < columns.size(); index++) {
      assertThat(master.reducedProfit(columns.get(index))).isLessThan(1e-7);
      assertThat(master.reducedProfit(columns.get(index)) * master.weights[index])
          .isCloseTo(0, within(1e-7));
    }
    assertThat(master.value)
        .isGreaterThan(columns.stream().mapToInt(column -> column.served).max().orElseThrow());
  }
}
