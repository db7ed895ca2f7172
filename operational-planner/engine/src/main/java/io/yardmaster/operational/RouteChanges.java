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
      List<Step> steps = steps(situation, timetable.path(vehicle));
      int same = 0;
      while (same < steps.size()
          && reserved.released() + same < reserved.reserved()
          && steps.get(same).equals(reserved.step(reserved.released() + same))) {
        same++;
      }
      if (same < steps.size() || reserved.released() + same < reserved.reserved()) {
        routes.add(
            new Route(
                situation.graph().vehicleId(vehicle),
                reserved.released() + same,
                steps.subList(same, steps.size())));
      }
    }
    return routes;
  }

  private static List<Step> steps(Situation situation, TimedPath path) {
    SiteGraph graph = situation.graph();
    Goals goals = situation.goals(path.vehicle());
    List<Step> steps = new ArrayList<>(path.size());
    for (int step = 0, stop = 0; step < path.size(); step++) {
      double start = situation.toClock(path.start(step));
      double end = situation.toClock(path.end(step));
      if (path.moves(step)) {
        steps.add(Step.move(graph.nodeId(graph.head(path.arc(step))), start, end));
      } else {
        steps.add(new Step(graph.nodeId(goals.node(stop)), start, end, goals.id(stop++)));
      }
    }
    return steps;
  }
}
