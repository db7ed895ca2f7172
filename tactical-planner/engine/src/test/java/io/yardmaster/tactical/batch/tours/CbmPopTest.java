package io.yardmaster.tactical.batch.tours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import io.yardmaster.tactical.batch.plan.Score;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CbmPopTest {
  private static Score plan(double makespan, double cost) {
    return new Score(0, 0, makespan, cost);
  }

  @Test
  void fitnessFollowsTheDoubleRankAndTheDensity() {
    // The first two are not dominated. The first dominates the third, and all dominate the last.
    // Dummy ranks 0, 0, 1, 3; ranks 0, 0, 1 + 0, 3 + 1. Nearest distances 3, 5, 3, 4.
    double[] fitness =
        Population.fitness(new Score[] {plan(1, 5), plan(5, 2), plan(1, 8), plan(5, 8)}, true);

    assertThat(fitness)
        .containsExactly(
            new double[] {
              1 / (1 + 1 / 5.0), 1 / (1 + 1 / 7.0), 1 / (2 + 1 / 5.0), 1 / (5 + 1 / 6.0)
            },
            within(1e-12));
  }

  @Test
  void aRewardedChoiceIsMadeMoreOftenAndIsImitated() {
    DecisionWeights teacher = new DecisionWeights();
    teacher.remember(DecisionWeights.AT_OPTIMUM, Operator.INTER_DEPOT_SWAP);
    teacher.reinforce(20);
    DecisionWeights pupil = new DecisionWeights();
    pupil.imitate(teacher.toArray(), 0.2);

    // Beside five other diversifiers of weight 1: 21, and 1 + 0.2 * 20.
    assertThat(shareOfInterDepotSwaps(teacher)).isCloseTo(21 / 26.0, within(0.03));
    assertThat(shareOfInterDepotSwaps(pupil)).isCloseTo(5 / 10.0, within(0.03));
  }

  private static double shareOfInterDepotSwaps(DecisionWeights weights) {
    SplittableRandom random = new SplittableRandom(1);
    List<Operator> chosen =
        Stream.generate(() -> weights.choose(DecisionWeights.AT_OPTIMUM, random))
            .limit(4000)
            .toList();
    assertThat(chosen).noneMatch(Operator::intensifies);
    return Collections.frequency(chosen, Operator.INTER_DEPOT_SWAP) / 4000.0;
  }

  @Test
  void aRunOffersWhatItHasLearnedToOthers() {
    Problem mission = TeamMission.of(3, 20, 1).problem();
    SolveOptions options = SolveOptions.of(Solver.CBM_POP, Limit.iterations(20_000));
    BatchRun teacher = new BatchRun(mission, options);
    Plan alone = teacher.solve();
    BatchRun pupil = new BatchRun(mission, options);

    assertThat(teacher.weights()).anyMatch(weight -> weight > 1);
    assertThat(pupil.imitate(List.of(1.0))).isFalse();
    assertThat(pupil.imitate(teacher.weights())).isTrue();
    assertThat(pupil.solve().summary().served()).isEqualTo(alone.summary().served());
    assertThat(pupil.weights()).isNotEqualTo(teacher.weights());
  }
}
