package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Range;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks the one dimension of VROOM's amounts that a plan has to mind. Any other must be one in
 * which every vehicle could carry all loads at once.
 */
final class VroomLoads {
  private static final List<String> AMOUNTS = List.of("amount", "delivery", "pickup");
  private static final int MOST_DIMENSIONS = 100;

  private final int dimensions;
  private int minded;

  /** The entries are read leniently here, and checked when they are read for good. */
  VroomLoads(JsonNode problem) {
    dimensions = problem.path("vehicles").path(0).path("capacity").size();
    Limits.requireAtMost(dimensions, MOST_DIMENSIONS, "dimensions of capacity");
    int[] binding = IntStream.range(0, dimensions).filter(each -> mayBind(problem, each)).toArray();
    if (binding.length > 1) {
      throw new BadInputException(
          "a \"capacity\" of several dimensions is not supported, and "
              + binding.length
              + " of them can limit this plan");
    } else if (binding.length == 1) {
      minded = binding[0];
    }
  }

  private static boolean mayBind(JsonNode problem, int dimension) {
    double total =
        Stream.of("jobs", "shipments")
            .flatMap(list -> problem.path(list).valueStream())
            .flatMap(task -> AMOUNTS.stream().map(task::path))
            .mapToDouble(amounts -> amounts.path(dimension).asDouble())
            .sum();
    return problem
        .path("vehicles")
        .valueStream()
        .anyMatch(vehicle -> vehicle.path("capacity").path(dimension).asDouble() < total);
  }

  /** The minded entry of a list of amounts; 0 if there is no list. */
  double of(Fields owner, String name) {
    List<Double> amounts =
        owner.list(name, MOST_DIMENSIONS, entry -> VroomJson.number(entry, Range.AMOUNT));
    if (amounts.size() != dimensions && (!amounts.isEmpty() || name.equals("capacity"))) {
      throw new BadInputException(
          "\"%s\" has %d entries, but the first vehicle's \"capacity\" has %d"
              .formatted(name, amounts.size(), dimensions));
    }
    return amounts.isEmpty() ? 0 : amounts.get(minded);
  }
}
