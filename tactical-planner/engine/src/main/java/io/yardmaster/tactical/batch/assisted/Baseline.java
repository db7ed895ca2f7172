package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The simpler methods that Zhou et al. compare theirs with, for benchmarks. The first three plan
 * for one vehicle. All take the problems that {@code branch-and-price} takes.
 */
public enum Baseline {
  /** Construction alone, on the whole route. */
  CST,
  /** Construction, and then Subjoin. */
  CSC,
  /** Division and combination, with each part only constructed. */
  CST_CB,
  /** For each team in turn, line construction and Subjoin on the orders that are left. */
  GL,
  /** Branch and price with line construction in place of that by density. */
  IP_L;

  /** Offers its plans to the coalition. */
  public void run(Coalition coalition, Budget budget, SplittableRandom random) {
    Instance instance = coalition.instance;
    switch (this) {
      case CST, CSC -> {
        Sketch sketch = new Sketch(instance, instance.typeOf[0], Sketch.byDeadline(coalition));
        Constructions.linesAndTriangles(sketch, () -> false);
        if (this == CSC) {
          Constructions.subjoin(sketch);
        }
        Column.offer(coalition, List.of(Column.of(sketch)));
      }
      case CST_CB -> new HybridCombination(coalition, budget, random, false).run();
      case GL ->
          Column.offer(
              coalition,
              new RouteBuilder(coalition, budget, false)
                  .buildAll(RouteBuilder.fleetOf(instance), new BitSet(), 1));
      case IP_L -> new BranchAndPrice(coalition, budget, random, false).run();
    }
  }
}
