package io.yardmaster.model.layout;

import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trajectory as LIF and VDA 5050 give it: a rational B-spline in the plane.
 *
 * <p>Points come from de Boor's recurrence in homogeneous coordinates, and the length is that of a
 * fine polygon through them.
 */
final class Nurbs {
  private static final int HIGHEST_DEGREE = 10;
  private static final int CHORDS_PER_SPAN = 32;

  private final int degree;
  private final double[] knots;

  /** Each is x and y times the weight, and then the weight. */
  private final List<double[]> controls = new ArrayList<>();

  Nurbs(Part trajectory) {
    degree = (int) trajectory.number("degree", Range.COORDINATE, 1);
    knots = trajectory.numbers("knotVector", Range.COORDINATE);
    for (Part point : trajectory.parts("controlPoints")) {
      double weight = point.number("weight", Range.COORDINATE, 1);
      controls.add(
          new double[] {
            point.number("x", Range.COORDINATE) * weight,
            point.number("y", Range.COORDINATE) * weight,
            weight
          });
    }
  }

  boolean isValid() {
    return degree >= 1
        && degree <= HIGHEST_DEGREE
        && controls.size() > degree
        && knots.length == controls.size() + degree + 1
        && controls.stream().allMatch(control -> control[2] > 1e-9)
        && IntStream.range(1, knots.length).allMatch(at -> knots[at - 1] <= knots[at]);
  }

  /** In metres. The curve must be valid. */
  double length() {
    double length = 0;
    for (int span = degree; span < controls.size(); span++) {
      double width = knots[span + 1] - knots[span];
      if (width > 0) {
        double[] last = pointAt(span, knots[span]);
        for (int chord = 1; chord <= CHORDS_PER_SPAN; chord++) {
          double[] next = pointAt(span, knots[span] + width * chord / CHORDS_PER_SPAN);
          length += Math.hypot(next[0] - last[0], next[1] - last[1]);
          last = next;
        }
      }
    }
    return length;
  }

  private double[] pointAt(int span, double parameter) {
    double[][] blend = new double[degree + 1][];
    Arrays.setAll(blend, at -> controls.get(span - degree + at).clone());
    for (int round = 1; round <= degree; round++) {
      for (int at = degree; at >= round; at--) {
        double from = knots[span - degree + at];
        double share = (parameter - from) / (knots[span + 1 + at - round] - from);
        for (int axis = 0; axis < 3; axis++) {
          blend[at][axis] = (1 - share) * blend[at - 1][axis] + share * blend[at][axis];
        }
      }
    }
    return new double[] {blend[degree][0] / blend[degree][2], blend[degree][1] / blend[degree][2]};
  }
}
