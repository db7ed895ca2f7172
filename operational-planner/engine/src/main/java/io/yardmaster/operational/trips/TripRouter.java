package io.yardmaster.operational.trips;

import io.yardmaster.model.message.Assignment;
import io.yardmaster.operational.Router;
import io.yardmaster.operational.rescue.WayClearing;
import io.yardmaster.operational.timetable.Retiming;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The planners of Zutt, Aronson, van der Krogt, Roos and Witteveen, "Multi-Agent Transport
 * Planning": each vehicle reserves a whole trip through its stops and back to its home, as a job in
 * a blocking job shop. With no alternatives this is {@code fixed-route}, else {@code reroute}.
 *
 * <p>Every trip ends at a home that is in nobody's way, so a vehicle at home can always be
 * scheduled after all others. The paper knows no incidents. Here delays shift trips in their
 * passing order, a disruption opens all trips again, and a vehicle that is walled in has its way
 * cleared.
 */
public final class TripRouter implements Router {
  private static final int MAX_RETRY_ROUNDS = 64;

  private final Timetable timetable;
  private final Situation situation;
  private final Retiming retiming;
  private final Commitments commitments;
  private final Homes homes;
  private final Blackboard blackboard;
  private final WayClearing clearing;
  private final BitSet reopened = new BitSet();
  private final int[] failures;
  private final long[] retryInRound;
  private long seenDisruptions;

  /** As the paper has it, each negotiation ends on its last schedule. */
  public TripRouter(Timetable timetable, int maxAlternatives) {
    this(timetable, maxAlternatives, false);
  }

  /** With {@code endsOnBest}, it ends on the least late that it has passed through. */
  public TripRouter(Timetable timetable, int maxAlternatives, boolean endsOnBest) {
    this.timetable = timetable;
    situation = timetable.situation();
    retiming = new Retiming(timetable);
    commitments = new Commitments(situation);
    homes = new Homes(timetable);
    blackboard = new Blackboard(timetable, maxAlternatives, endsOnBest);
    clearing = new WayClearing(situation);
    failures = new int[situation.vehicleCount()];
    retryInRound = new long[failures.length];
  }

  @Override
  public void route(List<Assignment> assignments, BooleanSupplier timeIsUp) {
    long disruptions = situation.site().disruptions().version();
    boolean disrupted = disruptions != seenDisruptions;
    seenDisruptions = disruptions;
    if (disrupted) {
      reopened.set(0, failures.length);
      Arrays.fill(retryInRound, 0);
    }
    commitments.setGoals(assignments, vehicle -> disrupted && situation.isStopped(vehicle));
    retiming.load(Situation.FAR);
    List<Integer> wantingStops = new ArrayList<>();
    for (int vehicle = 0; vehicle < failures.length; vehicle++) {
      int stops = commitments.stopsOfTrip(vehicle);
      if (needsTrip(vehicle, stops) && !timeIsUp.getAsBoolean()) {
        reopened.clear(vehicle);
        blackboard.announce(vehicle, stops, homes.choose(vehicle));
        if (stops > 0) {
          wantingStops.add(vehicle);
        }
      }
    }
    blackboard.negotiate(timeIsUp);
    for (int vehicle : wantingStops) {
      if (timetable.path(vehicle).size() > 0) {
        failures[vehicle] = 0;
      } else if (retryInRound[vehicle] <= round() && !timeIsUp.getAsBoolean()) {
        clearWay(vehicle);
      }
    }
  }

  @Override
  public boolean isStuck(int vehicle) {
    return failures[vehicle] > 1;
  }

  private boolean needsTrip(int vehicle, int stops) {
    int served = timetable.path(vehicle).served();
    return situation.leaveAt(vehicle) < Situation.FAR
        && (reopened.get(vehicle)
            || served < Math.max(stops, commitments.reservedStops(vehicle))
            || !homes.endsAtHome(vehicle));
  }

  /** Brings a vehicle to its next stop after all that is planned, moving others as needed. */
  private void clearWay(int vehicle) {
    List<WayClearing.Move> moves = clearing.find(timetable, vehicle, other -> false);
    if (moves == null) {
      retryInRound[vehicle] = round() + Math.min(MAX_RETRY_ROUNDS, 2L * ++failures[vehicle]);
      return;
    }
    WayClearing.append(timetable, vehicle, moves);
    failures[vehicle] = 0;
  }

  private long round() {
    return situation.site().round().round();
  }
}
