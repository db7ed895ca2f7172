package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Rounding;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes of a VRPLIB file, and the travel between them. */
record VrplibWays(List<Node> nodes, Map<String, TravelMatrix> matrices) {
  private static final Map<String, Rounding> FIXED_ROUNDINGS =
      Map.of("EXACT_2D", Rounding.EXACT, "FLOOR_2D", Rounding.FLOOR, "CEIL_2D", Rounding.CEIL);

  private static final Range SCALE = new Range(1, 1e6);

  /**
   * Which entries of a matrix a file lists, row by row. One triangle's columns are the other's
   * rows.
   */
  private enum Listed {
    ALL(true, true, true, "FULL_MATRIX"),
    BELOW(true, false, false, "LOWER_ROW", "UPPER_COL"),
    ABOVE(false, false, true, "UPPER_ROW", "LOWER_COL"),
    BELOW_AND_DIAGONAL(true, true, false, "LOWER_DIAG_ROW", "UPPER_DIAG_COL"),
    ABOVE_AND_DIAGONAL(false, true, true, "UPPER_DIAG_ROW", "LOWER_DIAG_COL");

    private final boolean below;
    private final boolean diagonal;
    private final boolean above;
    private final String names;

    Listed(boolean below, boolean diagonal, boolean above, String... names) {
      this.below = below;
      this.diagonal = diagonal;
      this.above = above;
      this.names = String.join("|", names);
    }

    boolean has(int row, int column) {
      return column < row ? below : column == row ? diagonal : above;
    }

    static Listed by(VrplibParts.Part format) {
      return Stream.of(values())
          .filter(listed -> format.word().matches(listed.names))
          .findFirst()
          .orElseThrow(() -> format.fault(Quote.of(format.value()) + " is not supported"));
    }
  }

  /**
   * Reads the coordinates, or the matrix.
   *
   * @param chosen the user's rounding, which goes before the file's
   * @param usual that for {@code EUC_2D}, where neither names one
   */
  static VrplibWays read(
      VrplibParts file,
      int size,
      @Nullable Rounding chosen,
      Rounding usual,
      Consumer<String> notes) {
    VrplibParts.Part type = file.require("EDGE_WEIGHT_TYPE");
    if (type.word().equals("EXPLICIT")) {
      if (chosen != null) {
        throw type.fault("is EXPLICIT, so there are no straight lines to round");
      }
      TravelMatrix matrix = new TravelMatrix(matrix(file, size), null);
      return new VrplibWays(drawnNodes(file, size), Map.of(TravelMatrix.DEFAULT, matrix));
    } else if (!type.word().matches("EUC_[23]D") && !FIXED_ROUNDINGS.containsKey(type.word())) {
      throw type.fault(
          Quote.of(type.value())
              + " is not supported; these are: EUC_2D, EUC_3D, EXACT_2D, FLOOR_2D, CEIL_2D, EXPLICIT");
    }
    VrplibParts.Part format = file.take("EDGE_WEIGHT_FORMAT");
    if (format != null && !format.word().equals("FUNCTION")) {
      throw format.fault("must be FUNCTION, unless EDGE_WEIGHT_TYPE is EXPLICIT");
    }
    // LKH-3 rounds to whole multiples of one over this.
    VrplibParts.Part scale = file.take("SCALE");
    if (scale != null && chosen == null) {
      List<Node> nodes = nodes(file, size, type);
      Rounding whole = FIXED_ROUNDINGS.getOrDefault(type.word(), Rounding.NEAREST);
      return new VrplibWays(
          nodes, whole.matricesFor(nodes, scale.number().number(0, "SCALE", SCALE)));
    }
    Rounding stated = stated(file, type);
    if (chosen == null && stated == null) {
      notes.accept(
          "distances are rounded by the rule \""
              + usual.label()
              + "\", as is usual for its TYPE; --rounding names another");
    }
    Rounding rounding = chosen != null ? chosen : Objects.requireNonNullElse(stated, usual);
    List<Node> nodes = nodes(file, size, type);
    return new VrplibWays(nodes, rounding.matricesFor(nodes));
  }

  private static @Nullable Rounding stated(VrplibParts file, VrplibParts.Part type) {
    VrplibParts.Part rounding = file.take("ROUNDING");
    try {
      return rounding == null
          ? FIXED_ROUNDINGS.get(type.word())
          : Rounding.named(rounding.value().toLowerCase(Locale.ROOT));
    } catch (BadInputException fault) {
      throw fault.at("ROUNDING");
    }
  }

  private static List<Node> nodes(VrplibParts file, int size, VrplibParts.Part type) {
    return nodes(file.require("NODE_COORD_SECTION"), size, type.word().endsWith("3D"));
  }

  private static List<Node> nodes(VrplibParts.Part section, int size, boolean high) {
    List<Node> nodes = new ArrayList<>();
    for (NumberRows.Row row : VrplibParts.rowsOf(section, size, high ? 3 : 2)) {
      Node flat = row.node();
      double z = high ? row.number(3, "z", Range.COORDINATE) : 0;
      nodes.add(new Node(flat.id(), flat.x(), flat.y(), z, List.of(), 1, 0));
    }
    return nodes;
  }

  /** Beside a matrix, coordinates only say where a report draws the nodes. */
  private static List<Node> drawnNodes(VrplibParts file, int size) {
    VrplibParts.Part given = file.take("NODE_COORD_SECTION");
    VrplibParts.Part shown = file.take("DISPLAY_DATA_SECTION");
    VrplibParts.Part section = shown != null ? shown : given;
    return section != null
        ? nodes(section, size, false)
        : IntStream.rangeClosed(1, size)
            .mapToObj(id -> Node.at(Integer.toString(id), 0, 0))
            .toList();
  }

  /** The numbers may be broken into lines anywhere. */
  private static double[][] matrix(VrplibParts file, int size) {
    VrplibParts.Part format = file.require("EDGE_WEIGHT_FORMAT");
    Listed listed = Listed.by(format);
    VrplibParts.Part section = file.require("EDGE_WEIGHT_SECTION");
    double[] entries =
        section.rows().stream().flatMapToDouble(line -> Arrays.stream(line.numbers())).toArray();
    int needed =
        listed == Listed.ALL ? size * size : size * (size + (listed.diagonal ? 1 : -1)) / 2;
    if (entries.length != needed) {
      throw section.fault(
          "needs %d numbers for a %s of %d nodes, but has %d"
              .formatted(needed, format.word(), size, entries.length));
    }
    double[][] matrix = new double[size][size];
    int taken = 0;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        if (listed.has(row, column)) {
          // Files fill the diagonal with anything.
          double entry = entries[taken++];
          matrix[row][column] =
              row == column ? 0 : Range.AMOUNT.check("an entry of EDGE_WEIGHT_SECTION", entry);
          if (listed != Listed.ALL) {
            matrix[column][row] = matrix[row][column];
          }
        }
      }
    }
    return matrix;
  }
}
