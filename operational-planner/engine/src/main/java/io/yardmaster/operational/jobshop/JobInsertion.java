package io.yardmaster.operational.jobshop;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Adds a job to passing orders where the longest path through it is shortest. The other jobs keep
 * their orders, but not their times.
 *
 * <p>A branch and bound picks a place for each operation in turn. The places deadlock exactly if
 * the other jobs' events hold a path from behind one operation to the front of the same or an
 * earlier one; or to the front of the next one, unless that path takes no time and swaps are
 * allowed. So every such path runs forward along the job, and each operation's start is known as
 * soon as it is placed. The search is exact in a small shop, unless it is asked to blink.
 */
final class JobInsertion {
  private static final int MAX_TRIALS = 2000;
  private static final int MAX_STARTS = 16;

  /** How many places of each operation have their paths remembered. */
  private static final int REMEMBERED = 16;

  private final Events events;
  private final EventGraph graph;
  private final boolean allowSwap;
  private final SplittableRandom random;
  private final PassingOrders orders;

  // By operation, for the branch that is being tried.
  private final int[] places;
  private final int[] freedBy;
  private final long[] start;
  private final long[][] pathsFromFollower;

  private final long[][] rememberedPaths;
  private final int[] rememberedSource;
  private final int[] bestPlaces;
  private int firstEvent;
  private int steps;
  private double blinkRate;
  private int trials;
  private long best;

  JobInsertion(Events events, PassingOrders orders, boolean allowSwap, SplittableRandom random) {
    this.events = events;
    this.orders = orders;
    this.allowSwap = allowSwap;
    this.random = random;
    graph = new EventGraph(events);
    int longest = IntStream.range(0, events.jobs).map(events::operations).max().orElseThrow();
    places = new int[longest];
    bestPlaces = new int[longest];
    freedBy = new int[longest];
    start = new long[longest];
    pathsFromFollower = new long[longest][];
    rememberedPaths = new long[longest * REMEMBERED][];
    rememberedSource = new int[longest * REMEMBERED];
  }

  /**
   * Inserts a job, if the makespan can stay below {@code limit}.
   *
   * @param near a place in the order of the job's first machine; in a long order, the job starts
   *     near it
   * @param blinkRate the chance of overlooking a place, which varies the result
   * @return the new makespan, or {@code limit} or more if the job was not inserted
   */
  long insert(int job, int near, long limit, double blinkRate) {
    long makespan = graph.evaluate(orders);
    if (makespan >= limit) {
      return makespan;
    }
    this.blinkRate = blinkRate;
    firstEvent = events.first[job];
    steps = events.operations(job);
    trials = 0;
    best = limit;
    Arrays.fill(rememberedSource, -1);
    int all = orders.count(events.machine[firstEvent]) + 1;
    int choices = Math.min(all, MAX_STARTS);
    int least = Math.max(0, Math.min(near - choices / 2, all - choices));
    int offset = random.nextInt(choices);
    for (int choice = 0; choice < choices; choice++) {
      tryPlace(0, least + (choice + offset) % choices, 0, 0, 0);
    }
    if (best < limit) {
      orders.insert(job, bestPlaces);
    }
    return Math.max(makespan, best);
  }

  /** Puts a job behind all others, which is always feasible. */
  void append(int job) {
    for (int step = 0; step < events.operations(job); step++) {
      places[step] = orders.count(events.machine[events.first[job] + step]);
    }
    orders.insert(job, places);
  }

  /**
   * Places the operations from {@code step} on.
   *
   * @param through the longest path through the operations so far
   * @param followerTail the tail of whatever follows the previous operation on its machine
   */
  private void branch(int step, long through, long followerTail) {
    if (step == steps) {
      best = through;
      System.arraycopy(places, 0, bestPlaces, 0, steps);
      return;
    }
    long ready = start[step - 1] + events.duration[firstEvent + step - 1];
    // The likeliest place is the last that costs no waiting.
    int machine = events.machine[firstEvent + step];
    int count = orders.count(machine);
    int likeliest = 0;
    while (likeliest < count && graph.head[orders.freed(machine, likeliest + 1)] <= ready) {
      likeliest++;
    }
    for (int place = likeliest; place <= count && through < best; place++) {
      if (tryPlace(step, place, ready, through, followerTail) == Verdict.TOO_LATE) {
        break;
      }
    }
    for (int place = likeliest - 1; place >= 0 && through < best; place--) {
      if (tryPlace(step, place, ready, through, followerTail) == Verdict.TOO_EARLY) {
        break;
      }
    }
  }

  /** What a place says of its neighbours: all beyond one that is too late or early are so too. */
  private enum Verdict {
    TOO_EARLY,
    TRIED,
    TOO_LATE
  }

  private Verdict tryPlace(int step, int place, long ready, long through, long followerTail) {
    int event = firstEvent + step;
    int freed = orders.freed(events.machine[event], place);
    int follower = orders.taken(events.machine[event], place);
    long rest = Math.max(events.remaining[event], events.duration[event] + graph.tail[follower]);
    if (ready + rest >= best) {
      return Verdict.TOO_EARLY;
    }
    if (step > 0 && pathsFromFollower[step - 1][freed] >= (allowSwap ? 1 : 0)) {
      return Verdict.TOO_LATE;
    }
    long time = Math.max(ready, graph.head[freed]);
    for (int earlier = 0; earlier < step - 1; earlier++) {
      time = Math.max(time, start[earlier + 1] + pathsFromFollower[earlier][freed]);
    }
    if (time + Math.max(followerTail, events.remaining[event]) >= best || trials > MAX_TRIALS) {
      return Verdict.TOO_LATE;
    }
    if (time + rest >= best || random.nextDouble() < blinkRate) {
      return Verdict.TRIED;
    }
    trials++;
    long[] paths = pathsFrom(follower, step * REMEMBERED + place % REMEMBERED);
    for (int earlier = 0; earlier < step; earlier++) {
      if (paths[freedBy[earlier]] >= 0) {
        return Verdict.TOO_EARLY;
      }
    }
    if (paths[freed] >= 0) {
      // The place lies within a swap, which leaves no time for another job.
      return Verdict.TRIED;
    }
    places[step] = place;
    freedBy[step] = freed;
    start[step] = time;
    pathsFromFollower[step] = paths;
    long longest = Math.max(through, time + Math.max(followerTail, rest));
    branch(step + 1, longest, graph.tail[follower]);
    return Verdict.TRIED;
  }

  private long[] pathsFrom(int source, int slot) {
    if (rememberedSource[slot] != source) {
      if (rememberedPaths[slot] == null) {
        rememberedPaths[slot] = new long[events.none + 1];
      }
      graph.pathsFrom(source, rememberedPaths[slot]);
      rememberedSource[slot] = source;
    }
    return rememberedPaths[slot];
  }
}
