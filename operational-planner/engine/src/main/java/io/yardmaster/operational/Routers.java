package io.yardmaster.operational;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.operational.trips.TripRouter;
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

  private Routers() {}

  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  static Function<Timetable, Router> named(PlannerSettings settings) {
    var factory = BY_NAME.get(settings.planner());
    if (factory == null) {
      throw new BadInputException(
          "there is no planner \"%s\"; choose one of %s"
              .formatted(settings.planner(), String.join(", ", names())));
    }
    return timetable -> factory.apply(timetable, settings);
  }
}
