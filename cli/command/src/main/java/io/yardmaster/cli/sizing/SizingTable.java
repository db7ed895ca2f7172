package io.yardmaster.cli.sizing;

import io.yardmaster.model.io.CsvWriter;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.simulator.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A comparison's trials, for a terminal and for a spreadsheet. */
public final class SizingTable {
  private static final int LONGEST_BAR = 24;
  private static final String COLUMNS = "  %8s  %9s  %8s  %8s  %9s  %10s  %s";

  private SizingTable() {}

  /** A row for each trial, with its mean service time plotted as a bar, and then the answer. */
  public static String asText(Sizing sizing) {
    List<Trial> trials = sizing.trials();
    int width = trials.stream().mapToInt(trial -> trial.planner().length()).max().orElse(0);
    String row = "%-" + Math.max(width, "Planner".length()) + "s" + COLUMNS;
    double longest =
        trials.stream()
            .filter(trial -> trial.figures() != null)
            .mapToDouble(trial -> trial.result().meanServiceTime())
            .max()
            .orElse(0);
    List<String> lines = new ArrayList<>();
    lines.add(
        row.formatted(
            "Planner",
            "Vehicles",
            "Delivered",
            "Mean",
            "p95",
            "Makespan",
            "Tardiness",
            "Mean service time"));
    for (Trial trial : trials) {
      Outcome.Figures figures = trial.figures();
      lines.add(
          figures == null
              ? row.formatted(
                  trial.planner(),
                  trial.vehicles(),
                  "-",
                  "-",
                  "-",
                  "-",
                  "-",
                  "not run: " + trial.refusal())
              : row.formatted(
                  trial.planner(),
                  trial.vehicles(),
                  figures.delivered() + "/" + figures.orders(),
                  seconds(figures.meanServiceTime()),
                  seconds(figures.p95ServiceTime()),
                  seconds(figures.makespan()),
                  seconds(figures.tardiness()),
                  "#".repeat((int) Math.round(LONGEST_BAR * figures.meanServiceTime() / longest))));
    }
    lines.add("");
    lines.addAll(sizing.answer());
    return lines.stream().map(Quote::printable).collect(Collectors.joining("\n"));
  }

  public static void writeCsv(Sizing sizing, Appendable out) throws IOException {
    CsvWriter csv = new CsvWriter(out);
    csv.row(
        "planner",
        "vehicles",
        "orders",
        "delivered",
        "meanServiceTime",
        "p95ServiceTime",
        "makespan",
        "tardiness",
        "refusal");
    for (Trial trial : sizing.trials()) {
      Outcome.Figures figures = trial.figures();
      if (figures == null) {
        csv.row(
            trial.planner(), trial.vehicles(), null, null, null, null, null, null, trial.refusal());
      } else {
        csv.row(
            trial.planner(),
            trial.vehicles(),
            figures.orders(),
            figures.delivered(),
            figures.meanServiceTime(),
            figures.p95ServiceTime(),
            figures.makespan(),
            figures.tardiness(),
            null);
      }
    }
  }

  private static String seconds(double value) {
    return String.format(Locale.ROOT, "%.1f s", value);
  }
}
