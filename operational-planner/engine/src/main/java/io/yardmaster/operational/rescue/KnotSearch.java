package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Situation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Unties a knot by searching over the arrangements of the vehicles near it, one move at a time.
 *
 * <p>Other vehicles of one speed and type are not told apart, which leaves few arrangements: 5,544
 * for six vehicles on twelve nodes. So where the knot is small the search is complete, and finds a
 * way whenever single moves can make one. In a larger one it tries the most promising first, and
 * gives up after a budget.
 */
final class KnotSearch {
  private static final int MOST_ARRANGEMENTS = 60_000;
  private static final int MOST_OTHERS = 11;

  // How many moves one step of the way that is left, or one vehicle on it, is taken to need.
  private static final int MOVES_PER_OBSTACLE = 2;

  private record Arrangement(
      @Nullable Arrangement before,
      WayClearing.@Nullable Move move,
      int moves,
      int estimate,
      int serial) {}

  private final Board board;
  private final Situation situation;
  private final SiteGraph graph;
  private final int vehicle;
  private final DistanceField toGoal;

  // The vehicle itself first, and for each the same number as those that it can stand in for.
  private final int[] members;
  private final long[] kinds;

  KnotSearch(Board board, Situation situation, int vehicle) {
    this.board = board;
    this.situation = situation;
    this.vehicle = vehicle;
    graph = situation.graph();
    toGoal = situation.goals(vehicle).field(0);
    members = nearestMembers();
    List<Mobility> mobilities = IntStream.of(members).mapToObj(graph::mobility).toList();
    kinds =
        IntStream.range(0, members.length)
            .mapToLong(at -> at == 0 ? 0 : 1 + mobilities.indexOf(mobilities.get(at)))
            .toArray();
  }

  /** Leaves the board with the vehicle on its goal, or else as it was. */
  boolean untie() {
    Queue<Arrangement> open =
        new PriorityQueue<>(
            Comparator.comparingInt(Arrangement::estimate).thenComparingInt(Arrangement::serial));
    Set<Long> seen = new HashSet<>(List.of(fingerprint()));
    open.add(new Arrangement(null, null, 0, 0, 0));
    while (!open.isEmpty() && seen.size() < MOST_ARRANGEMENTS) {
      Arrangement next = open.remove();
      setUp(next);
      if (board.nodeOf(vehicle) == situation.goals(vehicle).node(0)) {
        return true;
      }
      for (int member : members) {
        int node = board.nodeOf(member);
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
          if (mayTake(member, arc)) {
            board.move(member, arc);
            if (seen.add(fingerprint())) {
              int moves = next.moves() + 1;
              open.add(
                  new Arrangement(
                      next,
                      new WayClearing.Move(member, arc),
                      moves,
                      moves + MOVES_PER_OBSTACLE * obstacles(),
                      seen.size()));
            }
            board.rewindTo(next.moves());
          }
        }
      }
    }
    board.rewindTo(0);
    return false;
  }

  /** Nobody takes a one-way lane with no way back, but the vehicle itself toward its goal. */
  private boolean mayTake(int member, int arc) {
    int next = graph.head(arc);
    return board.room(next) > 0
        && (graph.component(member, next) == graph.component(member, graph.tail(arc))
            || (member == vehicle && toGoal.from(next) < DistanceField.UNREACHABLE))
        && board.isPassable(member, arc)
        && board.blockerOf(member, arc) < 0;
  }

  private void setUp(Arrangement arrangement) {
    Deque<WayClearing.Move> moves = new ArrayDeque<>();
    for (Arrangement step = arrangement;
        step != null && step.move() != null;
        step = step.before()) {
      moves.addFirst(step.move());
    }
    board.rewindTo(0);
    moves.forEach(move -> board.move(move.vehicle(), move.arc()));
  }

  /** The steps of the vehicle's way that are left, and the vehicles on them. */
  private int obstacles() {
    int count = 0;
    for (int arc = nextArc(board.nodeOf(vehicle)); arc >= 0; arc = nextArc(graph.head(arc))) {
      count += board.room(graph.head(arc)) > 0 ? 1 : 1 + MOVES_PER_OBSTACLE;
    }
    return count;
  }

  private int nextArc(int node) {
    return situation.distances(vehicle).nextArc(node, toGoal);
  }

  private long fingerprint() {
    long sum = 0;
    for (int at = 0; at < members.length; at++) {
      sum += Board.mix(kinds[at] * graph.nodeCount() + board.nodeOf(members[at]));
    }
    return sum;
  }

  /** The vehicle, and the movable ones that are fewest lanes from its way. */
  private int[] nearestMembers() {
    List<Integer> nodes = new ArrayList<>(List.of(board.nodeOf(vehicle)));
    for (int arc = nextArc(board.nodeOf(vehicle)); arc >= 0; arc = nextArc(graph.head(arc))) {
      nodes.add(graph.head(arc));
    }
    Set<Integer> seen = new HashSet<>(nodes);
    List<Integer> found = new ArrayList<>(List.of(vehicle));
    for (int taken = 0; taken < nodes.size() && found.size() <= MOST_OTHERS; taken++) {
      int node = nodes.get(taken);
      if (board.movableOn(node) > 0) {
        IntStream.range(0, situation.vehicleCount())
            .filter(
                other -> other != vehicle && board.nodeOf(other) == node && !board.isFixed(other))
            .forEach(found::add);
      }
      IntStream.range(graph.firstArc(node), graph.firstArc(node + 1))
          .map(graph::head)
          .filter(seen::add)
          .forEach(nodes::add);
    }
    return found.stream().limit(1 + MOST_OTHERS).mapToInt(Integer::intValue).toArray();
  }
}
