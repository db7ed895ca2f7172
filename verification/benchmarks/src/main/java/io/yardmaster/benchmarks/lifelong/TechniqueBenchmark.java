package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Technique;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Each technique of the default planner, on and off, on a generated case of the kind it is for. */
@Command(name = "techniques", description = "What each technique of the default planner adds.")
public final class TechniqueBenchmark implements Runnable {
  @Option(names = "--seeds", description = "Runs of each case (3).")
  int seeds = 3;

  @Option(names = "--only", split = ",", description = "Techniques, in capitals (all).")
  Set<Technique> only = EnumSet.allOf(Technique.class);

  private enum Measure {
    SERVICE_TIME(Outcome.Figures::meanServiceTime),
    LONGEST_SERVICE_TIME(Outcome.Figures::maxServiceTime),
    TARDINESS(Outcome.Figures::tardiness),
    MS_A_TICK(figures -> figures.planningMillisPerTick().mean());

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final ToDoubleFunction<Outcome.Figures> of;

    Measure(ToDoubleFunction<Outcome.Figures> of) {
      this.of = of;
    }
  }

  private final MarkdownTable table =
      new MarkdownTable("Technique", "Case", "Figure", "With", "Without", "Without over with");

  @Override
  public void run() {
    Runs.warmUp(PlannerSettings.DEFAULT);
    compare(
        Technique.ANNEALING,
        "30 vehicles, 2 orders a second",
        Measure.SERVICE_TIME,
        seed -> floor(30, OrderStream.of(300, 2), seed));
    compare(
        Technique.INTERLEAVING,
        "The same, capacity 3",
        Measure.SERVICE_TIME,
        seed -> Runs.withCapacity(floor(30, OrderStream.of(300, 2), seed), 3));
    compare(
        Technique.PLACEMENT,
        "40 vehicles, 0.7 a second",
        Measure.SERVICE_TIME,
        seed -> floor(40, OrderStream.of(300, 0.7), seed));
    compare(
        Technique.REPAIR,
        "80 vehicles, 4 a second",
        Measure.SERVICE_TIME,
        seed -> floor(80, OrderStream.of(400, 4), seed));

    compare(
        Technique.FEEDBACK,
        "40 vehicles, 1 a second, due in 45 s or rejected, 20% of moves late",
        Measure.TARDINESS,
        TechniqueBenchmark::unpunctual);
    compare(
        Technique.AGEING,
        "3 vehicles at the limit of their capacity",
        Measure.LONGEST_SERVICE_TIME,
        seed ->
            floor(3, OrderStream.of(900, 0.125), seed)
                .withSettings(PlannerSettings.DEFAULT.withEffort(0.1)));
    compare(
        Technique.PARALLEL,
        "400 vehicles on 5,600 cells",
        Measure.MS_A_TICK,
        seed ->
            Runs.generated(Warehouse.ofAbout(5600, 400), OrderStream.of(800, 20).withSeed(seed)));
    System.out.println(table);
  }

  private static Scenario floor(int vehicles, OrderStream stream, long seed) {
    return Runs.generated(Warehouse.ofAbout(700, vehicles).withSeed(seed), stream.withSeed(seed));
  }

  private static Scenario unpunctual(long seed) {
    Scenario tight = floor(40, OrderStream.of(250, 1).withDeadlineSeconds(45.0), seed);
    List<Order> orders =
        tight.orders().stream()
            .map(
                order ->
                    Order.named(order.id())
                        .release(order.release())
                        .pickup(order.pickup())
                        .delivery(order.delivery())
                        .onLate(OnLate.REJECT)
                        .build())
            .toList();
    return Scenario.of(tight.site().withSpacing(Spacing.CLEAR), orders).withDelayProbability(0.2);
  }

  private void compare(
      Technique technique, String name, Measure measure, LongFunction<Scenario> cases) {
    if (!only.contains(technique)) {
      return;
    }
    double with = 0;
    double without = 0;
    for (long seed = 1; seed <= seeds; seed++) {
      Scenario scenario = cases.apply(seed);
      PlannerSettings reduced = scenario.settings().leavingOut(Set.of(technique.label()));
      with += measure.of.applyAsDouble(Runs.audited(scenario)) / seeds;
      without += measure.of.applyAsDouble(Runs.audited(scenario.withSettings(reduced))) / seeds;
    }
    table.row(
        technique.label(),
        name,
        measure.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        MarkdownTable.decimal(with, 1),
        MarkdownTable.decimal(without, 1),
        MarkdownTable.decimal(without / with, 3));
  }
}
