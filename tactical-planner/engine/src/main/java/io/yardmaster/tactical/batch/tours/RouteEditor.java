package io.yardmaster.tactical.batch.tours;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Changes one vehicle's route at a time. No order ever passes from one route to another. */
public final class RouteEditor {
  /** Up to this many stops, a route is tidied after each new order. */
  private static final int SHORT_ROUTE = 20;

  private static final int SHUFFLES_PER_ORDER = 10;
  private static final int MOST_SHUFFLES = 60;
  private static final int MOST_SHUFFLED_ORDERS = 5;

  public final Schedule schedule;
  private final Insertion insertion;
  private final boolean watchesEnd;

  /** With {@code watchesEnd}, a better route is one that ends sooner; else, a cheaper one. */
  public RouteEditor(Schedule schedule, boolean watchesEnd) {
    this.schedule = schedule;
    this.watchesEnd = watchesEnd;
    insertion = new Insertion(schedule, new SplittableRandom(0));
  }

  public double price(int vehicle, int order) {
    return find(vehicle, order) ? insertion.price() : Double.POSITIVE_INFINITY;
  }

  /** Returns false, having changed nothing, if the order has no place on the vehicle. */
  public boolean add(int vehicle, int order) {
    boolean added = find(vehicle, order) && insertion.apply();
    schedule.commit();
    if (added && schedule.tours[vehicle].size <= SHORT_ROUTE) {
      moveEach(vehicle);
    }
    return added;
  }

  /** Tries each order in another place, and then a fixed number of small sets of them. */
  public void resequence(int vehicle) {
    moveEach(vehicle);
    int[] orders = ordersOf(vehicle);
    SplittableRandom random = new SplittableRandom(orders.length);
    int shuffles = Math.min(MOST_SHUFFLES, SHUFFLES_PER_ORDER * (orders.length - 2));
    for (int shuffle = 0; shuffle < shuffles; shuffle++) {
      int count = random.nextInt(2, Math.min(orders.length, MOST_SHUFFLED_ORDERS) + 1);
      for (int index = 0; index < count; index++) {
        int drawn = random.nextInt(index, orders.length);
        int order = orders[drawn];
        orders[drawn] = orders[index];
        orders[index] = order;
      }
      reinsert(vehicle, orders, 0, count);
    }
  }

  private void moveEach(int vehicle) {
    int[] orders = ordersOf(vehicle);
    for (int index = 0; index < orders.length && orders.length > 2; index++) {
      reinsert(vehicle, orders, index, index + 1);
    }
  }

  /** Takes a range of the orders out and puts them in again, unless that is worse. */
  private void reinsert(int vehicle, int[] orders, int from, int to) {
    double before = value(vehicle);
    for (int index = from; index < to; index++) {
      schedule.remove(orders[index]);
    }
    schedule.settle();
    boolean sound = true;
    for (int index = from; index < to && sound; index++) {
      sound = find(vehicle, orders[index]) && insertion.apply() && value(vehicle) <= before;
    }
    if (sound && schedule.punctual()) {
      schedule.commit();
    } else {
      schedule.undo();
    }
  }

  private boolean find(int vehicle, int order) {
    if (!insertion.begin(order, schedule.prices.forAbsenceOf(order))) {
      return false;
    }
    insertion.scan(schedule.tours[vehicle]);
    return insertion.found();
  }

  private double value(int vehicle) {
    Tour tour = schedule.tours[vehicle];
    return (watchesEnd ? tour.end() : tour.price) + schedule.prices.forLateness(tour);
  }

  private int[] ordersOf(int vehicle) {
    Tour tour = schedule.tours[vehicle];
    int[] orders = new int[tour.size];
    int count = 0;
    for (int position = 1; position <= tour.size; position++) {
      if (schedule.instance.endsOrder(tour.stops[position])) {
        orders[count++] = schedule.instance.orderOf(tour.stops[position]);
      }
    }
    return Arrays.copyOf(orders, count);
  }
}
