package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.Precedence;
import io.yardmaster.tactical.batch.search.IntSet;
import java.util.Arrays;

/**
 * The gaps of each tour in which an order closes no cycle of waiting: behind every stop that leads
 * to an order before it, and ahead of every stop that follows from an order after it.
 */
final class OpenGaps {
  private final Instance instance;
  private final Schedule schedule;
  private final Precedence precedence;
  private final int[] first;
  private final int[] last;
  private final int[] scanned;
  private final IntSet pending;
  private boolean restricted;

  OpenGaps(Schedule schedule) {
    this.schedule = schedule;
    instance = schedule.instance;
    precedence = instance.precedence;
    first = new int[schedule.tours.length];
    last = new int[first.length];
    scanned = new int[first.length];
    pending = new IntSet(first.length);
  }

  int first(Tour tour) {
    return restricted ? first[tour.vehicle] : 0;
  }

  int last(Tour tour) {
    return restricted ? last[tour.vehicle] : tour.size;
  }

  /**
   * Finds the gaps for an absent order, in linear time; false if it would close a cycle anywhere.
   */
  boolean findFor(int order) {
    restricted = precedence.binds(order);
    if (!restricted) {
      return true;
    }
    findFirst(order);
    findLast(order);
    for (int vehicle = 0; vehicle < first.length; vehicle++) {
      if (first[vehicle] > last[vehicle]) {
        return false;
      }
    }
    return true;
  }

  private void findFirst(int order) {
    Arrays.fill(first, 0);
    Arrays.fill(scanned, 0);
    keepBehind(precedence.before[order]);
    while (pending.size() > 0) {
      int vehicle = pending.removeAt(0);
      while (scanned[vehicle] < first[vehicle]) {
        int stop = schedule.tours[vehicle].stops[++scanned[vehicle]];
        keepBehind(precedence.before[instance.orderOf(stop)]);
      }
    }
  }

  private void keepBehind(int[] orders) {
    for (int order : orders) {
      int vehicle = schedule.vehicleOf[order];
      int gap = schedule.positionOf[instance.lastStopOf(order)];
      if (vehicle >= 0 && gap > first[vehicle]) {
        first[vehicle] = gap;
        pending.add(vehicle);
      }
    }
  }

  private void findLast(int order) {
    for (Tour tour : schedule.tours) {
      last[tour.vehicle] = tour.size;
      scanned[tour.vehicle] = tour.size;
    }
    keepAhead(precedence.after[order]);
    while (pending.size() > 0) {
      int vehicle = pending.removeAt(0);
      while (scanned[vehicle] > last[vehicle]) {
        int stop = schedule.tours[vehicle].stops[scanned[vehicle]--];
        keepAhead(precedence.after[instance.orderOf(stop)]);
      }
    }
  }

  private void keepAhead(int[] orders) {
    for (int order : orders) {
      int vehicle = schedule.vehicleOf[order];
      int gap = schedule.positionOf[instance.firstStopOf(order)] - 1;
      if (vehicle >= 0 && gap < last[vehicle]) {
        last[vehicle] = gap;
        pending.add(vehicle);
      }
    }
  }
}
