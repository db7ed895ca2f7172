package io.yardmaster.inference;

import io.yardmaster.model.batch.Plan;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One problem on its way to a plan. It leaves each pass of the network to its caller. */
interface Decoding {
  /** What the network must score next; empty once no order is left to decide. */
  List<List<Tensor>> questions();

  /** Takes the answers to the last questions, in their sequence. */
  void answer(List<Tensor> scores);

  /** The plan of the orders that are decided, with each vehicle's stops sequenced. */
  Plan networksPlan();

  /** The solver's answer, which may be the end of a search from the network's plan. */
  default Plan plan(BooleanSupplier stop) {
    return networksPlan();
  }
}
