package io.yardmaster.model.message.internal;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one name of {@code --planner} stands for. Both planning services, and whatever checks their
 * input, ask this and never the name.
 *
 * @param sequencingEffort the share of its usual effort that the tactical planner spends
 * @param chargesBatteries if not, a vehicle with a battery gets no order
 * @param tokenPassing present for Token Passing, whose router chooses its own orders
 */
public record LivePlanner(
    String name,
    Routing routing,
    double sequencingEffort,
    boolean chargesBatteries,
    @Nullable Techniques tokenPassing) {
  /** How the operational planner finds routes. */
  public enum Routing {
    WINDOWED,
    STEPWISE,
    FIXED_TRIPS,
    REROUTED_TRIPS,
    REROUTED_AS_PUBLISHED,
    TOKEN_PASSING
  }

  private static final List<LivePlanner> PLAINLY_NAMED =
      List.of(
          new LivePlanner("default", Routing.WINDOWED, 1, true, null),
          new LivePlanner("fixed-route", Routing.FIXED_TRIPS, 1, false, null),
          // It is chosen for speed, so its sequences get no more time than its routes.
          new LivePlanner("pibt", Routing.STEPWISE, 0.01, true, null),
          new LivePlanner("reroute", Routing.REROUTED_TRIPS, 1, false, null),
          new LivePlanner("reroute-paper", Routing.REROUTED_AS_PUBLISHED, 1, false, null));

  /** All but Token Passing's, which are made of {@link Techniques}. */
  public static List<String> names() {
    return PLAINLY_NAMED.stream().map(LivePlanner::name).toList();
  }

  /** Refuses a name that no planner has. */
  public static LivePlanner named(String name) {
    LivePlanner planner = find(name);
    if (planner == null) {
      throw new BadInputException(
          "there is no planner \"%s\"; choose one of %s, tp, or tp with techniques such as tp+pt+te3"
              .formatted(name, String.join(", ", names())));
    }
    return planner;
  }

  /** Null for an unknown name, such as a program's own for a router of its own. */
  public static @Nullable LivePlanner find(String name) {
    Techniques techniques = Techniques.of(name);
    if (techniques != null) {
      return new LivePlanner(name, Routing.TOKEN_PASSING, 0, false, techniques);
    }
    return PLAINLY_NAMED.stream()
        .filter(planner -> planner.name.equals(name))
        .findFirst()
        .orElse(null);
  }

  /** Why it gives no order to a vehicle with a battery; null if it does. */
  public @Nullable String objectionToBatteries() {
    List<String> able =
        PLAINLY_NAMED.stream()
            .filter(LivePlanner::chargesBatteries)
            .map(LivePlanner::name)
            .toList();
    return chargesBatteries
        ? null
        : "only the planners " + String.join(" and ", able) + " charge batteries";
  }

  /** Why it cannot run on this layout with these starts; null if it can. */
  public @Nullable String objectionToLayout(Supplier<SiteGraph> graph) {
    return tokenPassing == null ? null : tokenPassing.objectionTo(graph.get());
  }

  /** Why it cannot plan an order of this form; null if it can. */
  public @Nullable String objectionTo(Order order, SiteGraph graph) {
    return tokenPassing == null ? null : tokenPassing.objectionTo(order, graph);
  }
}
