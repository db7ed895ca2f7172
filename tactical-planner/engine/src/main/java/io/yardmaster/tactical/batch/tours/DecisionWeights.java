package io.yardmaster.tactical.batch.tours;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * How a CBM-pop agent chooses its operators: by roulette over a weight for each state and operator.
 *
 * <p>The state is the operator applied last, or {@link #AT_OPTIMUM} once no intensifier helps. A
 * diversifier is followed by an intensifier, and that by the other; all else has the weight 0.
 */
public final class DecisionWeights {
  private static final int OPERATORS = Operator.ALL.size();
  static final int AT_OPTIMUM = OPERATORS;
  public static final int SIZE = (OPERATORS + 1) * OPERATORS;

  private final double[] weights = new double[SIZE];

  /** The choices of this cycle that diversified or gained. */
  private final BitSet experience = new BitSet(SIZE);

  DecisionWeights() {
    for (int state = 0; state <= AT_OPTIMUM; state++) {
      for (int index = 0; index < OPERATORS; index++) {
        boolean allowed =
            index != state && Operator.ALL.get(index).intensifies() != (state == AT_OPTIMUM);
        weights[state * OPERATORS + index] = allowed ? 1 : 0;
      }
    }
  }

  static int stateAfter(Operator operator) {
    return Operator.ALL.indexOf(operator);
  }

  Operator choose(int state, SplittableRandom random) {
    int row = state * OPERATORS;
    double draw = random.nextDouble() * Arrays.stream(weights, row, row + OPERATORS).sum();
    int chosen = 0;
    for (int index = 0; index < OPERATORS && draw >= 0; index++) {
      if (weights[row + index] > 0) {
        chosen = index;
        draw -= weights[row + index];
      }
    }
    return Operator.ALL.get(chosen);
  }

  void remember(int state, Operator operator) {
    experience.set(state * OPERATORS + stateAfter(operator));
  }

  /** Ends a cycle, and reinforces its remembered choices by the reward. */
  void reinforce(double reward) {
    experience.stream().forEach(choice -> weights[choice] += reward);
    experience.clear();
  }

  /** Mimetism: moves each weight by this share of the way toward another agent's. */
  void imitate(double[] model, double rate) {
    for (int choice = 0; choice < SIZE; choice++) {
      if (weights[choice] > 0) {
        weights[choice] += rate * (model[choice] - weights[choice]);
      }
    }
  }

  double[] toArray() {
    return weights.clone();
  }
}
