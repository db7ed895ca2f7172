package io.yardmaster.benchmarks.token;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** One cell of the paper's tables. */
record Published(Instance instance, String planner, Result result) {
  /** Table by table, and row by row. */
  static List<Published> all() {
    try (InputStream file = requireNonNull(Published.class.getResourceAsStream("paper.txt"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> row(line.split(" ", -1)))
          .toList();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static Stream<Published> row(String[] words) {
    int[] heading = Stream.of(words).limit(3).mapToInt(Integer::parseInt).toArray();
    return Stream.of(words)
        .skip(4)
        .map(cell -> cell.split("[:/]", -1))
        .map(
            cell ->
                new Published(
                    new Instance(heading[0], heading[1], heading[2], Integer.parseInt(cell[0])),
                    words[3],
                    new Result(Double.parseDouble(cell[1]), Double.parseDouble(cell[2]))));
  }
}
