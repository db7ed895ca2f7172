package io.yardmaster.operational.jobshop;

import io.yardmaster.model.jobshop.JobShopSchedule;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Longest paths among the events of feasible passing orders. An event follows its job's previous
 * one by that operation's duration, and the event that frees its machine by no time at all.
 *
 * <p>The only cycles are swaps: rings of jobs that each take the machine that the next one leaves.
 * The topological order goes round each ring twice, so that one pass settles every longest path.
 */
final class EventGraph {
  /** The length of a path that does not exist. It stays negative whatever is added to it. */
  static final long NO_PATH = Long.MIN_VALUE / 2;

  /** The earliest time of each event. */
  final long[] head;

  /** The longest path from each event to the end of the schedule. */
  final long[] tail;

  private final Events events;
  private final int[] jobPrevious;
  private final int[] waitsFor;
  private final int[] makesRoomFor;
  private final int[] order;
  private final int[] rank;
  private int length;

  private final int[] nextOfJob;
  private final int[] waitingJobs;
  private final boolean[] waiting;

  EventGraph(Events events) {
    this.events = events;
    int size = events.none + 1;
    head = new long[size];
    tail = new long[size];
    jobPrevious = new int[size];
    Arrays.setAll(jobPrevious, event -> event - 1);
    IntStream.of(events.first).forEach(first -> jobPrevious[first] = events.none);
    waitsFor = new int[size];
    makesRoomFor = new int[size];
    order = new int[2 * size];
    rank = new int[size];
    nextOfJob = new int[events.jobs];
    waitingJobs = new int[events.jobs];
    waiting = new boolean[events.jobs];
  }

  /** Computes heads and tails, in time linear in the events, and returns the makespan. */
  long evaluate(PassingOrders orders) {
    link(orders);
    sort(orders);
    Arrays.fill(head, 0);
    Arrays.fill(tail, 0);
    spread(head, 0);
    long makespan = 0;
    for (int index = length - 1; index >= 0; index--) {
      int event = order[index];
      long alongJob = events.remaining[event] == 0 ? 0 : events.duration[event] + tail[event + 1];
      tail[event] = Math.max(alongJob, tail[makesRoomFor[event]]);
      makespan = Math.max(makespan, alongJob);
    }
    return makespan;
  }

  /** Fills in the longest path from an event to every other; negative where there is none. */
  void pathsFrom(int source, long[] lengths) {
    Arrays.fill(lengths, NO_PATH);
    if (source != events.none) {
      lengths[source] = 0;
      spread(lengths, rank[source] + 1);
    }
  }

  /** The earliest schedule of the orders last evaluated, which must hold every job. */
  JobShopSchedule schedule() {
    return JobShopSchedule.of(
        IntStream.range(0, events.jobs)
            .mapToObj(
                job ->
                    IntStream.rangeClosed(events.first[job], events.last(job))
                        .mapToObj(event -> head[event] / events.scale)
                        .toList())
            .toList());
  }

  private void spread(long[] times, int from) {
    for (int index = from; index < length; index++) {
      int event = order[index];
      int previous = jobPrevious[event];
      long ready = Math.max(times[previous] + events.duration[previous], times[waitsFor[event]]);
      times[event] = Math.max(times[event], ready);
    }
  }

  private void link(PassingOrders orders) {
    Arrays.fill(waitsFor, events.none);
    Arrays.fill(makesRoomFor, events.none);
    for (int machine = 0; machine < events.machines; machine++) {
      for (int place = 1; place < orders.count(machine); place++) {
        int freed = orders.freed(machine, place);
        int taken = orders.taken(machine, place);
        waitsFor[taken] = freed;
        makesRoomFor[freed] = taken;
      }
    }
  }

  private void sort(PassingOrders orders) {
    length = 0;
    System.arraycopy(events.first, 0, nextOfJob, 0, events.jobs);
    for (int job = 0; job < events.jobs; job++) {
      while (orders.holds(job) && nextOfJob[job] <= events.last(job)) {
        advance(job);
      }
    }
  }

  /** Lists a job's next event, after all that it waits for. */
  private void advance(int job) {
    int depth = 0;
    waitingJobs[depth++] = job;
    while (depth > 0) {
      int top = waitingJobs[depth - 1];
      int awaited = waitsFor[nextOfJob[top]];
      int other = events.job[awaited];
      if (awaited == events.none || awaited < nextOfJob[other]) {
        list(top);
        depth--;
      } else if (!waiting[other]) {
        waiting[top] = true;
        waitingJobs[depth++] = other;
      } else {
        int ringStart = length;
        do {
          list(waitingJobs[--depth]);
        } while (waitingJobs[depth] != other);
        System.arraycopy(order, ringStart, order, length, length - ringStart);
        length += length - ringStart;
      }
    }
  }

  private void list(int job) {
    int event = nextOfJob[job]++;
    waiting[job] = false;
    rank[event] = length;
    order[length++] = event;
  }
}
