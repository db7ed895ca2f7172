package io.yardmaster.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.simulator.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A simulation's outcome, for people and for programs. */
record Summary(Outcome outcome) {
  private static final int MOST_LISTED = 20;

  String asJson() {
    ObjectMapper mapper =
        new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);
    ObjectNode json = mapper.valueToTree(outcome.figures());
    json.put("refusedProposals", outcome.refusals().size());
    json.set(
        "refusedEvents",
        mapper.valueToTree(outcome.refusedIncidents().stream().map(Summary::describe).toList()));
    json.set("unserved", mapper.valueToTree(outcome.unserved()));
    json.set("stuck", mapper.valueToTree(outcome.stuck()));
    return json.toString();
  }

  String asText() {
    Outcome.Figures figures = outcome.figures();
    List<String> lines = new ArrayList<>();
    lines.add(row("Delivered", "%d of %d orders", figures.delivered(), figures.orders()));
    lines.add(row("Makespan", "%.1f s", figures.makespan()));
    lines.add(
        row(
            "Service time",
            "mean %.2f s, p95 %.1f s, longest %.1f s",
            figures.meanServiceTime(),
            figures.p95ServiceTime(),
            figures.maxServiceTime()));
    lines.add(row("Tardiness", "%.1f s", figures.tardiness()));
    Double lowest = figures.lowestCharge();
    if (lowest != null) {
      lines.add(row("Lowest charge", "%.0f%%", 100 * lowest));
    }
    lines.add(
        row(
            "Planning",
            "mean %.2f ms a tick, p99 %.1f ms, over %d ticks",
            figures.planningMillisPerTick().mean(),
            figures.planningMillisPerTick().p99(),
            figures.ticks()));
    addSection(lines, "Not delivered", outcome.unserved().stream().map(Summary::describe).toList());
    addSection(
        lines,
        "Events refused",
        outcome.refusedIncidents().stream().map(Summary::describe).toList());
    addSection(lines, "Stuck", outcome.stuck().stream().map(Summary::describe).toList());
    return lines.stream().map(Quote::printable).collect(Collectors.joining("\n"));
  }

  /** One line on why the work is not finished. */
  String shortfall() {
    List<Outcome.Unserved> left =
        outcome.unserved().stream().filter(order -> order.state() != OrderState.WITHDRAWN).toList();
    return "%s of %s orders were not delivered; the first is %s"
        .formatted(left.size(), outcome.figures().orders(), describe(left.get(0)));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String row(String name, String format, Object... values) {
    return "%-14s".formatted(name) + String.format(Locale.ROOT, format, values);
  }

  private static void addSection(List<String> lines, String heading, List<String> entries) {
    if (!entries.isEmpty()) {
      lines.addAll(List.of("", heading + ":"));
      entries.stream().limit(MOST_LISTED).forEach(entry -> lines.add("  " + entry));
    }
    if (entries.size() > MOST_LISTED) {
      lines.add("  and " + (entries.size() - MOST_LISTED) + " more; --json lists them all");
    }
  }

  private static String describe(Outcome.Unserved order) {
    String state = Fields.spelling(order.state()).replace('_', ' ');
    return "order " + Quote.of(order.order()) + " (" + state + "): " + order.reason();
  }

  private static String describe(Fact.IncidentRefused refused) {
    Incident.Origin origin = refused.incident().origin();
    return (origin == null ? "" : Quote.of(origin.id()) + " ")
        + "at "
        + Quote.number(refused.incident().at())
        + ": "
        + refused.reason();
  }

  private static String describe(Wait wait) {
    String next = wait.atNode() == null ? "" : ", waiting to enter " + Quote.of(wait.atNode());
    return "vehicle "
        + Quote.of(wait.vehicle())
        + " on node "
        + Quote.of(wait.node())
        + next
        + ": "
        + wait.reason();
  }
}
