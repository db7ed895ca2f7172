package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Deviation;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Technique;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.tactical.routing.WarmStart;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A tour for every vehicle of a site, kept from round to round. An order can change tours until its
 * first stop is released. Everything here can be rebuilt from the site's log.
 */
public final class LivePlan {
  private static final int ROUNDS_BETWEEN_SWEEPS = 64;

  private final SiteState site;
  private final SiteGraph graph;
  private final PlannerSettings settings;
  private final Workload work;
  private final Tour[] tours;
  private final Experience experience;
  private final Urgency urgency;

  private final Twins twins;
  private final Reconciler reconciler;
  private final Seeds seeds;
  private final Bulletin bulletin;
  private final BarredOrders barred;
  private final Pacing pacing;
  private final Intake intake;
  private final BurstAdvice advice;
  private final SequenceSearch search;
  private final Triage triage;
  private final Standby standby;
  private final Briefing briefing;
  private final double[] expectedDelays;

  public LivePlan(SiteState site, PlannerSettings settings, WarmStart warmStart) {
    this.site = site;
    this.settings = settings;
    graph = site.graph();
    work = new Workload(site);
    tours = Tour.forFleet(work, graph.site().vehicles());
    experience = new Experience(tours.length);
    urgency = new Urgency(settings.uses(Technique.AGEING));

    twins = new Twins(work, tours);
    reconciler = new Reconciler(site, work, settings.chargesBatteries());
    seeds = new Seeds(work, tours);
    bulletin = new Bulletin(work, tours);
    barred = new BarredOrders(work, tours);
    pacing = new Pacing(site, work, tours);
    intake = new Intake(site, work, tours, seeds, bulletin, barred, pacing);
    advice = new BurstAdvice(warmStart, settings, graph, work, tours, seeds);
    search = new SequenceSearch(work, tours, graph, settings);
    triage = new Triage(work, tours, bulletin);
    Charging charging = new Charging(site, work.endurance, tours);
    standby = new Standby(graph, work, tours, charging, pacing, settings);
    briefing = new Briefing(graph, work, tours, standby, charging);
    expectedDelays = new double[tours.length];
  }

  /** Learns from a fact that the site's state already includes. */
  public void note(Fact fact) {
    if (fact instanceof Fact.OrderOpened opened) {
      intake.wake();
      urgency.expectPriority(opened.order().priority());
      standby.noteOrderAt(graph.nodesFor(opened.order().firstStop())[0]);
    } else if (fact instanceof Fact.Reported reported) {
      reported.reports().forEach(this::note);
    } else if (fact instanceof Fact.OrderDropped dropped) {
      forget(dropped.order());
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
      if (stop.endsOrder()) {
        forget(stop.order());
      }
    }
  }

  private void forget(String order) {
    bulletin.forget(order);
    seeds.forget(order);
    barred.forget(order);
  }

  /** Takes the delays that the operational planner expects as a late start of those tours. */
  public void note(Message.Outlook outlook) {
    Arrays.fill(expectedDelays, 0);
    for (Deviation deviation : outlook.deviations()) {
      int vehicle = graph.vehicle(deviation.vehicle());
      if (vehicle >= 0 && settings.uses(Technique.FEEDBACK)) {
        expectedDelays[vehicle] = deviation.delay();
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

    search.improve(timeIsUp);
    work.stations.review(tours);
    twins.putOldestFirst();
    triage.rejectHopeless();
    out.accept(new Message.Assignments(round.round(), briefing.assignments()));
    bulletin.review(round.round());
    bulletin.publish(now, out);
    if (round.round() % ROUNDS_BETWEEN_SWEEPS == 0) {
      // A rejection may have been lost.
      intake.wake();
    }
  }

  private void catchUp(double now, double origin) {
    work.origin = origin;
    work.pace = settings.uses(Technique.FEEDBACK) ? experience.pace() : 1;
    boolean timesChanged = work.legs.refresh(now);
    work.barriers.refresh(now);
    work.busyNodes.refresh(now);
    boolean barriersChanged = barred.takeChange();
    urgency.forgetPriorities();
    for (Tour tour : tours) {
      reconciler.prune(tour);
      for (int position = 1; position <= tour.size; position++) {
        urgency.notePriority(work.stops.order(work.stops.slot(tour.stops[position])).priority());
      }
    }
    for (Tour tour : tours) {
      for (int position = 1; position <= tour.size; position++) {
        int stop = tour.stops[position];
        if (timesChanged) {
          work.legs.prepare(stop);
        }
        if (work.stops.isLast(stop)) {
          weigh(work.stops.slot(stop));
        }
      }
      reconciler.anchor(tour, now, delayOf(tour) + pacing.reluctanceOf(tour));
      if (barriersChanged) {
        reconciler.evict(tour, slot -> barred.review(slot, tour));
      }
    }
    if (reconciler.takeEvicted()) {
      intake.wake();
    }
    intake.admit(this::welcome, advice);
  }

  /** Another vehicle would wait at a barrier just as long, and the two would trade the order. */
  private double delayOf(Tour tour) {
    int anchor = site.table().of(tour.vehicle).anchor();
    return tour.size == 0
            || work.barriers.isSurelyOpen(tour.vehicle, anchor, work.stops.node(tour.stops[1]))
        ? expectedDelays[tour.vehicle]
        : 0;
  }

  private void welcome(int slot) {
    Order order = work.stops.order(slot);
    experience.noteTrip(work.trip(slot));
    work.tripSeconds = experience.tripSeconds();

    twins.add(work.record(slot));
    urgency.notePriority(order.priority());
    weigh(slot);
  }

  private void weigh(int slot) {
    work.weigh(slot, urgency.of(work.stops.order(slot), work.origin, work.tripSeconds));
  }
}
