package io.yardmaster.operational.timetable;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.StopId;

/**
 * The stops that one vehicle should serve next, where it should wait after them, and what lateness
 * at each costs. Times are milliseconds from the round's start. Reused from round to round.
 */
public final class Goals {
  /** The most stops that one round plans for a vehicle. */
  public static final int MAX_STOPS = 6;

  /** The cost of a millisecond's driving: enough to prefer waiting to a pointless detour. */
  public static final double DRIVING_WEIGHT = 0.01;

  // Driving that is still to do costs a little more, so that a vehicle with time to spare sets off.
  private static final double PENDING_DRIVING_WEIGHT = 0.02;
  private static final double STANDBY_WEIGHT = 0.1;
  private static final int SLOTS = MAX_STOPS + 1;

  private final StopId[] ids = new StopId[SLOTS];
  private final int[] nodes = new int[SLOTS];
  private final int[] durations = new int[SLOTS];
  private final int[] earliest = new int[SLOTS];
  private final int[] latest = new int[SLOTS];
  private final double[] weights = new double[SLOTS];
  private final double[] lateWeights = new double[SLOTS];
  private final DistanceField[] fields = new DistanceField[SLOTS];
  // From the start of a stop to the arrival at the next goal.
  private final int[] gaps = new int[SLOTS];
  // With no windows, the cost of all goals from one on is weightFrom * arrival + costBeyond.
  private final double[] weightFrom = new double[SLOTS + 1];
  private final double[] costBeyond = new double[SLOTS + 1];
  private final double[] drivingBeyond = new double[SLOTS + 1];
  private int stopCount;
  private int goalCount;
  private boolean hasWindows;
  private boolean mustCharge;

  void clear() {
    stopCount = 0;
    goalCount = 0;
    hasWindows = false;
    mustCharge = false;
  }

  void addStop(StopId id, int node, int duration, DistanceField field) {
    ids[stopCount++] = id;
    addGoal(node, duration, field);
  }

  void addStandby(int node, DistanceField field, boolean isNeededCharger) {
    addGoal(node, 0, field);
    mustCharge = isNeededCharger;
    weighLast(mustCharge ? 1 : STANDBY_WEIGHT, 0);
  }

  private void addGoal(int node, int duration, DistanceField field) {
    nodes[goalCount] = node;
    durations[goalCount] = duration;
    fields[goalCount] = field;
    earliest[goalCount] = 0;
    latest[goalCount] = Situation.FAR;
    weights[goalCount] = 0;
    lateWeights[goalCount++] = 0;
  }

  void limitLast(int from, int until) {
    earliest[goalCount - 1] = from;
    latest[goalCount - 1] = until;
    hasWindows |= from > 0 || until < Situation.FAR;
  }

  void weighLast(double weight, double lateWeight) {
    weights[goalCount - 1] += weight;
    lateWeights[goalCount - 1] += lateWeight;
  }

  /** Makes the next stop this many times as urgent as all stops were together. */
  public void boost(double factor) {
    weights[0] += (factor - 1) * weightFrom[0];
    sumUp();
  }

  void seal(SiteGraph graph) {
    for (int goal = 0; goal + 1 < goalCount; goal++) {
      int leg = fields[goal + 1].from(nodes[goal]);
      int stay = Math.max(durations[goal], leg == 0 ? 0 : graph.crossMillis(nodes[goal]));
      gaps[goal] = stay + leg;
    }
    sumUp();
  }

  private void sumUp() {
    weightFrom[goalCount] = 0;
    for (int goal = goalCount - 1; goal >= 0; goal--) {
      boolean last = goal == goalCount - 1;
      weightFrom[goal] = weights[goal] + weightFrom[goal + 1];
      costBeyond[goal] = last ? 0 : weightFrom[goal + 1] * gaps[goal] + costBeyond[goal + 1];
      drivingBeyond[goal] = last ? 0 : fields[goal + 1].from(nodes[goal]) + drivingBeyond[goal + 1];
    }
  }

  public int stopCount() {
    return stopCount;
  }

  /** Whether there is somewhere to go once this many stops are served: a stop or the standby. */
  public boolean hasGoal(int served) {
    return served < goalCount;
  }

  /** Whether the first goal is one that the vehicle has to reach: a stop, or a charger it needs. */
  public boolean isFirstBinding() {
    return stopCount > 0 || mustCharge;
  }

  /** The node that the vehicle should go to first, or -1 if it may stay anywhere. */
  public int firstNode() {
    return goalCount == 0 ? -1 : nodes[0];
  }

  public StopId id(int stop) {
    return ids[stop];
  }

  public int node(int goal) {
    return nodes[goal];
  }

  public int duration(int stop) {
    return durations[stop];
  }

  public int earliest(int stop) {
    return earliest[stop];
  }

  /** {@link Situation#FAR} if there is none. */
  public int latest(int stop) {
    return latest[stop];
  }

  public DistanceField field(int goal) {
    return fields[goal];
  }

  /** What a millisecond's delay costs the vehicle, windows aside. */
  public double weight() {
    return Math.max(STANDBY_WEIGHT, weightFrom[0]);
  }

  public double costOfStarting(int stop, double time) {
    return weights[stop] * time + lateWeights[stop] * Math.max(0, time - latest[stop]);
  }

  /**
   * The cost of all goals that are left, if nothing gets in the way from here on.
   *
   * @param freeAt when the vehicle can start a stop at this node
   * @param leaveAt when it can leave the node
   */
  public double costToGo(int served, int node, int freeAt, int leaveAt) {
    if (served == goalCount) {
      return 0;
    }
    int distance = fields[served].from(node);
    double time = distance == 0 ? freeAt : (double) leaveAt + distance;
    double cost = PENDING_DRIVING_WEIGHT * (distance + drivingBeyond[served]);
    if (!hasWindows) {
      return cost + weightFrom[served] * time + costBeyond[served];
    }
    for (int goal = served; goal < goalCount; goal++) {
      time = Math.max(time, earliest[goal]);
      cost += costOfStarting(goal, time);
      time += gaps[goal];
    }
    return cost;
  }

  /** No path up to the horizon costs less than this, but for a last move longer than most. */
  public double idealCost(Situation situation, int vehicle, int horizon) {
    int anchor = situation.anchor(vehicle);
    int leaveAt = situation.leaveAt(vehicle);
    if (goalCount == 0) {
      return 0;
    }
    double driven =
        Math.min(fields[0].from(anchor) + drivingBeyond[0], Math.max(0, horizon - leaveAt));
    return costToGo(0, anchor, situation.freeAt(vehicle), leaveAt)
        - (PENDING_DRIVING_WEIGHT - DRIVING_WEIGHT) * driven;
  }

  /** As {@link #costToGo}, for a vehicle that stays on this node until the horizon. */
  public double costOfStaying(int served, int node, int freeAt, int leaveAt, int horizon) {
    return served == stopCount && hasGoal(served) && node == nodes[served]
        ? costToGo(served, node, freeAt, leaveAt)
        : costToGo(served, node, Math.max(freeAt, horizon), Math.max(leaveAt, horizon));
  }
}
