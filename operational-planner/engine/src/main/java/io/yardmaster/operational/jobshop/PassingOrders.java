package io.yardmaster.operational.jobshop;

import java.util.stream.IntStream;

/** The order in which operations pass each machine. It may leave whole jobs out. */
final class PassingOrders {
  private final Events events;
  private final int[][] operations;
  private final int[] counts;
  private final boolean[] present;

  /** Orders that hold no job yet. */
  PassingOrders(Events events) {
    this.events = events;
    int[] room = new int[events.machines];
    for (int job = 0; job < events.jobs; job++) {
      for (int event = events.first[job]; event < events.last(job); event++) {
        room[events.machine[event]]++;
      }
    }
    operations = IntStream.of(room).mapToObj(int[]::new).toArray(int[][]::new);
    counts = new int[events.machines];
    present = new boolean[events.jobs];
  }

  int count(int machine) {
    return counts[machine];
  }

  boolean holds(int job) {
    return present[job];
  }

  /** An operation's place in the order of its machine. Its job must be present. */
  int placeOf(int event) {
    int[] order = operations[events.machine[event]];
    int place = 0;
    while (order[place] != event) {
      place++;
    }
    return place;
  }

  /** The event at which a machine is taken by the operation at a place in its order, if any. */
  int taken(int machine, int place) {
    return place < counts[machine] ? operations[machine][place] : events.none;
  }

  /** The event that frees a machine for a place in its order, if any. */
  int freed(int machine, int place) {
    return place > 0 ? operations[machine][place - 1] + 1 : events.none;
  }

  /** Adds a job. Each of its operations goes before the one that is now at its place. */
  void insert(int job, int[] places) {
    // Backwards, so that places stay true for a job that comes back to a machine.
    for (int step = events.operations(job) - 1; step >= 0; step--) {
      int event = events.first[job] + step;
      int machine = events.machine[event];
      int[] order = operations[machine];
      int place = places[step];
      System.arraycopy(order, place, order, place + 1, counts[machine]++ - place);
      order[place] = event;
    }
    present[job] = true;
  }

  void remove(int job) {
    for (int event = events.first[job]; event < events.last(job); event++) {
      int machine = events.machine[event];
      int[] order = operations[machine];
      int place = placeOf(event);
      System.arraycopy(order, place + 1, order, place, --counts[machine] - place);
    }
    present[job] = false;
  }

  void copyFrom(PassingOrders other) {
    for (int machine = 0; machine < counts.length; machine++) {
      counts[machine] = other.counts[machine];
      System.arraycopy(other.operations[machine], 0, operations[machine], 0, counts[machine]);
    }
    System.arraycopy(other.present, 0, present, 0, present.length);
  }
}
