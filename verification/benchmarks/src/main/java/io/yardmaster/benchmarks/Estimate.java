package io.yardmaster.benchmarks;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A mean, and the half-width of its 95% confidence interval (NaN for a single sample). */
public record Estimate(double mean, double margin) {
  /** The mean of independent samples, with Student's interval. */
  public static Estimate of(double... samples) {
    int count = samples.length;
    double margin =
        count < 2
            ? Double.NaN
            : new TDistribution(count - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(StatUtils.variance(samples) / count);
    return new Estimate(StatUtils.mean(samples), margin);
  }

  /** The ratio of two means over the same instances, with the delta method's interval. */
  public static Estimate ratio(double[] numerators, double[] denominators) {
    double base = StatUtils.mean(denominators);
    double ratio = StatUtils.mean(numerators) / base;
    double[] residuals = new double[numerators.length];
    Arrays.setAll(residuals, i -> (numerators[i] - ratio * denominators[i]) / base);
    return new Estimate(ratio, of(residuals).margin());
  }

  public String format(int decimals) {
    String text = MarkdownTable.decimal(mean, decimals);
    return Double.isNaN(margin) ? text : text + " ± " + MarkdownTable.decimal(margin, decimals);
  }

  @Override
  public String toString() {
    return format(2);
  }
}
