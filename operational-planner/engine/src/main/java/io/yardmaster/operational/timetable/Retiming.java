package io.yardmaster.operational.timetable;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Step;
import io.yardmaster.path.state.Itinerary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Loads the reserved steps into a {@link Timetable}, in their passing order, each as early as the
 * vehicles' real progress allows. That absorbs delays, and gives routers a plan to start from.
 *
 * <p>A reserved stop is kept only if it is still the vehicle's next goal.
 */
public final class Retiming {
  private static final int VEHICLE_BITS = 20;

  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final LongHeap byPlannedStart = new LongHeap();
  private final long[] nextNumber;
  // The arc of each vehicle's move in the batch of one planned start, or -1.
  private final int[] pendingArc;
  private final boolean[] inChain;
  private final int[] batch;
  private final IntPredicate isPending;
  private int cut;

  public Retiming(Timetable timetable) {
    this.timetable = timetable;
    situation = timetable.situation();
    graph = situation.graph();
    nextNumber = new long[situation.vehicleCount()];
    pendingArc = new int[nextNumber.length];
    inChain = new boolean[nextNumber.length];
    batch = new int[nextNumber.length];
    Arrays.fill(pendingArc, -1);
    isPending = vehicle -> pendingArc[vehicle] >= 0;
  }

  /** Steps that would start at {@code cutAt} or later are left out, with all that wait for them. */
  public void load(int cutAt) {
    cut = Math.min(cutAt, Situation.FAR);
    timetable.reset();
    for (int vehicle = 0; vehicle < nextNumber.length; vehicle++) {
      nextNumber[vehicle] = itinerary(vehicle).released();
      queueNextMove(vehicle);
    }
    while (!byPlannedStart.isEmpty()) {
      long plannedStart = byPlannedStart.least() >> VEHICLE_BITS;
      int size = 0;
      while (!byPlannedStart.isEmpty() && byPlannedStart.least() >> VEHICLE_BITS == plannedStart) {
        int vehicle = (int) (byPlannedStart.removeLeast() & ((1 << VEHICLE_BITS) - 1));
        int target = itinerary(vehicle).nodeAfter(nextNumber[vehicle]);
        pendingArc[vehicle] = graph.arc(timetable.path(vehicle).lastNode(), target);
        batch[size++] = vehicle;
      }
      for (int index = 0; index < size; index++) {
        if (pendingArc[batch[index]] >= 0) {
          moveAfterLeaders(batch[index]);
        }
      }
    }
  }

  private void queueNextMove(int vehicle) {
    Itinerary steps = itinerary(vehicle);
    TimedPath path = timetable.path(vehicle);
    for (; nextNumber[vehicle] < steps.reserved(); nextNumber[vehicle]++) {
      Step step = steps.step(nextNumber[vehicle]);
      if (step.moves()) {
        byPlannedStart.add(Millis.nearest(step.start()) << VEHICLE_BITS | vehicle);
        return;
      }
      if (path.endsAtNextStop(situation)
          && situation.goals(vehicle).id(path.served()).equals(step.stop())
          && path.nextStopStart(situation) < cut) {
        path.addStop(situation);
      }
    }
  }

  /** Under tight spacing a move can need the room that another of the same start leaves. */
  private void moveAfterLeaders(int vehicle) {
    int arc = pendingArc[vehicle];
    inChain[vehicle] = true;
    while (pendingArc[vehicle] >= 0 && timetable.earliestAppend(vehicle, arc) == Holds.FOREVER) {
      int leader = timetable.stayingOn(graph.head(arc), isPending);
      if (leader < 0) {
        break;
      } else if (inChain[leader]) {
        turnRing(leader);
        break;
      }
      moveAfterLeaders(leader);
    }
    inChain[vehicle] = false;
    if (pendingArc[vehicle] >= 0) {
      move(vehicle, timetable.earliestAppend(vehicle, arc));
    }
  }

  /** Starts a ring of followers together. One through a roomier node is left to be replanned. */
  private void turnRing(int first) {
    List<Integer> ring = new ArrayList<>();
    int start = 0;
    int vehicle = first;
    do {
      int arc = pendingArc[vehicle];
      if (timetable.linkPlace(arc) >= 0) {
        return;
      }
      ring.add(vehicle);
      start = Math.max(start, Math.max(timetable.path(vehicle).leaveAt(), situation.openAt(arc)));
      vehicle = timetable.stayingOn(graph.head(arc), isPending);
    } while (vehicle != first);
    for (int member : ring) {
      move(member, start);
    }
  }

  private void move(int vehicle, int start) {
    int arc = pendingArc[vehicle];
    pendingArc[vehicle] = -1;
    if (start < cut) {
      timetable.appendMove(vehicle, arc, start);
      nextNumber[vehicle]++;
      queueNextMove(vehicle);
    }
  }

  private Itinerary itinerary(int vehicle) {
    return situation.site().table().of(vehicle);
  }
}
