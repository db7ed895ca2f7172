package io.yardmaster.benchmarks.routing;

import static java.util.Objects.requireNonNull;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.CpuClock;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Other solvers beside ours, which gets only a tenth of the time that jsprit took. */
@Command(
    name = "routing-peers",
    description = "jsprit, OR-Tools and VROOM beside the default solver.")
public final class PeerBenchmark implements Callable<Integer> {
  private static final String OURS = "Ours, in a tenth of jsprit's time";

  private record Run(Case instance, Plan.Summary plan, double seconds) {}

  @ParentCommand Bench bench;
  @Mixin Trials trials;

  @Option(names = "--seconds", description = "Processor time for a peer on each file (default: 5).")
  double seconds = 5;

  @Option(names = "--vroom", paramLabel = "BINARY", description = "Run VROOM too.")
  @Nullable Path vroom;

  @Override
  public Integer call() {
    Peer jsprit = new JspritPeer();
    List<Peer> peers = new ArrayList<>(List.of(jsprit, new OrToolsPeer()));
    if (vroom != null) {
      peers.add(new VroomPeer(vroom));
    }
    MarkdownTable table =
        new MarkdownTable(
            "Set",
            "Solver",
            "CPU s a file",
            "All served, by the best known fleet",
            "Mean gap on those",
            "Worst",
            "As good as jsprit");
    for (List<String> names : List.of(Case.CORDEAU, Case.LI_LIM)) {
      Map<String, List<Run>> runs = new LinkedHashMap<>();
      for (Case each : trials.cases(bench, names)) {
        Peer.requireShortOrders(each);
        warmUp(each);
        for (Peer peer : peers) {
          Peer.Result result = peer.solve(each.problem(), seconds);
          Plan.Summary plan = trials.judge(each, peer.name(), result.sequences());
          if (peer.equals(jsprit)) {
            runs.computeIfAbsent(OURS, name -> new ArrayList<>())
                .add(ours(each, result.cpuSeconds() / 10));
          }
          runs.computeIfAbsent(peer.name(), name -> new ArrayList<>())
              .add(new Run(each, plan, result.cpuSeconds()));
        }
      }
      String set = names.equals(Case.CORDEAU) ? "Cordeau" : "Li & Lim";
      runs.forEach(
          (name, own) -> addRow(table, set, name, own, requireNonNull(runs.get(jsprit.name()))));
    }
    System.out.println(table);
    return 0;
  }

  /** Has our code compiled, as jsprit's is by its trial run. */
  private static void warmUp(Case instance) {
    new BatchRun(instance.problem(), SolveOptions.of(Solver.DEFAULT, Limit.iterations(5000)))
        .solve();
  }

  private Run ours(Case instance, double limit) {
    double began = CpuClock.seconds();
    Plan.Summary plan = trials.solve(instance.name(), instance.problem(), Solver.DEFAULT, limit);
    return new Run(instance, plan, CpuClock.seconds() - began);
  }

  private static void addRow(
      MarkdownTable table, String set, String name, List<Run> runs, List<Run> jsprit) {
    DoubleSummaryStatistics gaps =
        runs.stream()
            .filter(run -> run.instance.hasBestFleet(run.plan))
            .mapToDouble(run -> run.instance.gap(run.plan))
            .summaryStatistics();
    long asGood =
        IntStream.range(0, runs.size())
            .filter(i -> !BatchRun.beats(jsprit.get(i).plan, runs.get(i).plan))
            .count();
    table.row(
        set,
        name,
        runs.stream().mapToDouble(Run::seconds).average().orElse(0),
        gaps.getCount() + " of " + runs.size(),
        gaps.getCount() == 0 ? "" : MarkdownTable.decimal(gaps.getAverage(), 2) + "%",
        gaps.getCount() == 0 ? "" : MarkdownTable.decimal(gaps.getMax(), 2) + "%",
        asGood + " of " + runs.size());
  }
}
