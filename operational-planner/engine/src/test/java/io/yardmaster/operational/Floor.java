package io.yardmaster.operational;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.path.state.SiteReplica;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A small site's log and timetable, with no engine between a test and the class that it tries. */
public final class Floor {
  private final SiteReplica replica = new SiteReplica();
  private final List<Assignment> assignments = new ArrayList<>();
  private final Timetable timetable;
  private long round;

  public Floor(Site site) {
    replica.applyToNextEntry(new Fact.SiteOpened(site));
    site.vehicles().forEach(it -> assignments.add(new Assignment(it.id(), List.of(), 0, null)));
    timetable = new Timetable(new Situation(replica.state()));
  }

  /**
   * Each way is node ids joined by "-", with lanes that take a second. Ids that begin with "p" are
   * parking places. Vehicles 0, 1 and so on start where they are told.
   */
  public static Site site(Spacing spacing, String ways, String... starts) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    List<Lane> lanes = new ArrayList<>();
    for (String way : ways.split(" ", -1)) {
      String before = null;
      for (String id : way.split("-", -1)) {
        nodes.putIfAbsent(
            id, Node.at(id, nodes.size(), 0, id.startsWith("p") ? Role.PARKING : Role.STATION));
        if (before != null) {
          lanes.add(new Lane(before, id, 1.0, null, false));
        }
        before = id;
      }
    }
    List<Vehicle> fleet =
        IntStream.range(0, starts.length).mapToObj(at -> Vehicle.at("" + at, starts[at])).toList();
    return new Site("floor", spacing, List.copyOf(nodes.values()), lanes, fleet);
  }

  /** Gives the vehicle a visit, as the order with its own id. */
  public Floor send(int vehicle, String place) {
    return send(vehicle, place, null);
  }

  public Floor send(int vehicle, String station, String chosenNode) {
    Order order = Order.named("" + vehicle).visit(Stop.at(station)).build();
    replica.applyToNextEntry(new Fact.OrderOpened(order));
    var stop = new Assignment.AssignedStop(order.stopId(0), 1, 0, chosenNode);
    assignments.set(vehicle, new Assignment("" + vehicle, List.of(stop), 0, null));
    return this;
  }

  public Floor reserve(int vehicle, Step... steps) {
    replica.applyToNextEntry(
        new Fact.Reserved(round, List.of(new Route("" + vehicle, 0, List.of(steps)))));
    return this;
  }

  public Floor suffer(Incident incident) {
    replica.applyToNextEntry(new Fact.IncidentApplied(incident));
    return this;
  }

  /** Opens a round, in which every vehicle stands on its anchor. */
  public Timetable openRound(double at) {
    replica.applyToNextEntry(new Fact.RoundOpened(++round, at, 1, at + 1));
    timetable.situation().refresh(at);
    timetable.situation().setGoals(assignments, Map.of(), Situation.FAR);
    timetable.reset();
    return timetable;
  }

  public List<Assignment> assignments() {
    return assignments;
  }

  /** Such as "b@0 c@1 stop@2", in seconds from the round's start. */
  public String path(int vehicle) {
    SiteGraph graph = replica.state().graph();
    TimedPath path = timetable.path(vehicle);
    List<String> steps = new ArrayList<>();
    for (int step = 0; step < path.size(); step++) {
      steps.add(
          (path.moves(step) ? graph.nodeId(graph.head(path.arc(step))) : "stop")
              + "@"
              + path.start(step) / 1000);
    }
    return String.join(" ", steps);
  }

  /** Whether each path fits among all the others. */
  public boolean isFreeOfConflicts() {
    boolean fits = true;
    for (int vehicle = 0; vehicle < assignments.size(); vehicle++) {
      TimedPath path = new TimedPath();
      path.copyFrom(timetable.path(vehicle));
      timetable.lift(vehicle);
      fits &= timetable.fits(path);
      timetable.put(path);
    }
    return fits;
  }
}
