package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.tactical.batch.Solver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The default solver on the X instances of Uchoa et al., and on those of Pessoa et al. */
@Command(
    name = "vrplib",
    description = "Capacitated routing and mixed fleets, against the best known solutions.")
public final class VrplibBenchmark implements Callable<Integer> {
  /** Every sixth of those with up to 400 customers. */
  private static final List<String> UNIFORM =
      List.of(
          "X-n101-k25",
          "X-n129-k18",
          "X-n157-k13",
          "X-n186-k15",
          "X-n214-k11",
          "X-n242-k48",
          "X-n270-k35",
          "X-n298-k31",
          "X-n327-k20",
          "X-n367-k17");

  /** One of each kind of fleet. */
  private static final List<String> MIXED =
      List.of("X115-HVRP", "X153-FSMFD", "X200-HD", "X256-FSMF", "X344-FSMD");

  @ParentCommand Bench bench;
  @Mixin Trials trials;

  @Option(names = "--seconds", description = "The time for each file (default: 30).")
  double seconds = 30;

  @Override
  public Integer call() {
    MarkdownTable table =
        new MarkdownTable("File", "Vehicles", "Best known", "Cost", "Over best known");
    run("vrplib/CVRP/", UNIFORM, table);
    run("vrplib/HFVRP/", MIXED, table);
    System.out.println(table);
    return 0;
  }

  private void run(String folder, List<String> all, MarkdownTable table) {
    List<String> names = trials.chosen(all);
    double gaps = 0;
    for (String name : names) {
      Problem problem = ProblemFile.read(bench.data(folder + name + ".vrp"));
      Plan.Summary best = bestKnown(name, problem, bench.data(folder + name + ".sol"));
      Plan.Summary plan = trials.solve(name, problem, Solver.DEFAULT, seconds);
      double gap = 100 * (plan.cost() / best.cost() - 1);
      gaps += gap;
      int leftOut = plan.orders() - plan.served();
      table.row(
          name,
          plan.vehicles(),
          best.vehicles(),
          MarkdownTable.decimal(plan.cost(), 0),
          MarkdownTable.decimal(gap, 2) + "%" + (leftOut > 0 ? ", " + leftOut + " left out" : ""));
    }
    if (!names.isEmpty()) {
      table.row(
          "These " + names.size(),
          "",
          "",
          "",
          "mean " + MarkdownTable.decimal(gaps / names.size(), 2) + "%");
    }
  }

  /** The published routes are measured as ours are, since the costs below them differ in scale. */
  private Plan.Summary bestKnown(String name, Problem problem, Path solution) {
    Map<String, List<StopId>> sequences = new HashMap<>();
    Line.allOf(InputText.read(solution).content())
        .filter(line -> line.text().matches("Route #\\d+:\\h*\\d.*"))
        .forEach(
            line -> {
              String[] words = line.text().split("[#:]\\h*", 3);
              sequences.put(words[1], stopsOf(new Line(line.number(), words[2]), problem));
            });
    Plan.Summary best = trials.judge(new Case(name, problem, 0, 0), "best-known", sequences);
    if (best.served() < best.orders()) {
      throw new BadInputException(
          solution + ": its routes do not serve every customer by the rules");
    }
    return best;
  }

  private static List<StopId> stopsOf(Line customers, Problem problem) {
    return Arrays.stream(customers.numbers())
        .mapToObj(
            customer ->
                new StopId(problem.site().nodes().get((int) customer).id(), StopKind.DELIVERY))
        .toList();
  }
}
