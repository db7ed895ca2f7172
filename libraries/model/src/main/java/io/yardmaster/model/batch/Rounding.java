package io.yardmaster.model.batch;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How the straight lines of a benchmark file are rounded. Its published results depend on that. */
public enum Rounding {
  /** Not at all. */
  EXACT,
  /** To the nearest whole number, as TSPLIB defines {@code EUC_2D}. */
  NEAREST,
  /** Down to one decimal, as in the DIMACS challenge on time windows. */
  DIMACS,
  FLOOR,
  CEIL;

  // A length that is whole, but for the last bit of a square root, must stay what it is.
  private static final double NOISE = 1e-9;

  private double apply(double length) {
    return switch (this) {
      case EXACT -> length;
      case NEAREST -> Math.floor(length + 0.5);
      case DIMACS -> Math.floor(10 * length + NOISE) / 10;
      case FLOOR -> Math.floor(length + NOISE);
      case CEIL -> Math.max(0, Math.ceil(length - NOISE));
    };
  }

  /** By name, the matrices that make vehicles travel between these nodes by this rule. */
  public Map<String, TravelMatrix> matricesFor(List<Node> nodes) {
    return matricesFor(nodes, 1);
  }

  /** Likewise, in units of which so many make a metre. */
  public Map<String, TravelMatrix> matricesFor(List<Node> nodes, double scale) {
    if (this == EXACT) {
      return Map.of();
    }
    double[][] lengths = new double[nodes.size()][nodes.size()];
    for (int from = 0; from < lengths.length; from++) {
      for (int to = 0; to < from; to++) {
        double x = nodes.get(from).x() - nodes.get(to).x();
        double y = nodes.get(from).y() - nodes.get(to).y();
        double z = nodes.get(from).z() - nodes.get(to).z();
        lengths[from][to] = apply(scale * Math.sqrt(x * x + y * y + z * z)) / scale;
        lengths[to][from] = lengths[from][to];
      }
    }
    return Map.of(TravelMatrix.DEFAULT, new TravelMatrix(lengths, null));
  }

  public static Rounding named(String label) {
    List<String> labels = Stream.of(values()).map(Rounding::label).toList();
    if (!labels.contains(label)) {
      throw new BadInputException(
          "there is no rounding "
              + Quote.of(label)
              + "; choose one of "
              + String.join(", ", labels));
    }
    return values()[labels.indexOf(label)];
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
