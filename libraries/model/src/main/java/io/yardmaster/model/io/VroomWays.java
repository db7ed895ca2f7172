package io.yardmaster.model.io;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The matrices of a VROOM problem, its locations, and the {@link TravelMatrix} of each vehicle. */
final class VroomWays {
  static final String DEFAULT_PROFILE = "car";

  /** The start of a vehicle that has none: it is no way from any location. */
  private static final String ANYWHERE = "anywhere";

  private static final List<String> TABLES = List.of("durations", "distances", "costs");
  private static final long MOST_ENTRIES =
      2L * ProblemValidator.MAX_USED_NODES * ProblemValidator.MAX_USED_NODES;

  /**
   * How one vehicle travels. A plan has one length for each leg, which is here a sum of the
   * profile's tables by these weights. Its seconds are the profile's over the speed factor.
   */
  record Travel(
      String profile, double speedFactor, double perSecond, double perMetre, double perCost) {}

  private final Map<String, Map<String, double[][]>> profiles = new HashMap<>();
  private final Map<Travel, String> names = new LinkedHashMap<>();
  private final Map<String, Node> drawn = new HashMap<>();
  private int size = -1;
  private boolean anywhereIsUsed;

  VroomWays(Fields problem) {
    if (problem.has("matrix")) {
      profiles.put(DEFAULT_PROFILE, Map.of("durations", table(problem, "matrix")));
    }
    profiles.putAll(
        ProblemJson.byName(problem, "matrices", value -> tables(Fields.of(value, TABLES))));
    if (profiles.isEmpty()) {
      throw new BadInputException(
          "\"matrices\" is missing; asking a routing server for the ways between coordinates is not supported");
    }
  }

  private Map<String, double[][]> tables(Fields profile) {
    profile.value("durations");
    return TABLES.stream()
        .filter(profile::has)
        .collect(Collectors.toMap(name -> name, name -> table(profile, name)));
  }

  private double[][] table(Fields owner, String name) {
    int rows = owner.value(name).size();
    if (size >= 0 && rows != size) {
      throw new BadInputException(
          "\"" + name + "\" has " + rows + " rows, but an earlier matrix has " + size);
    }
    size = rows;
    return ProblemJson.table(owner, name, size);
  }

  boolean has(String profile, String table) {
    Map<String, double[][]> tables = profiles.get(profile);
    if (tables == null) {
      throw new BadInputException("\"matrices\" has none for the profile " + Quote.of(profile));
    }
    return tables.containsKey(table);
  }

  /**
   * The node at an index, which is drawn at the coordinates beside it; null if there is neither.
   */
  @Nullable String node(Fields owner, String coordinates) {
    String index = coordinates + "_index";
    if (!owner.has(index) && !owner.has(coordinates)) {
      return null;
    }
    owner.value(index);
    String id = Integer.toString(owner.integer(index, 0, size - 1, 0));
    List<Double> point =
        owner.list(coordinates, 3, entry -> VroomJson.number(entry, Range.COORDINATE));
    if (point.size() >= 2) {
      drawn.put(id, Node.at(id, point.get(0), point.get(1)));
    }
    return id;
  }

  String anywhere() {
    anywhereIsUsed = true;
    return ANYWHERE;
  }

  /** The name of the matrix for this way of travelling. */
  String nameOf(Travel travel) {
    String name = names.computeIfAbsent(travel, key -> "travel-" + (names.size() + 1));
    Limits.requireAtMost(
        (long) names.size() * size * size,
        MOST_ENTRIES,
        "matrix entries, with one matrix for each profile, speed_factor and costs");
    return name;
  }

  /** To be called once all vehicles and tasks are read, like {@link #matrices}. */
  List<Node> nodes() {
    return Stream.concat(
            IntStream.range(0, size).mapToObj(Integer::toString),
            Stream.of(ANYWHERE).filter(id -> anywhereIsUsed))
        .map(id -> drawn.getOrDefault(id, Node.at(id, 0, 0)))
        .toList();
  }

  Map<String, TravelMatrix> matrices() {
    Map<String, TravelMatrix> matrices = new HashMap<>();
    names.forEach((travel, name) -> matrices.put(name, matrixOf(travel)));
    return matrices;
  }

  private TravelMatrix matrixOf(Travel travel) {
    Map<String, double[][]> tables = requireNonNull(profiles.get(travel.profile));
    double[][] times = blank();
    add(tables.get("durations"), 1 / travel.speedFactor, times);
    if (travel.perSecond == 1 && travel.perMetre == 0) {
      return new TravelMatrix(times, null);
    }
    double[][] lengths = blank();
    add(times, travel.perSecond, lengths);
    add(tables.get("distances"), travel.perMetre, lengths);
    add(tables.get("costs"), travel.perCost, lengths);
    return new TravelMatrix(lengths, times);
  }

  private double[][] blank() {
    int nodes = size + (anywhereIsUsed ? 1 : 0);
    return new double[nodes][nodes];
  }

  private void add(double @Nullable [][] table, double weight, double[][] sum) {
    for (int from = 0; table != null && weight > 0 && from < size; from++) {
      for (int to = 0; to < size; to++) {
        sum[from][to] += weight * table[from][to];
      }
    }
  }
}
