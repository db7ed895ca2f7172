package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds single moves that bring one vehicle to its next stop, whoever else has to move for that.
 *
 * <ol>
 *   <li>Shift every vehicle on its way to the nearest free node off it, and drive.
 *   <li>Failing that, search breadth-first over the vehicle's own moves, each pushing aside what is
 *       there, for a place from which the first step works. This backs out of dead ends.
 *   <li>Failing that, send all vehicles to parking places, and take the first step from there.
 *   <li>Failing that, try all arrangements of the vehicles nearby, by {@link KnotSearch}.
 * </ol>
 *
 * <p>The third step is complete on a site whose {@link ParkingPlan} guarantees progress. Vehicles
 * that need not be told apart can be shifted to any arrangement on a strongly connected graph, and
 * with all of them parked, every station can be reached from every parking place. Where groups,
 * sizes or types restrict the fleet, the same steps are taken by {@link Evicting}, with no such
 * proof.
 */
public final class WayClearing {
  public record Move(int vehicle, int arc) {}

  private static final int MAX_SEARCHED_NODES = 400_000;
  private static final int MAX_BOARDS = 600;
  private static final int DETOUR_MOVES_PER_BLOCKER = 3;

  private final Situation situation;
  private final SiteGraph graph;
  private final Ways ways;
  private int @Nullable [] parkingPlaces;

  public WayClearing(Situation situation) {
    this.situation = situation;
    graph = situation.graph();
    ways = new Ways(situation);
  }

  /** The moves, to follow all that the timetable has; null if none were found. */
  public @Nullable List<Move> find(Timetable timetable, int vehicle, IntPredicate isFixed) {
    Board board = new Board(timetable, isFixed);
    Shunting shunting =
        graph.isRestricted()
            ? new Evicting(board, graph, ways, modestCost())
            : new Shifting(board, graph);
    Attempt attempt = new Attempt(board, shunting, vehicle);
    boolean found =
        attempt.wayToGoal(0) != null
            && (attempt.clearAndDrive()
                || attempt.manoeuvre()
                || attempt.parkAll()
                || attempt.untie());
    return found ? board.moves() : null;
  }

  /** Puts the moves that were found after all that is planned, and then the stops they lead to. */
  public static void append(Timetable timetable, int vehicle, List<Move> moves) {
    for (Move move : moves) {
      int mover = move.vehicle();
      timetable.appendMove(mover, move.arc(), timetable.earliestAppend(mover, move.arc()));
    }
    timetable.appendStops(vehicle, Situation.FAR);
  }

  private long modestCost() {
    return (long) DETOUR_MOVES_PER_BLOCKER * situation.typicalMove();
  }

  private final class Attempt {
    private final Board board;
    private final Shunting shunting;
    private final int vehicle;

    Attempt(Board board, Shunting shunting, int vehicle) {
      this.board = board;
      this.shunting = shunting;
      this.vehicle = vehicle;
    }

    @Nullable Deque<Integer> wayToGoal(long costPerBlocker) {
      int goal = situation.goals(vehicle).node(0);
      return ways.cheapest(board, vehicle, node -> node == goal, costPerBlocker);
    }

    boolean clearAndDrive() {
      return clearAndDrive(modestCost()) || clearAndDrive(Situation.FAR);
    }

    private boolean clearAndDrive(long costPerBlocker) {
      Deque<Integer> way = wayToGoal(costPerBlocker);
      return way != null && shunting.drive(vehicle, way);
    }

    boolean manoeuvre() {
      Set<Long> seen = new HashSet<>(List.of(board.fingerprint(vehicle)));
      Queue<List<Move>> queue = new ArrayDeque<>(List.of(List.of()));
      int limit = Math.min(MAX_BOARDS, 8 + MAX_SEARCHED_NODES / graph.nodeCount());
      while (!queue.isEmpty() && seen.size() < limit) {
        board.rewindTo(0);
        queue.remove().forEach(move -> board.move(move.vehicle(), move.arc()));
        int node = board.nodeOf(vehicle);
        int before = board.moves().size();
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
          if (push(arc) && seen.add(board.fingerprint(vehicle))) {
            if (clearAndDrive()) {
              return true;
            }
            queue.add(List.copyOf(board.moves()));
          }
          board.rewindTo(before);
        }
      }
      board.rewindTo(0);
      return false;
    }

    private boolean push(int arc) {
      return board.isPassable(vehicle, arc)
          && graph.component(vehicle, graph.head(arc)) == graph.component(vehicle, graph.tail(arc))
          && shunting.step(vehicle, arc);
    }

    boolean untie() {
      board.rewindTo(0);
      return new KnotSearch(board, situation, vehicle).untie();
    }

    boolean parkAll() {
      if (parkingPlaces == null) {
        parkingPlaces = ParkingPlan.of(graph).places();
      }
      shunting.park(parkingPlaces);
      return clearAndDrive();
    }
  }
}
