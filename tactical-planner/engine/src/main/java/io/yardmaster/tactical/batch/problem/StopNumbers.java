package io.yardmaster.tactical.batch.problem;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers a problem's stops, so that a route is an array of numbers and nothing else.
 *
 * <p>A stop has one <em>variant</em> for each node on which it may be served. The first is its
 * <em>original</em>, and has its number in the {@link StopTable}. The further variants of stops at
 * stations follow after all of those.
 */
final class StopNumbers {
  final StopTable table = new StopTable();

  /** By order, the originals of its first and last stop. The others lie between them. */
  final int[] first;

  final int[] last;

  /** By number. */
  final int[] order;

  final int[] original;
  final int[] place;

  /** By original. */
  final int[][] variants;

  StopNumbers(List<Order> orders, Places places) {
    first = new int[orders.size()];
    last = new int[orders.size()];
    int next = 0;
    int further = 0;
    for (Order each : orders) {
      int slot = table.add(each, name -> places.named(name)[0]);
      first[slot] = table.first(slot);
      last[slot] = table.last(slot);
      next = last[slot] + 1;
      for (OrderStop stop : each.stops()) {
        further += places.named(stop.stop().node()).length - 1;
      }
    }
    order = new int[next + further];
    original = new int[order.length];
    place = new int[order.length];
    variants = new int[next][];
    for (int stop = 0; stop < variants.length; stop++) {
      order[stop] = table.slot(stop);
      original[stop] = stop;
      if (isUsed(stop)) {
        next = addVariants(stop, places.named(stopOf(stop).stop().node()), next);
      }
    }
  }

  /** Returns the next free number. */
  private int addVariants(int stop, int[] places, int free) {
    variants[stop] = new int[places.length];
    Arrays.setAll(variants[stop], index -> index == 0 ? stop : free + index - 1);
    for (int index = 0; index < places.length; index++) {
      int variant = variants[stop][index];
      order[variant] = order[stop];
      original[variant] = stop;
      place[variant] = places[index];
    }
    return free + places.length - 1;
  }

  /** The table leaves numbers free between orders. */
  boolean isUsed(int number) {
    return original[number] >= first[order[number]];
  }

  OrderStop stopOf(int number) {
    return table.order(order[number]).stops().get(table.index(original[number]));
  }
}
