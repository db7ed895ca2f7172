package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Battery;
import io.yardmaster.path.state.Batteries;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides who charges where. A vehicle whose charge does not cover its next order goes off duty
 * until it has a good one again. Chargers go to the emptiest vehicles first, and what is left to
 * idle ones, which stay on duty. Shares are of the charge between the floor and full.
 */
final class Charging {
  private static final int NONE = -1;
  private static final double BACK_ON_DUTY = 0.6;
  // A fleet that shares its chargers must not run low all at once, so a free one is taken early.
  private static final double EARLY = 0.35;
  private static final double TOP_UP_BELOW = 0.9;
  // An idle vehicle gives up its charger to one that has this much less.
  private static final double YIELD_GAP = 0.3;

  private final SiteState site;
  private final SiteGraph graph;
  private final Batteries batteries;
  private final Endurance endurance;
  private final Mileage mileage;
  private final Tour[] tours;
  private final int[] chargerOf;
  private final int[] stopsCovered;
  private final int[] timesShort;
  private final double[] shares;
  private final Map<Integer, List<Integer>> users = new HashMap<>();
  private final BitSet nextStops = new BitSet();
  private final BitSet idleOn = new BitSet();
  private final boolean chargersAreShort;

  Charging(SiteState site, Endurance endurance, Tour[] tours) {
    this.site = site;
    this.endurance = endurance;
    this.tours = tours;
    graph = site.graph();
    batteries = site.batteries();
    mileage = endurance.mileage();
    chargerOf = new int[tours.length];
    stopsCovered = new int[tours.length];
    timesShort = new int[tours.length];
    shares = new double[tours.length];
    Arrays.fill(chargerOf, NONE);
    Arrays.fill(stopsCovered, Integer.MAX_VALUE);
    chargersAreShort = graph.chargers().map(graph::capacity).sum() < batteries.vehicles().count();
  }

  /** The charger that the vehicle should stand on, or -1. */
  int chargerOf(int vehicle) {
    return chargerOf[vehicle];
  }

  /** How many of its tour's stops the vehicle may be given, besides deliveries that it owes. */
  int stopsAllowed(int vehicle) {
    return tours[vehicle].offDuty ? 0 : Math.max(0, stopsCovered[vehicle]);
  }

  /** Whether an idle vehicle has charge to spend on waiting in a better place. */
  boolean mayRoam(int vehicle) {
    return !batteries.has(vehicle)
        || (chargerOf[vehicle] == NONE
            && shares[vehicle] >= BACK_ON_DUTY
            && !mustCharge(vehicle)
            && canCharge(vehicle));
  }

  boolean mustCharge(int vehicle) {
    return tours[vehicle].offDuty || tours[vehicle].chargesFirst;
  }

  /** Judges the round's tours. {@code stopsDue} tells how many of each are to be served soon. */
  void review(double now, IntUnaryOperator stopsDue) {
    batteries
        .vehicles()
        .forEach(vehicle -> judge(tours[vehicle], stopsDue.applyAsInt(vehicle), now));
    users.clear();
    nextStops.clear();
    idleOn.clear();
    for (Tour tour : tours) {
      int due = stopsDue.applyAsInt(tour.vehicle);
      (due > 0 ? nextStops : idleOn).set(tour.nodes[Math.min(1, due)]);
    }
    batteries
        .vehicles()
        .forEach(vehicle -> keepOrLeaveCharger(tours[vehicle], stopsDue.applyAsInt(vehicle), now));
    batteries
        .vehicles()
        .filter(vehicle -> mayTakeCharger(vehicle) && !site.isOutOfAction(vehicle))
        .boxed()
        .sorted(
            Comparator.comparing((Integer vehicle) -> !mustCharge(vehicle))
                .thenComparing(vehicle -> shares[vehicle]))
        .forEach(vehicle -> offerCharger(tours[vehicle], stopsDue.applyAsInt(vehicle) == 0, now));
  }

  private void judge(Tour tour, int stopsDue, double now) {
    int vehicle = tour.vehicle;
    Battery battery = batteries.of(vehicle);
    double level = batteries.levelAtAnchor(vehicle, now);
    shares[vehicle] =
        level >= 1 ? 1 : (level - battery.floor()) / Math.max(1e-9, 1 - battery.floor());
    stopsCovered[vehicle] = endurance.stopsCovered(tour, stopsDue, now);
    boolean fallsShort = stopsCovered[vehicle] < Math.min(1, stopsDue);
    if (tour.aboard[0] > 0) {
      // Loads come first even at the cost of the floor, but not of running flat.
      boolean chargesOn = tour.chargesFirst && stopsCovered[vehicle] < 0 && shares[vehicle] < 1;
      tour.offDuty = false;
      tour.chargesFirst =
          (chargesOn || endurance.wouldRunFlat(tour, now)) && reachesACharger(vehicle, now);
    } else if (!canCharge(vehicle)) {
      // Its orders are placed anew, by the charge that each vehicle has left.
      tour.offDuty = fallsShort && tour.size > 0;
      tour.chargesFirst = false;
    } else {
      if (stopsDue > 0) {
        timesShort[vehicle] = fallsShort ? timesShort[vehicle] + 1 : 0;
      }
      // One that came back and fell short again needs more, or two would trade the charger for
      // ever.
      double enough = tour.offDuty && timesShort[vehicle] > 1 ? 1 : BACK_ON_DUTY;
      boolean low = shares[vehicle] < enough || !reachesACharger(vehicle, now);
      // An order may have been in range only from where the vehicle stood when it was placed.
      boolean outOfRange =
          fallsShort && stopsDue > 0 && !endurance.couldCover(vehicle, tour.orderAt(1), now);
      tour.offDuty = outOfRange || (low && (tour.offDuty || fallsShort));
      tour.chargesFirst = fallsShort && !tour.offDuty;
    }
  }

