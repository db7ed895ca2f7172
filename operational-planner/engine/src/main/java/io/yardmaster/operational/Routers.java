package io.yardmaster.operational;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.internal.LivePlanner;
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
import java.util.function.Function;

/** The planners that {@code --planner} can name. */
public final class Routers {

  private Routers() {}

  /** All but Token Passing's, which are made of {@link Techniques}. */
  public static List<String> names() {
    return LivePlanner.names();
  }

  /** Refuses, with a {@link BadInputException}, a site that the named planner cannot run on. */
  public static void checkSite(PlannerSettings settings, Site site) {
    LivePlanner planner = LivePlanner.named(settings.planner());
    String objection = planner.objectionToLayout(() -> new SiteGraph(site));
    if (!planner.chargesBatteries()
        && site.vehicles().stream().anyMatch(vehicle -> vehicle.battery() != null)) {
      objection = planner.objectionToBatteries();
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
    LivePlanner planner = LivePlanner.named(settings.planner());
    List<Vehicle> bare =
        site.vehicles().stream().map(vehicle -> vehicle.withBattery(null)).toList();
    String objection = planner.objectionToLayout(() -> new SiteGraph(site.withVehicles(bare)));
    Map<Integer, String> reasons = new HashMap<>();
    for (int vehicle = 0; vehicle < bare.size(); vehicle++) {
      if (state.batteries().has(vehicle) && !planner.chargesBatteries()) {
        reasons.put(vehicle, "it gets no orders, as " + planner.objectionToBatteries());
      } else if (objection != null && state.table().of(vehicle).joinedAt() > 0) {
        reasons.put(vehicle, "with the added vehicles, orders may go unserved: " + objection);
      }
    }
    return reasons;
  }

  static Function<Timetable, Router> named(PlannerSettings settings) {
    LivePlanner planner = LivePlanner.named(settings.planner());
    return timetable ->
        switch (planner.routing()) {
          case WINDOWED -> RollingRouter.windowed(timetable, settings);
          case STEPWISE -> RollingRouter.stepwise(timetable, settings);
          case FIXED_TRIPS -> new TripRouter(timetable, 0);
          case REROUTED_TRIPS -> new TripRouter(timetable, settings.maxAlternatives(), true);
          case REROUTED_AS_PUBLISHED ->
              new TripRouter(timetable, settings.maxAlternatives(), false);
          case TOKEN_PASSING -> new TokenRouter(timetable, requireNonNull(planner.tokenPassing()));
        };
  }
}
