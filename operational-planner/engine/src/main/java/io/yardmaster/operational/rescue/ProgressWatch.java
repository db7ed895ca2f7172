package io.yardmaster.operational.rescue;

import io.yardmaster.model.order.StopId;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells which vehicles are getting nowhere.
 *
 * <p>The quick sign is a vehicle that has come no nearer to its next stop for a while, and has no
 * plan to. The sure sign is a stop that has been some vehicle's next for far longer than the drive
 * takes. That one also catches an order that is handed back and forth, so no stop waits for ever. A
 * charger that a vehicle needs counts as a stop.
 */
final class ProgressWatch {

  // A crowd on open floor sorts itself out, and a rescue's locked paths would only add to it.
  private static final int CROWD_PATIENCE = 6;
  private static final int CROWD_VEHICLES = 10;
  private static final int ALLOWANCE_MOVES = 100;
  private static final int ALLOWANCE_FACTOR = 3;
  private static final int FORGET_EVERY_ROUNDS = 32;

  private final Timetable timetable;
  private final Situation situation;
  private final int patienceMoves;
  private final Map<StopId, Account> accounts = new HashMap<>();
  private final @Nullable Account[] watched;
  private final int[] goalNodes;
  private final int[] nearest;
  private final long[] fruitless;
  private final boolean[] plansProgress;
  private int distanceVersion;
  private double lastRoundAt;
  private int rounds;

  /** How long a stop has been some vehicle's next, and how long it may be. */
  private static final class Account {
    // Absent on the way to a charger.
    final @Nullable StopId stop;
    final int node;
    long spent;
    long allowed;

    Account(@Nullable StopId stop, int node) {
      this.stop = stop;
      this.node = node;
    }
  }

  ProgressWatch(Timetable timetable, int patienceMoves) {
    this.patienceMoves = patienceMoves;
    this.timetable = timetable;
    situation = timetable.situation();
    watched = new Account[situation.vehicleCount()];
    goalNodes = new int[watched.length];
    nearest = new int[watched.length];
    fruitless = new long[watched.length];
    plansProgress = new boolean[watched.length];
  }

  void observeRound() {
    long elapsed = Math.min(situation.tick(), -situation.fromClock(lastRoundAt));
    lastRoundAt = situation.toClock(0);
    boolean distancesChanged = distanceVersion != situation.distanceVersion();
    distanceVersion = situation.distanceVersion();
    for (int vehicle = 0; vehicle < watched.length; vehicle++) {
      observe(vehicle, elapsed, distancesChanged);
    }
    if (++rounds % FORGET_EVERY_ROUNDS == 0) {
      accounts.keySet().removeIf(stop -> situation.site().orders().isOver(stop.order()));
    }
  }

  private void observe(int vehicle, long elapsed, boolean distancesChanged) {
    Goals goals = situation.goals(vehicle);
    boolean toCharger = goals.stopCount() == 0;
    if (!goals.isFirstBinding() || (toCharger && goals.node(0) == situation.anchor(vehicle))) {
      watched[vehicle] = null;
      return;
    }
    int distance = goals.field(0).from(situation.anchor(vehicle));
    Account account = watched[vehicle];
    StopId stop = toCharger ? null : goals.id(0);
    int node = goals.node(0);
    if (account == null
        || !Objects.equals(account.stop, stop)
        || (toCharger && account.node != node)
        || distancesChanged) {
      account =
          stop == null
              ? new Account(null, node)
              : accounts.computeIfAbsent(stop, key -> new Account(key, node));
      long fair = (long) ALLOWANCE_FACTOR * distance + (long) ALLOWANCE_MOVES * typicalMove();
      account.allowed = Math.max(account.allowed, fair);
      watched[vehicle] = account;
      nearest[vehicle] = Integer.MAX_VALUE;
    }
    if (goalNodes[vehicle] != node) {
      // Another node of its station was chosen. The stop's account goes on, so it cannot starve.
      goalNodes[vehicle] = node;
      nearest[vehicle] = Integer.MAX_VALUE;
    }
    boolean hasTimeToSpare = goals.earliest(0) > distance + situation.tick();
    if (distance < nearest[vehicle] || hasTimeToSpare || situation.isStopped(vehicle)) {
      nearest[vehicle] = distance;
      fruitless[vehicle] = 0;
    } else {
      fruitless[vehicle] += elapsed;
    }
    if (!hasTimeToSpare && !situation.isStopped(vehicle)) {
      account.spent += elapsed;
    }
  }

  /** Notes whose new plan serves a stop or comes nearer to one than the vehicle has been. */
  void notePlans() {
    for (int vehicle = 0; vehicle < watched.length; vehicle++) {
      TimedPath path = timetable.path(vehicle);
      plansProgress[vehicle] =
          watched[vehicle] == null
              || path.served() > 0
              || situation.goals(vehicle).field(0).from(path.lastNode()) < nearest[vehicle];
    }
  }

  /** How badly the vehicle needs a rescue, in milliseconds overdue; not above 0 if it does not. */
  long overdue(int vehicle) {
    Account account = watched[vehicle];
    if (account == null || situation.isStopped(vehicle)) {
      return 0;
    }
    long sure = account.spent - account.allowed;
    if (sure > 0) {
      return Situation.FAR + sure;
    }
    boolean busy = situation.leaveAt(vehicle) > situation.tick();
    int node = situation.anchor(vehicle);
    int exits = situation.graph().firstArc(node + 1) - situation.graph().firstArc(node);
    long patience =
        (long) patienceMoves * (exits > 2 && watched.length >= CROWD_VEHICLES ? CROWD_PATIENCE : 1);
    return plansProgress[vehicle] || busy ? 0 : fruitless[vehicle] - patience * typicalMove();
  }

  /** For how many moves' time the vehicle has come no nearer. */
  double fruitlessMoves(int vehicle) {
    return watched[vehicle] == null ? 0 : (double) fruitless[vehicle] / typicalMove();
  }

  private int typicalMove() {
    return Math.max(situation.tick(), situation.typicalMove());
  }
}
