package io.yardmaster.cli.batch;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Rounding;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command reads a batch problem. It tells what was assumed, and what will not count. */
final class ProblemOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--rounding",
      paramLabel = "RULE",
      description =
          "Of straight lines: exact, nearest, dimacs, floor or ceil (default: the file's).")
  @Nullable String roundingName;

  Problem read(InputText text) {
    Rounding rounding = roundingName == null ? null : Rounding.named(roundingName);
    List<String> notes = new ArrayList<>();
    Problem problem = text.parse(content -> ProblemFile.parse(content, rounding, notes::add));
    noteDelays(problem.site(), notes);
    for (String note : notes) {
      spec.commandLine().getErr().println("note: " + Quote.printable(text.name()) + ": " + note);
    }
    return problem;
  }

  /** These slow the site's vehicles, but not those of a batch plan. */
  private static void noteDelays(Site site, List<String> notes) {
    double fastest = site.vehicles().stream().mapToDouble(Vehicle::speed).max().orElse(0);
    if (site.lanes().stream()
        .anyMatch(lane -> lane.maxSpeed() != null && lane.maxSpeed() < fastest)) {
      notes.add("a batch plan does not count the lanes' maxSpeed");
    }
    if (site.nodes().stream().anyMatch(node -> node.crossSeconds() > 0)) {
      notes.add("a batch plan does not count the nodes' crossSeconds");
    }
  }
}
