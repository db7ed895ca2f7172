package io.yardmaster.operational;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.operational.token.TokenRouter;
import io.yardmaster.operational.trips.TripRouter;
import io.yardmaster.path.state.SiteState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The planners that {@code --planner} can name. */
public final class Routers {
  private static final Map<String, BiFunction<Timetable, PlannerSettings, Router>> BY_NAME =
      new TreeMap<>(
          Map.of(
              "default",
              RollingRouter::windowed,
              "pibt",
              RollingRouter::stepwise,
              "fixed-route",
              (timetable, settings) -> new TripRouter(timetable, 0),
              "reroute",
              (timetable, settings) -> new TripRouter(timetable, settings.maxAlternatives())));

  private static final String NO_BATTERIES = "only the planners default and pibt charge batteries";

  private Routers() {}

  /** All but Token Passing's, which are made of {@link Techniques}. */
  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** Refuses, with a {@link BadInputException}, a site that the named planner cannot run on. */
  public static void checkSite(PlannerSettings settings, Site site) {
    Techniques techniques = Techniques.of(settings.planner());
    String objection = techniques == null ? null : techniques.objectionTo(new SiteGraph(site));
    if (!settings.chargesBatteries()
        && site.vehicles().stream().anyMatch(vehicle -> vehicle.battery() != null)) {
      objection = NO_BATTERIES;
    }
    if (objection != null) {
      throw new BadInputException(objection).at("site " + Quote.of(site.id()));
    }
  }

  /**
   * What {@link #checkSite} would have said of the vehicles of a live site, by their numbers. The
   * path service lets them join, as it does not know the planner.
   */
  static Map<Integer, String> misfits(PlannerSettings settings, SiteState state) {
    Site site = state.graph().site();
    Techniques techniques = Techniques.of(settings.planner());
    List<Vehicle> bare =
        site.vehicles().stream().map(vehicle -> vehicle.withBattery(null)).toList();
    String objection =
        techniques == null ? null : techniques.objectionTo(new SiteGraph(site.withVehicles(bare)));
    Map<Integer, String> reasons = new HashMap<>();
    for (int vehicle = 0; vehicle < bare.size(); vehicle++) {
      if (state.batteries().has(vehicle) && !settings.chargesBatteries()) {
        reasons.put(vehicle, "it gets no orders, as " + NO_BATTERIES);
      } else if (objection != null && state.table().of(vehicle).joinedAt() > 0) {
        reasons.put(vehicle, "with the added vehicles, orders may go unserved: " + objection);
      }
    }
    return reasons;
  }

  static Function<Timetable, Router> named(PlannerSettings settings) {
    Techniques techniques = Techniques.of(settings.planner());
    if (techniques != null) {
      return timetable -> new TokenRouter(timetable, techniques);
    }
    var factory = BY_NAME.get(settings.planner());
    if (factory == null) {
      throw new BadInputException(
          "there is no planner \"%s\"; choose one of %s, tp, or tp with techniques such as tp+pt+te3"
              .formatted(settings.planner(), String.join(", ", names())));
    }
    return timetable -> factory.apply(timetable, settings);
  }
}
