package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Technique;
import io.yardmaster.model.site.Role;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Chooses where idle vehicles wait: out of the way, and where they shorten the drive to the next
 * order most. Each in turn takes the best of a few places, given where the others are going. A gain
 * counts for less the longer it takes to get there, since the fleet will have changed by then.
 */
final class Standby {
  private static final int NONE = -1;
  // Reviews follow orders, so that vehicles settle once none come.
  private static final int REVIEWS_PER_ORDER = 40;
  private static final int MAX_REVIEWS_PER_ROUND = 150;
  private static final int CANDIDATES = 12;
  private static final double LOOKAHEAD_TRIPS = 0.3;
  private static final double DISCOUNT_TRIPS = 0.5;
  private static final double LEAST_GAIN = 0.02;

  private final SiteGraph graph;
  private final Workload work;
  private final Tour[] tours;
  private final Charging charging;
  private final Pacing pacing;
  private final RestingPlaces resting;
  private final Demand demand;
  private final Coverage coverage;
  private final SplittableRandom random;
  private final double effort;
  private final int[] places;
  private final int[] claims;
  private final IntPredicate hasRoom = this::hasRoom;
  private int turn;
  private double reviewsDue;
  private int best;
  private double bestGain;

  Standby(
      SiteGraph graph,
      Workload work,
      Tour[] tours,
      Charging charging,
      Pacing pacing,
      PlannerSettings settings) {
    this.pacing = pacing;
    this.charging = charging;
    this.graph = graph;
    this.work = work;
    this.tours = tours;
    resting = new RestingPlaces(graph, work.barriers);
    demand = new Demand(graph);
    coverage = new Coverage(graph, work.legs, demand);
    random = new SplittableRandom(settings.seed());
    effort = settings.uses(Technique.PLACEMENT) ? Math.min(1, 4 * settings.effort()) : 0;
    places = new int[tours.length];
    claims = new int[graph.nodeCount()];

    Arrays.fill(places, NONE);
  }

  void noteOrderAt(int node) {
    demand.add(node);
    reviewsDue += effort * REVIEWS_PER_ORDER;
  }

  /** The vehicle's place, or -1 if it may stay anywhere. */
  int placeOf(int vehicle) {
    return places[vehicle];
  }

  /** Where a vehicle would head from a node once it is idle, or -1. It claims nothing. */
  int wayOutFrom(int vehicle, int node) {
    return resting.nearest(vehicle, node, other -> other != node && hasRoom(other));
  }

  /** Gives a place to each vehicle that is idle now, and takes it from the others. */
  void update(IntPredicate isIdle) {
    int idle = 0;
    for (Tour tour : tours) {
      if (charging.chargerOf(tour.vehicle) != NONE) {
        claim(tour.vehicle, charging.chargerOf(tour.vehicle));
      }
    }
    for (Tour tour : tours) {
      if (charging.chargerOf(tour.vehicle) != NONE) {
        continue;
      }
      if (!isIdle.test(tour.vehicle)) {
        claim(tour.vehicle, NONE);
      } else if (!keepsPlace(tour.vehicle)) {
        claim(tour.vehicle, nearestPlace(tour));
      }
      idle += isFree(tour.vehicle) ? 1 : 0;
    }
    reviewsDue = Math.min(reviewsDue, 4.0 * idle);
    int reviews = (int) Math.min(reviewsDue, Math.min(idle, effort * MAX_REVIEWS_PER_ROUND));
    if (reviews > 0) {
      reviewsDue -= reviews;
      expectAll();
      for (; reviews > 0; turn = (turn + 1) % tours.length) {
        if (isFree(turn)) {
          review(turn, 1000 * work.tripSeconds);
          reviews--;
        }
      }
    }
  }

  /** A surplus that stood about on the floor would be in the way of the queues. */
  private int nearestPlace(Tour tour) {
    int parking =
        pacing.holdsAny()
            ? resting.nearest(
                tour.vehicle,
                tour.nodes[0],
                hasRoom.and(node -> graph.site().nodes().get(node).has(Role.PARKING)))
            : NONE;
    return parking != NONE ? parking : resting.nearest(tour.vehicle, tour.nodes[0], hasRoom);
  }

