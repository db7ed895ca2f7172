package io.yardmaster.operational;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.path.state.Itinerary;
import java.util.ArrayList;
import java.util.List;

/** Finds what a timetable changes in the reservation table. */
final class RouteChanges {
  private RouteChanges() {}

  /** For each vehicle whose plan differs, its steps from the first difference on. */
  static List<Route> of(Timetable timetable) {
    List<Route> routes = new ArrayList<>();
    Situation situation = timetable.situation();
    for (int vehicle = 0; vehicle < situation.vehicleCount(); vehicle++) {
      Itinerary reserved = situation.site().table().of(vehicle);
      TimedPath path = timetable.path(vehicle);
      int same = countUnchanged(situation, path, reserved);
      long first = reserved.released() + same;
      if (same < path.size() || first < reserved.reserved()) {
        routes.add(
            new Route(situation.graph().vehicleId(vehicle), first, steps(situation, path, same)));
      }
    }
    return routes;
  }

  private static int countUnchanged(Situation situation, TimedPath path, Itinerary reserved) {
    int limit = (int) Math.min(path.size(), reserved.reserved() - reserved.released());
    for (int step = 0, stop = 0; step < limit; step++) {
      long number = reserved.released() + step;
      Step old = reserved.step(number);
      boolean alike =
          path.moves(step)
              ? old.moves() && reserved.nodeAfter(number) == situation.graph().head(path.arc(step))
              : situation.goals(path.vehicle()).id(stop++).equals(old.stop());
      if (!alike || old.start() != situation.toClock(path.start(step))) {
        return step;
      }
    }
    return limit;
  }

  private static List<Step> steps(Situation situation, TimedPath path, int from) {
    SiteGraph graph = situation.graph();
    Goals goals = situation.goals(path.vehicle());
    List<Step> steps = new ArrayList<>(path.size() - from);
    for (int step = 0, stop = 0; step < path.size(); stop += path.moves(step++) ? 0 : 1) {
      if (step >= from) {
        boolean moves = path.moves(step);
        steps.add(
            new Step(
                graph.nodeId(moves ? graph.head(path.arc(step)) : goals.node(stop)),
                situation.toClock(path.start(step)),
                situation.toClock(path.end(step)),
                moves ? null : goals.id(stop)));
      }
    }
    return steps;
  }
}
