package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds single moves that bring one vehicle to its next stop, whoever else has to move for that.
 *
 * <ol>
 *   <li>Shift every vehicle on its way to the nearest free node off it, and drive.
 *   <li>Failing that, search breadth-first over the vehicle's own moves, each pushing aside what is
 *       there, for a place from which the first step works. This backs out of dead ends.
 *   <li>Failing that, send all vehicles to parking places, and take the first step from there.
 * </ol>
 *
 * <p>The third step is complete on a site whose {@link ParkingPlan} guarantees progress. Vehicles
 * that need not be told apart can be shifted to any arrangement on a strongly connected graph, and
 * with all of them parked, every station can be reached from every parking place.
 */
public final class WayClearing {
  public record Move(int vehicle, int arc) {}

  private static final int MAX_SEARCHED_NODES = 400_000;
  private static final int MAX_BOARDS = 600;
  private static final int DETOUR_MOVES_PER_BLOCKER = 3;

  private final Situation situation;
  private final SiteGraph graph;
  private final LongHeap heap = new LongHeap();
  private int @Nullable [] parkingPlaces;

  public WayClearing(Situation situation) {
    this.situation = situation;
    graph = situation.graph();
  }

  /** The moves, to follow all that the timetable has; null if none were found. */
  public @Nullable List<Move> find(Timetable timetable, int vehicle, IntPredicate isFixed) {
    Board board = new Board(timetable, isFixed);
    if (cheapestWay(board, vehicle, 0) == null) {
      return null;
    }
    boolean found =
        clearAndDrive(board, vehicle) || manoeuvre(board, vehicle) || parkAll(board, vehicle);
    return found ? board.moves() : null;
  }

  private boolean clearAndDrive(Board board, int vehicle) {
    long modest = (long) DETOUR_MOVES_PER_BLOCKER * situation.typicalMove();
    return clearAndDrive(board, vehicle, modest) || clearAndDrive(board, vehicle, Situation.FAR);
  }

  private boolean clearAndDrive(Board board, int vehicle, long costPerBlocker) {
    Deque<Integer> way = cheapestWay(board, vehicle, costPerBlocker);
    if (way == null) {
      return false;
    }
    Set<Integer> onWay = way.stream().map(graph::head).collect(Collectors.toSet());
    int before = board.moves().size();
    board.setFixed(vehicle, true);
    boolean cleared = true;
    for (Iterator<Integer> arcs = way.descendingIterator(); cleared && arcs.hasNext(); ) {
      int node = graph.head(arcs.next());
      cleared =
          board.room(node) > 0
              || board.shiftAway(node, refuge -> !onWay.contains(refuge) || board.room(refuge) > 1);
    }
    board.setFixed(vehicle, false);
    if (cleared) {
      way.forEach(arc -> board.move(vehicle, arc));
    } else {
      board.rewindTo(before);
    }
    return cleared;
  }

  private boolean manoeuvre(Board board, int vehicle) {
    Set<Long> seen = new HashSet<>(List.of(board.fingerprint(vehicle)));
    Queue<List<Move>> queue = new ArrayDeque<>(List.of(List.of()));
    int limit = Math.min(MAX_BOARDS, 8 + MAX_SEARCHED_NODES / graph.nodeCount());
    while (!queue.isEmpty() && seen.size() < limit) {
      board.rewindTo(0);
      queue.remove().forEach(move -> board.move(move.vehicle(), move.arc()));
      int node = board.nodeOf(vehicle);
      int before = board.moves().size();
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        if (push(board, vehicle, arc) && seen.add(board.fingerprint(vehicle))) {
          if (clearAndDrive(board, vehicle)) {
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

  private boolean push(Board board, int vehicle, int arc) {
    int next = graph.head(arc);
    if (!board.isPassable(arc) || graph.component(next) != graph.component(graph.tail(arc))) {
      return false;
    }
    board.setFixed(vehicle, true);
    boolean hasRoom = board.room(next) > 0 || board.shiftAway(next, refuge -> true);
    board.setFixed(vehicle, false);
    if (hasRoom) {
      board.move(vehicle, arc);
    }
    return hasRoom;
  }

  private boolean parkAll(Board board, int vehicle) {
    if (parkingPlaces == null) {
      parkingPlaces = ParkingPlan.of(graph).places();
    }
    int[] quota = new int[graph.nodeCount()];
    Arrays.stream(parkingPlaces).forEach(place -> quota[place]++);
    IntPredicate isShort = node -> graph.capacity(node) - board.room(node) < quota[node];
    for (int node = 0; node < quota.length; node++) {
      boolean shifted = true;
      while (shifted
          && board.movableOn(node) > 0
          && graph.capacity(node) - board.room(node) > quota[node]) {
        shifted = board.shiftAway(node, isShort);
      }
    }
    return clearAndDrive(board, vehicle);
  }

  /** Dijkstra's search, with a charge for each full node. Null if fixed vehicles bar every way. */
  private @Nullable Deque<Integer> cheapestWay(Board board, int vehicle, long costPerBlocker) {
    int from = board.nodeOf(vehicle);
    int goal = situation.goals(vehicle).node(0);
    long[] costs = new long[graph.nodeCount()];
    int[] arcInto = new int[costs.length];
    Arrays.fill(costs, Long.MAX_VALUE);
    costs[from] = 0;
    heap.clear();
    heap.add(from);
    while (!heap.isEmpty()) {
      long key = heap.removeLeast();
      int node = (int) (key & 0x3FFFFF);
      if (node == goal) {
        Deque<Integer> way = new ArrayDeque<>();
        for (; node != from; node = graph.tail(arcInto[node])) {
          way.addFirst(arcInto[node]);
        }
        return way;
      }
      for (int arc = graph.firstArc(node);
          arc < graph.firstArc(node + 1) && key >> 22 == costs[node];
          arc++) {
        int next = graph.head(arc);
        long cost = costs[node] + situation.moveMillis(vehicle)[arc] + graph.crossMillis(next);
        cost += board.room(next) > 0 ? 0 : costPerBlocker;
        if (cost < costs[next] && cost < 1L << 40 && board.isPassable(arc)) {
          costs[next] = cost;
          arcInto[next] = arc;
          heap.add(cost << 22 | next);
        }
      }
    }
    return null;
  }
}
