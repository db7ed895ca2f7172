package io.yardmaster.inference;

import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vehicles that are worth pricing for an open order, and how well each suits it.
 *
 * <p>For makespan a large fleet is all in use, and pricing every route would take most of the time.
 * So a guess, from how near each route passes the order's stops, picks a few.
 */
final class Shortlist {
  private static final int LENGTH = 16;

  private final DraftingBoard board;
  private final Draft draft;
  private final int order;
  final int[] vehicles;

  Shortlist(DraftingBoard board, Yardsticks units, Draft draft, int order) {
    this.board = board;
    this.draft = draft;
    this.order = order;
    boolean guesses = board.watchesMakespan() && board.vehicleCount() > 2 * Window.MAX_VEHICLES;
    int[] guessed = guesses ? bestGuesses(units) : new int[0];
    // A guess knows no rule, so none of them may have a place for the order.
    boolean anyFits =
        Arrays.stream(guessed).anyMatch(vehicle -> Double.isFinite(draft.price(vehicle, order)));
    vehicles = anyFits ? guessed : IntStream.range(0, board.vehicleCount()).toArray();
  }

  /** The vehicle that suits the order best among those not taken; -1 if there is none. */
  int bestBut(boolean[] taken) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int vehicle : vehicles) {
      double burden = burden(vehicle, draft.price(vehicle, order));
      if (!taken[vehicle] && burden < least) {
        best = vehicle;
        least = burden;
      }
    }
    return best;
  }

  /** For makespan it is the rise in the square of the route's end, which favours even routes. */
  private double burden(int vehicle, double price) {
    if (!board.watchesMakespan()) {
      return price;
    }
    double added = price + board.workSeconds(vehicle, order);
    return added * (added + 2 * draft.end(vehicle));
  }

  private int[] bestGuesses(Yardsticks units) {
    int[] best = new int[LENGTH];
    double[] burdens = new double[LENGTH];
    Arrays.fill(burdens, Double.POSITIVE_INFINITY);
    for (int vehicle = 0; vehicle < board.vehicleCount(); vehicle++) {
      double burden = burden(vehicle, guessedPrice(units, vehicle));
      int rank = LENGTH - 1;
      if (burden < burdens[rank]) {
        for (; rank > 0 && burden < burdens[rank - 1]; rank--) {
          best[rank] = best[rank - 1];
          burdens[rank] = burdens[rank - 1];
        }
        best[rank] = vehicle;
        burdens[rank] = burden;
      }
    }
    return best;
  }

  private double guessedPrice(Yardsticks units, int vehicle) {
    int first = board.firstPlace(order);
    int last = board.lastPlace(order);
    double onward =
        draft.end(vehicle) == 0
            ? board.metres(vehicle, first, last)
            : draft.nearestMetres(vehicle, last);
    double metres = draft.nearestMetres(vehicle, first) + onward;
    return metres / units.metres * units.price * units.dearness[vehicle];
  }
}
