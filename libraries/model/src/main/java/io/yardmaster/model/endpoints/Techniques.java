package io.yardmaster.model.endpoints;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The techniques of Matsui's paper that a planner name such as {@code tp+pt+te3+ge+dpc2-100} adds
 * to Token Passing.
 *
 * @param pickupTimes {@code pt}: leave an order to a vehicle that would pick it up sooner
 * @param endpointWeight {@code te}: what a move onto a wanted endpoint counts for; 0 if paths may
 *     not pass endpoints
 * @param stationsAsParking {@code ge}: any endpoint is a parking place
 * @param dummyPaths {@code dp} or {@code dpc}
 * @param subgoals {@code sg}: reserve the way to the delivery only once at the pickup
 */
public record Techniques(
    boolean pickupTimes,
    int endpointWeight,
    boolean stationsAsParking,
    @Nullable DummyPaths dummyPaths,
    boolean subgoals) {

  private static final String BASE = "tp";
  private static final Pattern TECHNIQUE =
      Pattern.compile("pt|ge|sg|te(?<weight>\\d{1,9})|dpc?(?<tasks>\\d{1,9})-(?<moves>\\d{1,9})");

  /**
   * Further retreats that keep the end of a path off a node that an order needs.
   *
   * @param mostTasks the paper's T: how many tasks a vehicle may hold, retreats included
   * @param mostMoves the paper's P: how far one dummy path may lead
   * @param cancels whether a vehicle drops its dummy paths for a new order
   */
  public record DummyPaths(int mostTasks, int mostMoves, boolean cancels) {}

  /**
   * The techniques of a planner name; null if it does not name Token Passing.
   *
   * @throws BadInputException if it does, with techniques that are unknown or do not go together
   */
  public static @Nullable Techniques of(String planner) {
    if (!planner.equals(BASE) && !planner.startsWith(BASE + "+")) {
      return null;
    }
    try {
      return parse(Stream.of(planner.split("\\+", -1)).skip(1).toList());
    } catch (BadInputException fault) {
      throw fault.at("planner " + Quote.of(planner));
    }
  }

  private static Techniques parse(List<String> words) {
    Map<String, Matcher> byKind = new HashMap<>();
    for (String word : words) {
      Matcher technique = TECHNIQUE.matcher(word);
      if (!technique.matches()) {
        throw new BadInputException(
            "unknown technique "
                + Quote.of(word)
                + "; there are pt, te<W>, ge, dp<T>-<P>, dpc<T>-<P> and sg, as in tp+pt+te3+ge+dpc2-100");
      }
      Matcher earlier = byKind.put(word.substring(0, 2), technique);
      if (earlier != null) {
        throw new BadInputException(
            "%s and %s set the same technique; give one of them".formatted(earlier.group(), word));
      }
    }
    Matcher weighted = byKind.get("te");
    Matcher dummies = byKind.get("dp");
    if (dummies != null && byKind.containsKey("sg")) {
      throw new BadInputException(
          "sg does not go with "
              + dummies.group()
              + ": a dummy path follows a reserved delivery, which subgoals put off, and the paper excludes the pair");
    }
    return new Techniques(
        byKind.containsKey("pt"),
        weighted == null ? 0 : number(weighted, "weight", new Range(1, 1000), "the weight W"),
        byKind.containsKey("ge"),
        dummies == null ? null : dummyPaths(dummies),
        byKind.containsKey("sg"));
  }

  private static DummyPaths dummyPaths(Matcher word) {
    return new DummyPaths(
        number(word, "tasks", new Range(2, 1000), "T, which counts the order and its dummy paths,"),
        number(word, "moves", new Range(1, 1_000_000), "the length P"),
        word.group().startsWith("dpc"));
  }

  private static int number(Matcher word, String group, Range range, String name) {
    return (int) range.check(name, Integer.parseInt(word.group(group)));
  }

  public boolean passesEndpoints() {
    return endpointWeight > 0;
  }

  /** Why Token Passing with these techniques cannot run on a site, or null if it can. */
  public @Nullable String objectionTo(SiteGraph graph) {

    WellFormedness form = WellFormedness.of(graph);
    String weaker = form.faultWithStationsAsParking();
    String fault = stationsAsParking ? weaker : form.fault();
    return fault == null
        ? null
        : "Token Passing needs a well-formed site, but "
            + fault
            + (weaker == null ? "; add +ge to let vehicles park on stations" : "");
  }

  /** Why Token Passing cannot plan an order of this form, or null if it can. */
  public @Nullable String objectionTo(Order order, SiteGraph graph) {
    if (!order.hasShortForm()) {
      return "Token Passing plans a pickup and a delivery, or a visit, and no other list of stops; the default planner does";
    }
    for (OrderStop stop : order.stops()) {
      if (graph.node(stop.stop().node()) < 0) {
        return "Token Passing does not choose among the nodes of station "
            + Quote.of(stop.stop().node())
            + "; the default planner does";
      }
    }
    return null;
  }

  /**
   * As {@link #objectionTo(SiteGraph)} for a running site, without the vehicles that joined after
   * time 0. Those can be removed again, so the site neither stops nor rejects orders on their
   * account.
   */
  public @Nullable String objectionToFirstFleet(SiteGraph graph, IntToDoubleFunction joinedAt) {
    List<Vehicle> first =
        IntStream.range(0, graph.vehicleCount())
            .filter(vehicle -> joinedAt.applyAsDouble(vehicle) == 0)
            .mapToObj(graph.site().vehicles()::get)
            .toList();
    return objectionTo(
        first.size() == graph.vehicleCount()
            ? graph
            : new SiteGraph(graph.site().withVehicles(first)));
  }
}
