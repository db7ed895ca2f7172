package io.yardmaster.benchmarks.token;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.FileFaults;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import io.yardmaster.simulator.audit.TraceAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates and audits each run once. With a file, a benchmark that was stopped can go on. */
final class Runs {
  private static final String HEADER =
      "token-passing runs 1: table vehicles planner seed = makespan serviceTime";

  private final @Nullable Path file;
  private final Map<String, Result> known = new HashMap<>();

  Runs(@Nullable Path file) {
    this.file = file;
    if (file != null && Files.exists(file)) {
      known.putAll(InputText.read(file).parse(Runs::parse));
    } else {
      append(HEADER);
    }
  }

  private static Map<String, Result> parse(String content) {
    if (!content.startsWith(HEADER + "\n")) {
      throw new BadInputException("this benchmark did not write it; name a new file");
    }
    Map<String, Result> results = new HashMap<>();
    for (String line : content.lines().skip(1).toList()) {
      if (!line.matches(".+ = \\d+\\.\\d+ \\d+\\.\\d+")) {
        throw new BadInputException("not the result of a run: " + Quote.of(line));
      }
      String[] halves = line.split(" = ", -1);
      String[] figures = halves[halves.length - 1].split(" ", -1);
      results.put(
          halves[0], new Result(Double.parseDouble(figures[0]), Double.parseDouble(figures[1])));
    }
    return results;
  }

  /** Over the seeds from 0 on. */
  Result mean(Instance instance, String planner, int seeds) {
    return Result.mean(
        IntStream.range(0, seeds).mapToObj(seed -> result(instance, planner, seed)).toList());
  }

  private Result result(Instance instance, String planner, int seed) {
    // Without dummy paths, ge only admits more sites. So those rows share runs, and are equal in
    // the paper too.
    String behaviour = planner.contains("+dp") ? planner : planner.replace("+ge", "");
    String key = instance.table() + " " + instance.vehicles() + " " + behaviour + " " + seed;
    return known.computeIfAbsent(key, unused -> run(key, instance.scenario(planner, seed)));
  }

  private Result run(String key, Scenario scenario) {
    Outcome outcome = Simulation.run(scenario);
    if (!outcome.isComplete() || !outcome.refusals().isEmpty()) {
      throw new IllegalStateException(
          "run %s left %s orders, and had %s proposals refused"
              .formatted(key, outcome.unserved().size(), outcome.refusals().size()));
    }
    TraceAudit.check(scenario, outcome.trace());
    Result result = new Result(outcome.figures().makespan(), outcome.figures().meanServiceTime());
    append(key + " = " + result.makespan() + " " + result.serviceTime());
    return result;
  }

  private void append(String line) {
    if (file != null) {
      try {
        Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException fault) {
        throw FileFaults.explain(file, fault);
      }
    }
  }
}
