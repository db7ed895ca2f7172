package io.yardmaster.operational.timetable;

import java.util.Arrays;

/** One vehicle's planned steps from its anchor: moves, and its goals' stops in their sequence. */
public final class TimedPath {
  private static final int STOP = -1;

  private int[] arcs = new int[16];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int size;
  private int vehicle;
  private int served;
  private int lastNode;
  private int freeAt;
  private int leaveAt;

  /** Empties the path, and makes it this vehicle's. */
  public void reset(Situation situation, int forVehicle) {
    vehicle = forVehicle;
    size = 0;
    served = 0;
    lastNode = situation.anchor(vehicle);
    freeAt = situation.freeAt(vehicle);
    leaveAt = situation.leaveAt(vehicle);
  }

  public void copyFrom(TimedPath other) {
    makeRoom(other.size);
    System.arraycopy(other.arcs, 0, arcs, 0, other.size);
    System.arraycopy(other.starts, 0, starts, 0, other.size);
    System.arraycopy(other.ends, 0, ends, 0, other.size);
    size = other.size;
    vehicle = other.vehicle;
    served = other.served;
    lastNode = other.lastNode;
    freeAt = other.freeAt;
    leaveAt = other.leaveAt;
  }

  /** Becomes the first steps of another path. */
  public void copyStartOf(Situation situation, TimedPath other, int steps) {
    reset(situation, other.vehicle);
    for (int step = 0; step < steps; step++) {
      if (other.moves(step)) {
        addMove(situation, other.arcs[step], other.starts[step]);
      } else {
        addStop(situation);
      }
    }
  }

  public void addMove(Situation situation, int arc, int start) {
    add(arc, start, start + situation.moveMillis(vehicle)[arc]);
    lastNode = situation.graph().head(arc);
    leaveAt = freeAt + situation.graph().crossMillis(lastNode);
  }

  /** When the next stop could start, if the path ends on its node. */
  public int nextStopStart(Situation situation) {
    return Math.max(freeAt, situation.goals(vehicle).earliest(served));
  }

  /** Serves the next stop as early as it can be. */
  public void addStop(Situation situation) {
    int start = nextStopStart(situation);
    add(STOP, start, start + situation.goals(vehicle).duration(served++));
    leaveAt = Math.max(leaveAt, freeAt);
  }

  /** Whether the path ends on the node of a stop that is next to be served. */
  public boolean endsAtNextStop(Situation situation) {
    Goals goals = situation.goals(vehicle);
    return served < goals.stopCount() && goals.node(served) == lastNode;
  }

  private void add(int arc, int start, int end) {
    makeRoom(size + 1);
    arcs[size] = arc;
    starts[size] = start;
    ends[size++] = end;
    freeAt = end;
  }

  private void makeRoom(int steps) {
    if (steps > arcs.length) {
      arcs = Arrays.copyOf(arcs, 2 * steps);
      starts = Arrays.copyOf(starts, 2 * steps);
      ends = Arrays.copyOf(ends, 2 * steps);
    }
  }

  /** The cost of the stops served and of those left, if the vehicle then waits for the horizon. */
  public double cost(Situation situation, int horizon) {
    Goals goals = situation.goals(vehicle);
    double cost = goals.costOfStaying(served, lastNode, freeAt, leaveAt, horizon);
    for (int step = 0, stop = 0; step < size; step++) {
      cost +=
          moves(step)
              ? Goals.DRIVING_WEIGHT * (ends[step] - starts[step])
              : goals.costOfStarting(stop++, starts[step]);
    }
    return cost;
  }

  public int vehicle() {
    return vehicle;
  }

  public int size() {
    return size;
  }

  public boolean moves(int step) {
    return arcs[step] != STOP;
  }

  public int arc(int step) {
    return arcs[step];
  }

  public int start(int step) {
    return starts[step];
  }

  public int end(int step) {
    return ends[step];
  }

  /** How many stops it serves. */
  public int served() {
    return served;
  }

  public int lastNode() {
    return lastNode;
  }

  /** When its last step ends. */
  public int freeAt() {
    return freeAt;
  }

  /** When a further move could start. */
  public int leaveAt() {
    return leaveAt;
  }
}
