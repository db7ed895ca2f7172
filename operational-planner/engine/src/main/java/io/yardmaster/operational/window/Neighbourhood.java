package io.yardmaster.operational.window;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Chooses a delayed vehicle's companions for a repair: those that stand on its ideal way. */
final class Neighbourhood {
  static final int MAX_SIZE = 6;

  private static final int WALKS = 2;

  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final IntPredicate isLocked;
  private final Whim whim;
  private final SplittableRandom random;
  private final int[] members = new int[MAX_SIZE];
  private int size;
  private int wanted;

  Neighbourhood(Timetable timetable, IntPredicate isLocked, Whim whim, SplittableRandom random) {
    this.whim = whim;
    this.timetable = timetable;
    this.isLocked = isLocked;
    this.random = random;
    situation = timetable.situation();
    graph = situation.graph();
  }

  int size() {
    return size;
  }

  int member(int index) {
    return members[index];
  }

  /** Gathers a group around the vehicle, in the random order in which it is to be planned. */
  void gather(int delayed, int horizon) {
    members[0] = delayed;
    size = 1;
    wanted = 2 + random.nextInt(MAX_SIZE - 1);
    for (int walk = 0; walk < WALKS && size < wanted; walk++) {
      walkIdealWay(members[walk == 0 ? 0 : random.nextInt(size)], horizon, walk > 0);
    }
    // Half of the time, the delayed vehicle is sure to go first.
    int shuffledFrom = random.nextInt(2);
    for (int index = size - 1; index > shuffledFrom; index--) {
      int other = shuffledFrom + random.nextInt(index + 1 - shuffledFrom);
      int moved = members[index];
      members[index] = members[other];
      members[other] = moved;
    }
  }

  /** Follows one of the vehicle's shortest ways as if it were alone, perhaps after a sidestep. */
  private void walkIdealWay(int vehicle, int horizon, boolean maySidestep) {
    Goals goals = situation.goals(vehicle);
    int[] moveMillis = situation.moveMillis(vehicle);
    int node = situation.anchor(vehicle);
    int time = situation.leaveAt(vehicle);
    int served = 0;
    whim.draw();
    boolean sidestep = maySidestep && random.nextBoolean();
    while (time < horizon && size < wanted) {
      boolean arrived = !goals.hasGoal(served) || goals.node(served) == node;
      if (arrived && served < goals.stopCount()) {
        int done = Math.max(time, goals.earliest(served)) + goals.duration(served);
        addHolders(node, time, done);
        time = done;
        served++;
        continue;
      }
      int arc =
          sidestep ? anyArc(node) : arrived ? -1 : downhill(node, goals.field(served), moveMillis);
      sidestep = false;
      if (arc < 0) {
        addHolders(node, time, horizon);
        return;
      }
      node = graph.head(arc);
      int next = time + moveMillis[arc] + graph.crossMillis(node);
      // Reaching a little back in time finds a vehicle that would be met head-on.
      addHolders(node, time - 1, situation.isTight() ? next : next + moveMillis[arc]);
      if (graph.hasRivals()) {
        addHolders(graph.linkPlace(arc), time, next);
      }
      time = next;
    }
  }

  private int anyArc(int node) {
    int degree = graph.firstArc(node + 1) - graph.firstArc(node);
    return degree == 0 ? -1 : graph.firstArc(node) + random.nextInt(degree);
  }

  private int downhill(int node, DistanceField field, int[] moveMillis) {
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int left = field.from(graph.head(arc));
      long key = (long) (left + moveMillis[arc]) << 8 | whim.dislike(arc);
      if (left < field.from(node) && key < least) {
        least = key;
        best = arc;
      }
    }
    return best;
  }

  private void addHolders(int place, int from, int until) {
    addHolders(timetable.holds().held(place), from, until);
    addHolders(timetable.holds().shadows(place), from, until);
  }

  private void addHolders(int[] spans, int from, int until) {
    for (int at = Holds.FIRST; at < spans[0] && spans[at] < until; at += Holds.SPAN) {
      if (spans[at + 1] > from && size < wanted && isNew(spans[at + 2])) {
        members[size++] = spans[at + 2];
      }
    }
  }

  private boolean isNew(int vehicle) {
    for (int index = 0; index < size; index++) {
      if (members[index] == vehicle) {
        return false;
      }
    }
    return !isLocked.test(vehicle);
  }
}
