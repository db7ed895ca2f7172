package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.problem.Flight;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The flights of a {@link TeamRoute} in arrays, sorted by the position that they leave. */
final class FlightList {
  int count;
  int[] order = {};
  int[] from = {};
  int[] to = {};

  /** When the work at the order's stop starts, as of the route's last timing. */
  double[] start = {};

  private void reserve(int flights) {
    if (flights > order.length) {
      order = Arrays.copyOf(order, 2 * flights);
      from = Arrays.copyOf(from, order.length);
      to = Arrays.copyOf(to, order.length);
      start = new double[order.length];
    }
  }

  void add(int newOrder, int newFrom, int newTo) {
    reserve(count + 1);
    int index = count++;
    for (; index > 0 && from[index - 1] > newFrom; index--) {
      put(index, order[index - 1], from[index - 1], to[index - 1]);
    }
    put(index, newOrder, newFrom, newTo);
  }

  private void put(int index, int newOrder, int newFrom, int newTo) {
    order[index] = newOrder;
    from[index] = newFrom;
    to[index] = newTo;
  }

  /** -1 if the order is not flown. */
  int indexOf(int wanted) {
    int index = count - 1;
    while (index >= 0 && order[index] != wanted) {
      index--;
    }
    return index;
  }

  void remove(int index) {
    count--;
    for (int next = index; next < count; next++) {
      put(next, order[next + 1], from[next + 1], to[next + 1]);
    }
  }

  void removeAnchoredAt(int position, IntConsumer stranded) {
    int kept = 0;
    for (int index = 0; index < count; index++) {
      if (from[index] == position || to[index] == position) {
        stranded.accept(order[index]);
      } else {
        put(kept++, order[index], from[index], to[index]);
      }
    }
    count = kept;
  }

  void shiftAfter(int position, int change) {
    for (int index = 0; index < count; index++) {
      from[index] += from[index] > position ? change : 0;
      to[index] += to[index] > position ? change : 0;
    }
  }

  void copyFrom(FlightList other) {
    reserve(other.count);
    count = other.count;
    System.arraycopy(other.order, 0, order, 0, count);
    System.arraycopy(other.from, 0, from, 0, count);
    System.arraycopy(other.to, 0, to, 0, count);
  }

  void load(Flight[] flights) {
    count = 0;
    for (Flight flight : flights) {
      add(flight.order(), flight.from(), flight.to());
    }
  }

  Flight[] toArray() {
    Flight[] flights = new Flight[count];
    Arrays.setAll(flights, index -> new Flight(order[index], from[index], to[index]));
    return flights;
  }
}
