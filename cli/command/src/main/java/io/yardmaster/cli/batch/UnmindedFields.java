package io.yardmaster.cli.batch;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Tells of the fields of a site that slow its vehicles, but not those of a batch plan. */
final class UnmindedFields {
  private UnmindedFields() {}

  static void note(Path file, Problem problem, PrintWriter err) {
    Site site = problem.site();
    double fastest = site.vehicles().stream().mapToDouble(Vehicle::speed).max().orElse(0);
    List<String> fields = new ArrayList<>();
    if (site.lanes().stream()
        .anyMatch(lane -> lane.maxSpeed() != null && lane.maxSpeed() < fastest)) {
      fields.add("the lanes' maxSpeed");
    }
    if (site.nodes().stream().anyMatch(node -> node.crossSeconds() > 0)) {
      fields.add("the nodes' crossSeconds");
    }
    if (!fields.isEmpty()) {
      err.printf(
          "note: a batch plan does not count %s in %s%n",
          String.join(" or ", fields), Quote.printable(file.toString()));
    }
  }
}
