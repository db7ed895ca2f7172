package io.yardmaster.model.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.internal.DistanceBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DistanceBudgetTest {
  private final List<String> evicted = new ArrayList<>();

  // A budget holds its caches weakly, so these are fields.
  private final DistanceBudget.Cache idle = () -> evicted.add("idle") ? 10 : 0;
  private final DistanceBudget.Cache busy = () -> evicted.add("busy") ? 10 : 0;

  @Test
  void roomIsTakenFromWhoeverHasMost() {
    DistanceBudget budget = new DistanceBudget(100);

    DistanceBudget.Account account = budget.open(busy);
    budget.open(idle).spend(100, () -> {});

    IntStream.range(0, 7).forEach(field -> account.spend(10, () -> {}));

    // Each has 50 after five, and then the busy one makes its own room.
    assertThat(evicted).containsExactly("idle", "idle", "idle", "idle", "idle", "busy", "busy");
    assertThat(budget.spentBytes()).isEqualTo(100);
  }

  @Test
  void sitesOnSeveralThreadsKeepToOneBudgetAndGetTrueDistances() {
    SiteGraph graph = new SiteGraph(Warehouse.DEMO.site());
    int[] costs = graph.mobility(0).moveMillis();
    Distances whole = new Distances(graph, costs, Long.MAX_VALUE);
    int[] expected =
        IntStream.range(0, graph.nodeCount()).map(node -> whole.to(node).from(0)).toArray();
    long limit = 10 * whole.to(0).bytes();
    DistanceBudget budget = new DistanceBudget(limit);

    IntStream.range(0, 8)
        .parallel()
        .forEach(
            site -> {
              Distances own = new Distances(graph, costs, budget);
              for (int node = 0; node < graph.nodeCount(); node++) {
                assertThat(own.to(node).from(0)).isEqualTo(expected[node]);
                assertThat(budget.spentBytes()).isLessThanOrEqualTo(limit);
              }
            });
  }
}
