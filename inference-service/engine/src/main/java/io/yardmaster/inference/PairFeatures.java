package io.yardmaster.inference;

import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.List;

/**
 * The inputs of the network {@code neural}. They are made of ways and prices, never coordinates, so
 * turning or mirroring a site changes none of them, and lanes and matrices need nothing special.
 *
 * <p>Trained models depend on every number here. A change needs a new {@link InputsVersion}.
 */
final class PairFeatures {
  static final int PER_PAIR = 26;
  static final int PER_LINK = 7;
  private static final double LARGEST = 8;

  private final DraftingBoard board;
  private final Yardsticks units;
  private float[] values = new float[0];
  private int next;

  PairFeatures(DraftingBoard board, Yardsticks units) {
    this.board = board;
    this.units = units;
  }

  List<Tensor> of(Window window) {
    return List.of(pairs(window), links(window));
  }

  /** The two least of some numbers. */
  private static final class Leaders {
    double best = Double.POSITIVE_INFINITY;
    double second = Double.POSITIVE_INFINITY;

    void note(double value) {
      second = Math.min(second, Math.max(best, value));
      best = Math.min(best, value);
    }

    /** How far one of the numbers is above the least of the others. */
    double behind(double value) {
      return value - (value == best ? second : best);
    }
  }

  /** By order and vehicle. A pair that breaks a rule is all zeros, as padding is. */
  private Tensor pairs(Window window) {
    Draft draft = window.draft;
    Tensor pairs = new Tensor(window.orders.length, window.vehicles.length, PER_PAIR);
    values = pairs.values;
    Leaders[] ofVehicle = new Leaders[pairs.columns];
    for (int column = 0; column < pairs.columns; column++) {
      ofVehicle[column] = new Leaders();
      for (int order : window.orders) {
        ofVehicle[column].note(draft.price(window.vehicles[column], order));
      }
    }
    for (int row = 0; row < pairs.rows; row++) {
      int order = window.orders[row];
      Leaders prices = new Leaders();
      Leaders ends = new Leaders();
      for (int vehicle : window.vehicles) {
        prices.note(draft.price(vehicle, order));
        ends.note(window.endWith(vehicle, order));
      }
      for (int column = 0; column < pairs.columns; column++) {
        int vehicle = window.vehicles[column];
        double price = draft.price(vehicle, order);
        if (Double.isFinite(price)) {
          next = pairs.offset(row, column);
          put(1);
          put(price / units.price);
          putPrice(prices.behind(price));
          putPrice(ofVehicle[column].behind(price));
          putPrice(price - units.effort[order]);
          putWays(draft, vehicle, order);
          putVehicle(window, vehicle, order);
          if (board.watchesMakespan()) {
            putEnds(window, vehicle, order, ends);
          }
        }
      }
    }
    return pairs;
  }

  private void putWays(Draft draft, int vehicle, int order) {
    int first = board.firstPlace(order);
    int last = board.lastPlace(order);
    putMetres(board.metres(vehicle, board.startPlace(vehicle), first));
    putMetres(board.metres(vehicle, first, last));
    putMetres(draft.nearestMetres(vehicle, first));
    putMetres(draft.nearestMetres(vehicle, last));
  }

  private void putVehicle(Window window, int vehicle, int order) {
    Draft draft = window.draft;
    int held = draft.orderCount(vehicle);
    put(held == 0 ? 0 : 1);
    put(2 * held / (held + 4.0));
    put(2 * board.loadShare(vehicle, order));
    put(4 * (units.dearness[vehicle] - 1));
    put(10 / (5 + draft.metresLeft(vehicle) / units.metres));
    put(squashed(draft.routePrice(vehicle) / units.price / 8));
    put(squashed(0.25 * window.openOrders / board.vehicleCount()));
    put(2.0 / window.openOrders);
  }

  private void putEnds(Window window, int vehicle, int order, Leaders ends) {
    double end = window.endWith(vehicle, order);
    double target = Math.max(window.soonestEnd, window.evenEnd);
    put(1);
    putPrice(ends.behind(end));
    putPrice(end - window.soonestEnd);
    putPrice(end - window.evenEnd);
    put((end - target) / units.price / 2);
    put((window.draft.end(vehicle) - target) / units.price / 2);
    putPrice((window.evenEnd - window.soonestEnd) / 2);
    put(board.workSeconds(vehicle, order) / units.price / 2);
    put(target > 0 ? 2 * end / target - 2 : 0);
  }

  /** By two orders: how well they go together on one vehicle. */
  private Tensor links(Window window) {
    Tensor links = new Tensor(window.orders.length, window.orders.length, PER_LINK);
    values = links.values;
    next = 0;
    int vehicle = window.vehicles[0];
    for (int one : window.orders) {
      for (int other : window.orders) {
        put(one == other ? 1 : 0);
        putMetres(board.metres(vehicle, board.firstPlace(one), board.firstPlace(other)));
        putMetres(board.metres(vehicle, board.lastPlace(one), board.lastPlace(other)));
        putMetres(board.metres(vehicle, board.lastPlace(one), board.firstPlace(other)));
        putMetres(board.metres(vehicle, board.lastPlace(other), board.firstPlace(one)));
        putMetres(lossBySharing(vehicle, one, other));
        putMetres(lossBySharing(vehicle, other, one));
      }
    }
    return links;
  }

  /** The way with both aboard at once, over their two trips; negative if sharing pays. */
  private double lossBySharing(int vehicle, int leader, int follower) {
    int from = board.firstPlace(leader);
    int to = board.lastPlace(leader);
    int via = board.firstPlace(follower);
    int beyond = board.lastPlace(follower);
    double followersTrip = board.metres(vehicle, via, beyond);
    double rest =
        Math.min(
            board.metres(vehicle, via, to) + board.metres(vehicle, to, beyond),
            followersTrip + board.metres(vehicle, beyond, to));
    return board.metres(vehicle, from, via)
        + rest
        - board.metres(vehicle, from, to)
        - followersTrip;
  }

  private void putMetres(double metres) {
    put(metres / units.metres);
  }

  private void putPrice(double difference) {
    put(squashed(difference / units.price));
  }

  /** From -2 to 2, and steep near 0, where close calls are. */
  private static double squashed(double value) {
    return Double.isInfinite(value) ? 2 * Math.signum(value) : 2 * value / (Math.abs(value) + 0.5);
  }

  /** What has no value, such as a way that does not exist, counts as very large. */
  private void put(double value) {
    values[next++] = (float) (value < -LARGEST ? -LARGEST : value < LARGEST ? value : LARGEST);
  }
}
