package io.yardmaster.benchmarks.token;

import io.yardmaster.benchmarks.MarkdownTable;
import java.util.List;

/** In ticks, which are seconds. */
record Result(double makespan, double serviceTime) {
  static Result mean(List<Result> results) {
    return new Result(
        results.stream().mapToDouble(Result::makespan).average().orElseThrow(),
        results.stream().mapToDouble(Result::serviceTime).average().orElseThrow());
  }

  /** By how many per cent each figure lies above the other's. */
  Result percentAbove(Result other) {
    return new Result(
        100 * (makespan / other.makespan - 1), 100 * (serviceTime / other.serviceTime - 1));
  }

  @Override
  public String toString() {
    return MarkdownTable.decimal(makespan, 0) + " / " + MarkdownTable.decimal(serviceTime, 1);
  }
}
