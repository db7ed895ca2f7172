package io.yardmaster.tactical.live;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.path.state.Batteries;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.path.state.TravelTimes;
import java.util.BitSet;

/**
 * Which work a vehicle's charge covers: the drive through it and on to a charger, with an allowance
 * for detours, and without touching the battery's floor.
 */
final class Endurance {
  /** The metres that a drive is taken to need in traffic, for each metre of the quickest way. */
  static final double DETOUR = 1.2;

  private final SiteState site;
  private final Batteries batteries;
  private final Mileage present;
  // An order is not rejected for the sake of a closure that will pass.
  private final Mileage undisturbed;

  Endurance(SiteState site, TravelTimes travelTimes) {
    this.site = site;
    batteries = site.batteries();
    TravelTimes neverRefreshed = new TravelTimes(site);
    present = new Mileage(site.graph(), travelTimes, neverRefreshed);
    undisturbed = new Mileage(site.graph(), neverRefreshed, neverRefreshed);
  }

  Mileage mileage() {
    return present;
  }

  /** The vehicles that no charging would get through the order. */
  BitSet tooShortFor(Order order, double now) {
    BitSet vehicles = new BitSet();
    batteries.vehicles().filter(vehicle -> !couldCover(vehicle, order, now)).forEach(vehicles::set);
    return vehicles;
  }

  /** Whether the vehicle gets through the order on the charge that it has, or on a full one. */
  boolean couldCover(int vehicle, Order order, double now) {
    int anchor = site.table().of(vehicle).anchor();
    return coversNow(vehicle, order, now)
        || undisturbed
            .chargersFor(vehicle, anchor)
            .anyMatch(charger -> metresThrough(order, vehicle, charger) <= metresAt(vehicle, 1));
  }

  boolean coversNow(int vehicle, Order order, double now) {
    return metresThrough(order, vehicle, site.table().of(vehicle).anchor())
        <= spareMetres(vehicle, now);
  }

  /** From a node, by the nearest node of each station, and on to a charger. */
  private double metresThrough(Order order, int vehicle, int start) {
    double metres = 0;
    int node = start;
    for (OrderStop stop : order.stops()) {
      int from = node;
      double least = Double.POSITIVE_INFINITY;
      for (int next : site.graph().nodesFor(stop.stop())) {
        double leg = undisturbed.metres(vehicle, from, next);
        if (leg < least) {
          least = leg;
          node = next;
        }
      }
      metres += least;
    }
    return metres + undisturbed.toCharger(vehicle, node);
  }

  /**
   * How many of a tour's first stops the charge covers, up to a limit, if the loads then aboard are
   * delivered too. It is -1 if the charge does not even cover the loads aboard now.
   */
  int stopsCovered(Tour tour, int limit, double now) {
    double left = spareMetres(tour.vehicle, now);
    for (int count = 0; ; count++) {
      if (metresToFinish(tour, count) > left) {
        return count - 1;
      } else if (count == limit) {
        return count;
      }
      left -= present.metres(tour.vehicle, tour.nodes[count], tour.nodes[count + 1]);
    }
  }

  /** Whether the vehicle would run flat on delivering its loads and going on to a charger. */
  boolean wouldRunFlat(Tour tour, double now) {
    return metresToFinish(tour, 0) > metresUntilFlat(tour.vehicle, now);
  }

  /** From the anchor, with no allowance and no floor. */
  double metresUntilFlat(int vehicle, double now) {
    return Math.max(0, batteries.levelAtAnchor(vehicle, now)) * batteries.of(vehicle).range();
  }

  private double metresToFinish(Tour tour, int position) {
    double metres = 0;
    int node = tour.nodes[position];
    for (int owed : tour.stopsOwedAt(position)) {
      metres += present.metres(tour.vehicle, node, tour.nodes[owed]);
      node = tour.nodes[owed];
    }
    return metres + present.toCharger(tour.vehicle, node);
  }

  /** The length of the quickest ways that the vehicle can drive from its anchor. */
  double spareMetres(int vehicle, double now) {
    return metresAt(vehicle, batteries.levelAtAnchor(vehicle, now));
  }

  private double metresAt(int vehicle, double level) {
    return batteries.of(vehicle).metresAboveFloor(level) / DETOUR;
  }
}
