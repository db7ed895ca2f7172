package io.yardmaster.inference;

import java.util.List;

/** Scores vehicles against orders. */
interface Network {
  /**
   * Answers all questions in one pass. A question is the network's inputs. Its answer has a row for
   * each order and a column for each vehicle, or more of both if another question is larger.
   */
  List<Tensor> score(List<List<Tensor>> questions);
}
