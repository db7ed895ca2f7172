package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;

/** The numbers that a field may hold, both ends included. */
public record Range(double least, double most) {
  /** Seconds on the site's clock, or a span of them. */
  public static final Range TIME = new Range(0, 1e9);

  /** A length, load, energy or sum of money. */
  public static final Range AMOUNT = new Range(0, 1e12);

  public static final Range COORDINATE = new Range(-1e9, 1e9);
  public static final Range SPEED = new Range(1e-6, 1e6);

  /** A part of a whole, such as a charge. */
  public static final Range SHARE = new Range(0, 1);

  /** Returns the value if it is in range, and else refuses it under the given name. */
  public double check(String name, double value) {
    if (value >= least && value <= most) {
      // Adding zero turns -0.0 into 0.0, which records would tell apart.
      return value + 0.0;
    }
    String rule;
    if (!Double.isFinite(value)) {
      rule = " must be a finite number";
    } else if (value > most) {
      rule = " must be at most " + Quote.number(most);
    } else {
      rule = least == 0 ? " must not be negative" : " must be at least " + Quote.number(least);
    }
    throw new BadInputException(name + rule + ", but is " + Quote.number(value));
  }
}
