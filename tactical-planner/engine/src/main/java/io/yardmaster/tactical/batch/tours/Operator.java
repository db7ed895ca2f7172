package io.yardmaster.tactical.batch.tours;

import java.util.List;

/** The operators of CBM-pop, from table 4 of Arbanas et al. The diversifiers come first. */
enum Operator {
  CROSSOVER_WITH_BEST,
  CROSSOVER_WITH_MEMBER,
  INTRA_DEPOT_REVERSAL,
  INTRA_DEPOT_SWAP,
  INTER_DEPOT_SWAP,
  SINGLE_ACTION_REROUTING,
  TWO_SWAP,
  ONE_MOVE;

  static final List<Operator> ALL = List.of(values());

  boolean intensifies() {
    return this == TWO_SWAP || this == ONE_MOVE;
  }
}
