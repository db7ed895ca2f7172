package io.yardmaster.inference;

import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.Arrays;
import java.util.Comparator;

/**
 * A problem's own units, so that the network sees the same numbers whatever the size of the site,
 * the speed of the fleet and the sequence in which they are listed.
 */
final class Yardsticks {
  /** The mean way from a start to an order's first stop; never 0. */
  final double metres;

  /** The mean price of that way; never 0. */
  final double price;

  /** By vehicle, its price for a metre over that of the fleet. */
  final double[] dearness;

  /** By order, the mean price of its own trip, and for makespan of its work. */
  final double[] effort;

  /** The orders that might be served, by falling effort. */
  final int[] largestFirst;

  Yardsticks(DraftingBoard board) {
    int[] orders = board.orders();
    int vehicles = board.vehicleCount();
    dearness = new double[vehicles];
    effort = new double[board.problem().orders().size()];
    double allMetres = 0;
    double allPrices = 0;
    long ways = 0;
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      double ownMetres = 0;
      double ownPrices = 0;
      int start = board.startPlace(vehicle);
      for (int order : orders) {
        int first = board.firstPlace(order);
        double way = board.metres(vehicle, start, first);
        double wayPrice = board.legPrice(vehicle, start, first);
        if (Double.isFinite(way + wayPrice)) {
          ownMetres += way;
          ownPrices += wayPrice;
          ways++;
        }
        double trip = board.legPrice(vehicle, first, board.lastPlace(order));
        double work = board.watchesMakespan() ? board.workSeconds(vehicle, order) : 0;
        effort[order] += ((Double.isFinite(trip) ? trip : 0) + work) / vehicles;
      }
      dearness[vehicle] = ownPrices / ownMetres;
      allMetres += ownMetres;
      allPrices += ownPrices;
    }
    metres = allMetres > 0 ? allMetres / (double) ways : 1;
    price = allPrices > 0 ? allPrices / (double) ways : 1;
    Arrays.setAll(dearness, v -> Double.isFinite(dearness[v]) ? dearness[v] * metres / price : 1);
    largestFirst =
        Arrays.stream(orders)
            .boxed()
            .sorted(Comparator.comparingDouble(order -> -effort[order]))
            .mapToInt(Integer::intValue)
            .toArray();
  }
}