  /** A vehicle gives up a place that another needs for charging, or that suits only for that. */
  private boolean keepsPlace(int vehicle) {
    int place = places[vehicle];
    claim(vehicle, NONE);
    boolean keeps =
        place != NONE && hasRoom(place) && resting.allows(place) && isOpen(vehicle, place);
    claim(vehicle, keeps ? place : NONE);
    return keeps;
  }

  private boolean isOpen(int vehicle, int node) {
    return work.barriers.isOpen(vehicle, tours[vehicle].nodes[0], node, work.origin);
  }

  private boolean hasRoom(int node) {
    for (int rival : graph.rivals(node)) {
      if (rival < claims.length && claims[rival] > 0) {
        return false;
      }
    }
    return claims[node] < graph.capacity(node);
  }

  private boolean isFree(int vehicle) {
    return places[vehicle] != NONE
        && tours[vehicle].size == 0
        && charging.mayRoam(vehicle)
        && !pacing.holdsAny();
  }

  private void expectAll() {
    for (Tour tour : tours) {
      double busy = Math.max(0, tour.ends[tour.size] - LOOKAHEAD_TRIPS * work.tripSeconds);
      if (isFree(tour.vehicle)) {
        coverage.expect(tour.vehicle, places[tour.vehicle], 0);
      } else {
        boolean soon = tour.available && busy < work.tripSeconds / 2;
        coverage.expect(tour.vehicle, soon ? tour.nodes[tour.size] : NONE, (int) (1000 * busy));
      }
    }
  }

  private void review(int vehicle, double tripMillis) {
    int here = tours[vehicle].nodes[0];
    int place = places[vehicle];
    int worst = (int) Math.min(DistanceField.UNREACHABLE / 2.0, 3 * tripMillis);
    coverage.survey(vehicle, here, worst);
    double present = coverage.worth(here);
    best = place;
    bestGain = gain(here, place, present, tripMillis) + LEAST_GAIN * present;
    boolean onLongWay = !coverage.covers(place);
    for (int arc = graph.firstArc(place); arc < graph.firstArc(place + 1); arc++) {
      consider(vehicle, here, graph.head(arc), present, tripMillis);
    }
    for (int count = 0; count < CANDIDATES; count++) {
      consider(vehicle, here, coverage.draw(random), present, tripMillis);
    }
    // Demand may have gathered far away, where no look round this district would find it.
    int afar = onLongWay ? place : random.nextInt(4) == 0 ? demand.draw(random) : NONE;
    if (afar != NONE && !coverage.covers(afar)) {
      coverage.survey(vehicle, afar, worst);
      claims[place]--;
      consider(vehicle, here, resting.nearest(vehicle, afar, hasRoom), present, tripMillis);
      claims[place]++;
    }
    claim(vehicle, best);
    coverage.expect(vehicle, best, 0);
  }

  private void consider(int vehicle, int here, int node, double present, double tripMillis) {
    if (node != NONE
        && hasRoom.test(node)
        && graph.component(vehicle, node) == graph.component(vehicle, here)
        && resting.allows(node)
        && isOpen(vehicle, node)) {
      double gain = gain(here, node, present, tripMillis);
      if (gain > bestGain) {
        bestGain = gain;
        best = node;
      }
    }
  }

  /** What going to a node adds to what the vehicle is worth where it is. */
  private double gain(int here, int node, double present, double tripMillis) {
    double away = work.legs.between(here, node) / (DISCOUNT_TRIPS * tripMillis);
    return (coverage.worth(node) - present) / (1 + away);
  }

  private void claim(int vehicle, int node) {
    if (places[vehicle] != NONE) {
      claims[places[vehicle]]--;
    }
    places[vehicle] = node;
    if (node != NONE) {
      claims[node]++;
    }
  }
}
