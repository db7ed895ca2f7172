package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Assignment.AssignedStop;
import io.yardmaster.model.message.Deviation;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.tactical.routing.StopTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A tour for every vehicle of a site, kept from round to round. An order can change tours until its
 * first stop is released. Everything here can be rebuilt from the site's log.
 */
public final class LivePlan {
  private static final int ASSIGNED_STOPS = 6;
  private final double FUTURE = Double.parseDouble(System.getProperty("fut", "0"));
  private final double FUTURE0 = Double.parseDouble(System.getProperty("fut0", "0"));
  private final double DELAY = Double.parseDouble(System.getProperty("delay", "1"));

  private final SiteState site;
  private final SiteGraph graph;
  private final PlannerSettings settings;
  private final Workload work;
  private final Tour[] tours;
  private final Experience experience;
  private final Urgency urgency;
 private final Surge surge = new Surge();
  private final Reconciler reconciler;
  private final Seeds seeds;
  private final Bulletin bulletin;
  private final Intake intake;
  private final SequenceSearch search;
  private final Triage triage;
  private final Standby standby;
  private final double[] expectedDelays;
  private final int[] stopsDue;

  public LivePlan(SiteState site, PlannerSettings settings) {
    this.site = site;
    this.settings = settings;
    graph = site.graph();
    work = new Workload(site);
    tours = new Tour[graph.vehicleCount()];
    Map<List<Double>, Integer> kinds = new HashMap<>();
    for (int vehicle = 0; vehicle < tours.length; vehicle++) {
      Vehicle spec = graph.site().vehicles().get(vehicle);
      kinds.putIfAbsent(List.of(spec.speed(), spec.capacity()), kinds.size());
      int kind = kinds.getOrDefault(List.of(spec.speed(), spec.capacity()), 0);
      tours[vehicle] = new Tour(work, vehicle, spec, kind);
    }
    experience = new Experience(tours.length);
    urgency = new Urgency(settings.uses("ageing"));
    reconciler = new Reconciler(site, work);
    seeds = new Seeds(work, tours);
    bulletin = new Bulletin(work, tours);
    intake = new Intake(site, work, tours, seeds, bulletin);
    search = new SequenceSearch(work, tours, graph, settings);
    triage = new Triage(work, tours, bulletin);
    standby = new Standby(graph, work, tours, settings);
    expectedDelays = new double[tours.length];
    stopsDue = new int[tours.length];
    work.legs.refresh(0);
  }