  private boolean reachesACharger(int vehicle, double now) {
    return reachableChargers(vehicle, now).findAny().isPresent();
  }

  /** A vehicle that set off for any other would come to a stand in everybody's way. */
  private IntStream reachableChargers(int vehicle, double now) {
    int here = tours[vehicle].nodes[0];
    double left = endurance.metresUntilFlat(vehicle, now);
    return mileage
        .chargersFor(vehicle, here)
        .filter(charger -> mileage.metres(vehicle, here, charger) <= left);
  }

  private boolean canCharge(int vehicle) {
    return graph.canCharge(vehicle, tours[vehicle].nodes[0]);
  }

  private boolean mayTakeCharger(int vehicle) {
    return tours[vehicle].aboard[0] == 0 || tours[vehicle].chargesFirst;
  }

  private void keepOrLeaveCharger(Tour tour, int stopsDue, double now) {
    int vehicle = tour.vehicle;
    int held = chargerOf[vehicle];
    if (site.isOutOfAction(vehicle)) {
      held = graph.chargers().filter(charger -> charger == tour.nodes[0]).findAny().orElse(NONE);
    } else if (held != NONE
        && (!mayTakeCharger(vehicle)
            || shares[vehicle] == 1
            || (!mustCharge(vehicle) && stopsDue > 0)
            || reachableChargers(vehicle, now)
                .noneMatch(charger -> charger == chargerOf[vehicle]))) {
      held = NONE;
    }
    chargerOf[vehicle] = NONE;
    if (held != NONE) {
      take(vehicle, held);
    }
  }

  private void offerCharger(Tour tour, boolean idle, double now) {
    int vehicle = tour.vehicle;
    boolean early =
        chargersAreShort
            && shares[vehicle] < EARLY
            && IntStream.rangeClosed(1, tour.size)
                .mapToObj(tour::orderAt)
                .noneMatch(Urgency::isPressing);
    boolean pressing = mustCharge(vehicle) || early;
    if (chargerOf[vehicle] == NONE && (pressing || (idle && shares[vehicle] < TOP_UP_BELOW))) {
      IntPredicate yields =
          other ->
              !mustCharge(other)
                  && !site.isOutOfAction(other)
                  && (pressing || shares[other] > shares[vehicle] + YIELD_GAP);
      List<Integer> choices = new ArrayList<>(choices(tour, now));
      choices.sort(Comparator.comparing(charger -> isInUse(charger, vehicle)));
      for (int charger : choices) {
        if (makeRoom(charger, yields)) {
          take(vehicle, charger);
          break;
        }
      }
    }
    tour.offDuty |= early && chargerOf[vehicle] != NONE;
  }

  /** Whether taking it would make another vehicle drive away, or wait to serve a stop there. */
  private boolean isInUse(int charger, int vehicle) {
    return nextStops.get(charger) || (idleOn.get(charger) && tours[vehicle].nodes[0] != charger);
  }

  /**
   * The chargers in reach, nearest first. A full vehicle that still falls short needs the one that
   * is nearest to its order.
   */
  private List<Integer> choices(Tour tour, double now) {
    int vehicle = tour.vehicle;
    int here = tour.nodes[0];
    double reach = Math.max(endurance.spareMetres(vehicle, now), mileage.toCharger(vehicle, here));
    Stream<Integer> inReach =
        reachableChargers(vehicle, now)
            .filter(charger -> mileage.metres(vehicle, here, charger) <= reach)
            .boxed();
    return shares[vehicle] == 1 && tour.size > 0
        ? inReach
            .min(
                Comparator.comparingDouble(
                    charger -> mileage.metres(vehicle, charger, tour.nodes[1])))
            .stream()
            .toList()
        : inReach
            .sorted(Comparator.comparingDouble(charger -> mileage.metres(vehicle, here, charger)))
            .toList();
  }

  /** Sends away those who keep a further vehicle off a charger, if all of them yield. */
  private boolean makeRoom(int charger, IntPredicate yields) {
    List<Integer> inTheWay = new ArrayList<>();
    for (int rival : graph.rivals(charger)) {
      inTheWay.addAll(usersOf(rival));
    }
    if (usersOf(charger).size() >= graph.capacity(charger)) {
      inTheWay.add(
          usersOf(charger).stream()
              .filter(yields::test)
              .findFirst()
              .orElse(usersOf(charger).get(0)));
    }
    if (!inTheWay.stream().allMatch(yields::test)) {
      return false;
    }
    for (Integer vehicle : inTheWay) {
      usersOf(chargerOf[vehicle]).remove(vehicle);
      chargerOf[vehicle] = NONE;
    }
    return true;
  }

  private void take(int vehicle, int charger) {
    chargerOf[vehicle] = charger;
    usersOf(charger).add(vehicle);
  }

  private List<Integer> usersOf(int charger) {
    return users.computeIfAbsent(charger, key -> new ArrayList<>());
  }
}
