package io.yardmaster.operational.rescue;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.site.Spacing;
import io.yardmaster.operational.Floor;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnotSearchTest {
  /** The vehicle's node, and a bit for each node that any vehicle is on. */
  private record Pebbles(int own, int taken) {}

  @Test
  void onCrowdedTreesAWayIsFoundExactlyWhereThereIsOne() {
    int solvable = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed);
      int size = 7 + random.nextInt(6);
      int[] parents =
          IntStream.range(0, size).map(node -> node == 0 ? -1 : random.nextInt(node)).toArray();
      List<Integer> nodes = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      Collections.shuffle(nodes, random);
      List<Integer> starts = nodes.subList(0, size / 2);
      int goal = nodes.get(1 + random.nextInt(size - 1));
      String ways =
          IntStream.range(1, size)
              .mapToObj(node -> parents[node] + "-" + node)
              .collect(Collectors.joining(" "));
      Floor floor =
          new Floor(
              Floor.site(
                  Spacing.CLEAR,
                  ways,
                  starts.stream().map(String::valueOf).toArray(String[]::new)));
      Timetable timetable = floor.send(0, "" + goal).openRound(0);

      List<WayClearing.Move> moves =
          new WayClearing(timetable.situation()).find(timetable, 0, vehicle -> false);

      assertThat(moves != null).as("seed %d", seed).isEqualTo(canReach(parents, starts, goal));
      if (moves != null) {
        WayClearing.append(timetable, 0, moves);
        assertThat(floor.isFreeOfConflicts() && timetable.path(0).served() == 1).isTrue();
        solvable++;
      }
    }
    assertThat(solvable).isBetween(500, 999);
  }

  private static boolean canReach(int[] parents, List<Integer> starts, int goal) {
    Pebbles first = new Pebbles(starts.get(0), starts.stream().mapToInt(node -> 1 << node).sum());
    Set<Pebbles> seen = new HashSet<>(List.of(first));
    Queue<Pebbles> queue = new ArrayDeque<>(seen);
    for (Pebbles now = first; now != null && now.own() != goal; now = queue.poll()) {
      for (int node = 1; node < parents.length; node++) {
        int ends = 1 << node | 1 << parents[node];
        if (Integer.bitCount(now.taken() & ends) == 1) {
          int own =
              now.own() == node ? parents[node] : now.own() == parents[node] ? node : now.own();
          Pebbles next = new Pebbles(own, now.taken() ^ ends);
          if (seen.add(next)) {
            queue.add(next);
          }
        }
      }
    }
    return seen.stream().anyMatch(pebbles -> pebbles.own() == goal);
  }
}
