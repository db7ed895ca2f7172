package io.yardmaster.tactical.batch;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.tours.RouteEditor;
import io.yardmaster.tactical.batch.tours.Tour;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A plan that some method outside this package builds, by giving orders to vehicles one at a time.
 * It keeps every rule at every step, and an order never leaves the vehicle that it was given to.
 *
 * <p>A draft does not change. All drafts of one {@link DraftingBoard} are for one thread.
 */
public final class Draft {
  /** One vehicle's share of a draft. Drafts that agree on it share it, and so its known prices. */
  static final class Route {
    final int[] stops;
    final double end;
    final double price;
    final double metres;

    /** By order; NaN until asked for. */
    double[] offers = new double[0];

    Route(Tour tour) {
      stops = Arrays.copyOfRange(tour.stops, 1, tour.size + 1);
      end = tour.end();
      price = tour.price;
      metres = tour.distance;
    }
  }

  private final DraftingBoard board;
  private final Instance instance;
  private final Route[] routes;
  private final BitSet served;

  Draft(DraftingBoard board, Route[] routes, BitSet served) {
    this.board = board;
    this.routes = routes;
    this.served = served;
    instance = board.instance;
  }

  /** Whether the order is not served yet, though all that it waits for are. */
  public boolean isOpen(int order) {
    for (int earlier : instance.precedence.before[order]) {
      if (!served.get(earlier)) {
        return false;
      }
    }
    return !served.get(order);
  }

  /**
   * What an open order adds at the best place in a vehicle's route; infinite if it has no place
   * there. Prices are in the objective's own unit, and for makespan in seconds of driving.
   */
  public double price(int vehicle, int order) {
    Route route = routes[vehicle];
    if (route.offers.length == 0) {
      route.offers = new double[instance.orderCount];
      Arrays.fill(route.offers, Double.NaN);
    }
    if (Double.isNaN(route.offers[order])) {
      route.offers[order] = board.editing(this).price(vehicle, order);
    }
    return route.offers[order];
  }

  /** This draft with an open order on a vehicle; null if it has no place there. */
  public @Nullable Draft with(int vehicle, int order) {
    RouteEditor editor = board.editing(this);
    if (!editor.add(vehicle, order)) {
      return null;
    }
    Route[] changed = routes.clone();
    // Along "after", a change in one route moves the times of others.
    for (int each = 0; each < changed.length; each++) {
      if (each == vehicle || instance.precedence.any) {
        changed[each] = new Route(editor.schedule.tours[each]);
      }
    }
    BitSet more = (BitSet) served.clone();
    more.set(order);
    return board.nowEditing(new Draft(board, changed, more));
  }

  /** When the vehicle's route ends. */
  public double end(int vehicle) {
    return routes[vehicle].end;
  }

  /** The price of the vehicle's whole route. */
  public double routePrice(int vehicle) {
    return routes[vehicle].price;
  }

  /** How much further its battery would take the vehicle; infinite if it has none. */
  public double metresLeft(int vehicle) {
    return instance.typeOf[vehicle].range - routes[vehicle].metres;
  }

  public int orderCount(int vehicle) {
    int count = 0;
    for (int stop : routes[vehicle].stops) {
      count += instance.endsOrder(stop) ? 1 : 0;
    }
    return count;
  }

  /** The metres to a place from the nearest of the vehicle's start and stops. */
  public double nearestMetres(int vehicle, int place) {
    VehicleType type = instance.typeOf[vehicle];
    double[] into = type.distances.to[place];
    double nearest = into[type.startPlace];
    for (int stop : routes[vehicle].stops) {
      nearest = Math.min(nearest, into[instance.place[stop]]);
    }
    return nearest;
  }

  int[][] stops() {
    int[][] stops = new int[routes.length][];
    Arrays.setAll(stops, vehicle -> routes[vehicle].stops);
    return stops;
  }
}
