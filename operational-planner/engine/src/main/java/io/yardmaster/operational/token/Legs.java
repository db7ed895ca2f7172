package io.yardmaster.operational.token;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.path.state.OrderRecord;

/** What one path search has to reach, in sequence: stops, and perhaps an endpoint to end on. */
final class Legs {
  private static final int SLOTS = Goals.MAX_STOPS + 2;

  final int[] nodes = new int[SLOTS];
  final int[] earliest = new int[SLOTS];
  final int[] deadlines = new int[SLOTS];
  final int[] durations = new int[SLOTS];
  private final DistanceField[] fields = new DistanceField[SLOTS];
  // From the start of a leg's stop to the end of the last leg, unhindered.
  private final long[] beyond = new long[SLOTS];
  int stopCount;
  int count;

  /** The stops of the vehicle's goals that follow this path, up to a number; and then the end. */
  void set(Situation situation, TimedPath base, int stops, int end) {
    Goals goals = situation.goals(base.vehicle());
    count = 0;
    for (int stop = base.served(); stop < stops; stop++) {
      OrderRecord record = situation.site().orders().get(goals.id(stop).order());
      boolean strict =
          record.order().onLate() == OnLate.REJECT && record.phase() == OrderRecord.Phase.OPEN;
      deadlines[count] = strict ? goals.latest(stop) : Situation.FAR;
      add(goals.node(stop), goals.field(stop), goals.earliest(stop), goals.duration(stop));
    }
    stopCount = count;
    if (end != PathSearch.NOWHERE) {
      add(end, situation.distances(base.vehicle()).to(end), 0, 0);
    }
    beyond[count] = 0;
    for (int leg = count - 1; leg >= 0; leg--) {
      long onward = leg + 1 < count ? fields[leg + 1].from(nodes[leg]) : 0;
      beyond[leg] = durations[leg] + onward + beyond[leg + 1];
    }
  }

  private void add(int node, DistanceField field, int notBefore, int duration) {
    nodes[count] = node;
    fields[count] = field;
    earliest[count] = notBefore;
    durations[count++] = duration;
  }

  /** When the last leg could end, for a vehicle that is on this node and leg at a time. */
  long estimate(int leg, int node, int time) {
    return leg == count
        ? time
        : Math.max((long) time + fields[leg].from(node), earliest[leg]) + beyond[leg];
  }
}
