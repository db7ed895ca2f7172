package io.yardmaster.model.generate;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.batch.Assistants;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.io.ProblemJson;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineGraphTest {
  @Test
  void itFollowsThePapersRecipe() {
    Problem problem = new DeadlineGraph(100, 3, 2, false, 1).problem();
    Shift shift = problem.shiftOf(problem.site().vehicles().get(2));
    TravelMatrix air = problem.matrices().get("air");
    double[][] drives = drives(problem);
    List<Double> flights = new ArrayList<>();

    // 101 nodes of mean degree 6 * 100 / 101 make 300 roads, give or take 17.
    assertThat(problem.site().lanes())
        .hasSizeBetween(250, 350)
        .allMatch(lane -> lane.length() >= 1 && lane.length() <= 10);
    assertThat(shift.returnBy())
        .isEqualTo(2 * Arrays.stream(drives).flatMapToDouble(Arrays::stream).max().orElseThrow());
    for (int task = 1; task <= 100; task++) {
      assertThat(problem.orders().get(task - 1).visit().latest())
          .isStrictlyBetween(drives[0][task], shift.returnBy());
      for (int other = 0; other < task; other++) {
        assertThat(air.distance(task, other))
            .isEqualTo(air.distance(other, task))
            .isBetween(Math.min(2, drives[task][other]), drives[task][other]);
        flights.add(air.distance(task, other));
      }
    }
    Collections.sort(flights);
    assertThat(shift.assistants())
        .isEqualTo(new Assistants(2, 1, flights.get(2524) + flights.get(2525), null, "air"));
  }

  private static double[][] drives(Problem problem) {
    List<String> ids = problem.site().nodes().stream().map(Node::id).toList();
    double[][] table = new double[ids.size()][ids.size()];
    for (int node = 0; node < table.length; node++) {
      Arrays.fill(table[node], Double.POSITIVE_INFINITY);
      table[node][node] = 0;
    }
    for (Lane lane : problem.site().lanes()) {
      table[ids.indexOf(lane.from())][ids.indexOf(lane.to())] = lane.length();
      table[ids.indexOf(lane.to())][ids.indexOf(lane.from())] = lane.length();
    }
    for (int via = 0; via < table.length; via++) {
      for (double[] row : table) {
        for (int to = 0; to < table.length; to++) {
          row[to] = Math.min(row[to], row[via] + table[via][to]);
        }
      }
    }
    return table;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 20})
  void itSurvivesBeingWritten(int tasks) throws IOException {
    Problem problem = new DeadlineGraph(tasks, 2, 1, tasks == 2, 7).problem();
    StringBuilder written = new StringBuilder();
    ProblemJson.write(problem, written);

    assertThat(ProblemFile.parse(written.toString())).usingRecursiveComparison().isEqualTo(problem);
  }
}