  /** Learns from a fact that the site's state already includes. */
  public void note(Fact fact) {
    if (fact instanceof Fact.OrderOpened opened) {
      intake.wake();
      standby.noteOrderAt(graph.node(opened.order().firstStop().node()));
    } else if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(this::note);
    } else if (fact instanceof Fact.OrderDropped dropped) {
      bulletin.forget(dropped.order());
    } else if (fact instanceof Fact.Halted) {
      intake.wake();
    } else if (fact instanceof Fact.AssignmentsSeeded seeded) {
      seeds.add(seeded.sequences(), graph);
    }
  }

  private void note(Report report) {
    StopId stop = report.stop();
    if (stop != null) {
      experience.noteReport(graph.vehicle(report.vehicle()), report, stop, work);
      if (stop.kind().endsOrder()) {
        bulletin.forget(stop.order());
      }
    }
  }

  /** Takes the delays that the operational planner expects as a late start of those tours. */
  public void note(Message.Outlook outlook) {
    Arrays.fill(expectedDelays, 0);
    for (Deviation deviation : outlook.deviations()) {
      int vehicle = graph.vehicle(deviation.vehicle());
      if (vehicle >= 0 && settings.uses("feedback")) {
        expectedDelays[vehicle] = DELAY * deviation.delay();
      }
    }
  }

  /** Catches up with the log and places new orders, between rounds. */
  public void placeNewOrders(double now, Consumer<Message> out) {
    catchUp(now, now);
    bulletin.publish(now, out);
  }

  /** Improves the tours, and answers the site's latest round. */
  public void planRound(double now, Consumer<Message> out) {
    BooleanSupplier timeIsUp = settings.startRound();
    Fact.RoundOpened round = site.round();
    catchUp(now, round.startAt());
    putOffLongTrips(round.tick());
 search.improve(experience.legSeconds(), timeIsUp);
    triage.rejectHopeless();
    Arrays.setAll(stopsDue, vehicle -> countStopsDue(tours[vehicle]));
    
    standby.update(vehicle -> stopsDue[vehicle] == 0 && tours[vehicle].available, experience.legSeconds());
    List<Assignment> assignments = new ArrayList<>(tours.length);
    for (Tour tour : tours) {
      assignments.add(assignment(tour));
    }
    out.accept(new Message.Assignments(round.round(), assignments));
    bulletin.review(round.round());
    bulletin.publish(now, out);
    if (round.round() % 256 == 0) {
      seeds.prune(site.orders());
    }
  }

  private void catchUp(double now, double origin) {
    work.origin = origin;
    work.pace = settings.uses("feedback") ? experience.pace() : 1;
    work.drivingWeight =
        settings.uses("foresight")
            ? FUTURE0 + FUTURE * experience.ordersPerLeg(now) / Math.max(1, tours.length)
            : 0;
    boolean timesChanged = work.legs.refresh(now);
    urgency.forgetPriorities();
    int priority = 0;
    for (Tour tour : tours) {
      reconciler.prune(tour);
      for (int position = 1; position <= tour.size; position++) {
        int own = work.stops.order(StopTable.slotOf(tour.stops[position])).priority();
        if (position == 1 || own != priority) {
          priority = own;
          urgency.notePriority(own);
        }
      }
    }
    for (Tour tour : tours) {
      for (int position = 1; position <= tour.size; position++) {
        int stop = tour.stops[position];
        if (timesChanged) {
          work.legs.prepare(stop);
        }
        if (!StopTable.isPickup(stop)) {
          weigh(StopTable.slotOf(stop));
        }
      }
      reconciler.anchor(tour, now, expectedDelays[tour.vehicle]);
    }
    if (reconciler.takeEvicted()) {
      intake.wake();
    }
    intake.admit(this::welcome);
  }

  private final double HOLD = Double.parseDouble(System.getProperty("hold", "0.5"));
  private final double SPARE = Double.parseDouble(System.getProperty("spare", "4"));
  private boolean anyPutOff;

  private void putOffLongTrips(double tick) {
    double room = Arrays.stream(tours).mapToDouble(tour -> Math.max(1, tour.spec.capacity())).sum();
    double longest = surge.longestTrip(work.origin, tick, experience.legSeconds(), room);
    boolean applies = Double.isFinite(longest) && work.size() < SPARE * room && settings.uses("surge");
    if (!applies && !anyPutOff) {
      return;
    }
    anyPutOff = applies;
    for (Tour tour : tours) {
      for (int position = 1; position <= tour.size; position++) {
        int slot = StopTable.slotOf(tour.stops[position]);
        boolean waits = applies && work.trip(slot) > longest && work.weights[StopTable.lastStopOf(slot)] <= 1;
        work.putOff(slot, waits ? HOLD * experience.legSeconds() : 0);
      }
      tour.sumUpFrom(1);
    }
  }

  private void welcome(int slot) {
    Order order = work.stops.order(slot);
    if (order.release() > work.origin - experience.legSeconds() && tours.length > 0) {
      experience.noteOrder(work.origin, work.trip(slot));
      surge.noteOrder(work.origin, work.trip(slot));
    }
    urgency.notePriority(order.priority());
    weigh(slot);
  }

  private void weigh(int slot) {
    work.weigh(slot, urgency.of(work.stops.order(slot), work.origin, experience.legSeconds()));
  }

  /** A stop whose window opens much later is kept back, so that nobody waits long on a station. */
  private int countStopsDue(Tour tour) {
    int count = Math.min(ASSIGNED_STOPS, tour.size);
    for (int position = 1; position <= count && tour.specialSums[count] > 0; position++) {
      double driving = tour.drivingSums[position] - tour.drivingSums[position - 1];
      double waiting = tour.starts[position] - tour.ends[position - 1] - driving;
      boolean putOff = work.isPutOff(tour.stops[position]);
 if (waiting > (putOff ? 1e-6 : driving / 2 + experience.legSeconds())) {
        return position - 1;
      }
    }
    return count;
  }

  private Assignment assignment(Tour tour) {
    int count = stopsDue[tour.vehicle];
    List<AssignedStop> stops = new ArrayList<>(count);
    for (int position = 1; position <= count; position++) {
      int stop = tour.stops[position];
      stops.add(new AssignedStop(work.id(stop), work.weights[stop], work.lateWeight(stop)));
    }
    double later = tour.weightSums[tour.size] - tour.weightSums[count] + work.drivingWeight;
    int place = standby.placeOf(tour.vehicle);
    return new Assignment(tour.spec.id(), stops, later, place < 0 ? null : graph.nodeId(place));
  }
}
