package io.yardmaster.benchmarks.learned;

import io.yardmaster.benchmarks.Estimate;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.benchmarks.learned.Contest.Result;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** One method's gaps, in per cent. A plan that serves too few orders has none, and is counted. */
final class Gaps {
  private final DescriptiveStatistics gaps = new DescriptiveStatistics();
  private final DescriptiveStatistics millis = new DescriptiveStatistics();
  private int shortPlans;

  void add(Result result, Result reference) {
    millis.addValue(result.millis());
    if (result.served() < reference.served()) {
      shortPlans++;
    } else {
      gaps.addValue(result.gapTo(reference));
    }
  }

  long count() {
    return millis.getN();
  }

  String millis() {
    return MarkdownTable.decimal(millis.getMean(), millis.getMean() < 10 ? 1 : 0);
  }

  @Override
  public String toString() {
    if (count() == 0) {
      return "not run";
    }
    return Estimate.of(gaps.getValues()).format(gaps.getMean() < 1 ? 2 : 1)
        + (shortPlans == 0 ? "" : " (" + shortPlans + " short)");
  }
}
