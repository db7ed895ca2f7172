package io.yardmaster.cli.sizing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.validation.Quote;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How many vehicles are enough, by the trials. Only those that finished their work count.
 *
 * @param trials by planner, and then by rising fleet
 * @param target seconds within which 95% of the orders must be served; if absent, a fleet is enough
 *     when its mean service time is within a tenth of its planner's best
 */
public record Sizing(List<Trial> trials, @Nullable Double target) {
  private static final double NEAR_BEST = 1.1;
  private static final Comparator<Trial> BY_MEAN =
      Comparator.comparingDouble(trial -> trial.result().meanServiceTime());

  /** For each planner that has one, its smallest fleet that is enough. */
  public List<Trial> enough() {
    return asksForSize()
        ? planners().stream().flatMap(planner -> enough(planner).stream()).toList()
        : List.of();
  }

  public boolean isAnswered() {
    return planners().stream().anyMatch(planner -> enough(planner).isPresent());
  }

  /** A few sentences. */
  public List<String> answer() {
    if (!asksForSize()) {
      return List.of(
          trials.stream()
              .filter(Trial::complete)
              .min(BY_MEAN)
              .map(
                  best ->
                      "With %s, %s has the least mean service time: %s."
                          .formatted(fleet(best), best.planner(), mean(best)))
              .orElse("No planner delivered every order."));
    }
    return planners().stream()
        .map(
            planner ->
                (planners().size() > 1 ? planner + ": " : "") + need(planner) + lateness(planner))
        .toList();
  }

  public ObjectNode toJson() {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode json = Json.object();
    json.set("trials", mapper.valueToTree(trials));
    ArrayNode enough = json.putArray("enough");
    enough()
        .forEach(
            trial ->
                enough
                    .addObject()
                    .put("planner", trial.planner())
                    .put("vehicles", trial.vehicles()));
    return json.set("answer", mapper.valueToTree(answer()));
  }

  /** Else planners alone are compared. */
  private boolean asksForSize() {
    return target != null
        || trials.stream().anyMatch(trial -> trial.vehicles() != trials.get(0).vehicles());
  }

  private Optional<Trial> enough(String planner) {
    Optional<Trial> best = complete(planner).min(BY_MEAN);
    return complete(planner)
        .filter(
            trial ->
                target != null
                    ? trial.result().p95ServiceTime() <= target
                    : trial.result().meanServiceTime()
                        <= NEAR_BEST * best.orElseThrow().result().meanServiceTime())
        .findFirst();
  }

  private String need(String planner) {
    Trial best = complete(planner).min(BY_MEAN).orElse(null);
    if (best == null) {
      return "No fleet that was tried delivered every order.";
    }
    Trial enough = enough(planner).orElse(null);
    if (target != null) {
      String promise = "serves 95% of the orders within " + Quote.number(target) + " s";
      return enough == null
          ? "No fleet that was tried " + promise + "."
          : "The smallest fleet tried that " + promise + " has " + fleet(enough) + ".";
    }
    int largest = trials.stream().mapToInt(Trial::vehicles).max().orElseThrow();
    if (requireNonNull(enough).vehicles() == largest) {
      return "Service is best with the largest fleet tried, %s, at a mean of %s. More may help."
          .formatted(fleet(enough), mean(enough));
    }
    return "With %s the mean service time is %s, and no larger fleet tried cuts that by a tenth."
        .formatted(fleet(enough), mean(enough));
  }

  private String lateness(String planner) {
    if (complete(planner).allMatch(trial -> trial.result().tardiness() == 0)) {
      return "";
    }
    return complete(planner)
        .filter(trial -> trial.result().tardiness() == 0)
        .findFirst()
        .map(trial -> " The smallest with no late order has " + trial.vehicles() + ".")
        .orElse(" Every fleet has late orders.");
  }

  private List<String> planners() {
    return trials.stream().map(Trial::planner).distinct().toList();
  }

  private Stream<Trial> complete(String planner) {
    return trials.stream().filter(trial -> trial.complete() && trial.planner().equals(planner));
  }

  private static String fleet(Trial trial) {
    return trial.vehicles() + (trial.vehicles() == 1 ? " vehicle" : " vehicles");
  }

  private static String mean(Trial trial) {
    return String.format(Locale.ROOT, "%.1f s", trial.result().meanServiceTime());
  }
}
