package io.yardmaster.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionDealerTest {
  @Test
  void aPartitionThatMovesIsFirstDealtToNobody() {
    assertThat(PartitionDealer.deal(4, Map.of("old", Set.of(0, 1, 2, 3), "new", Set.of())))
        .isEqualTo(Map.of("old", List.of(0, 1), "new", List.of()));
  }

  @Test
  void aPartitionWithTwoClaimsOrNoLongerThereIsDealtToNobody() {
    assertThat(PartitionDealer.deal(3, Map.of("a", Set.of(0, 1, 7), "b", Set.of(1, 2))))
        .isEqualTo(Map.of("a", List.of(0), "b", List.of(2)));
  }

  @Test
  void aJoinMovesOnlyTheNewcomersShareAndADeathOnlyWhatWasOrphaned() {
    SplittableRandom random = new SplittableRandom(1);
    for (int partitions = 1; partitions <= 24; partitions++) {
      Map<String, Set<Integer>> owned = new TreeMap<>();
      for (int change = 0; change < 40; change++) {
        if (owned.size() > 1 && random.nextBoolean()) {
          owned.remove(new ArrayList<>(owned.keySet()).get(random.nextInt(owned.size())));
          assertThat(deal(partitions, owned)).isZero();
        } else {
          owned.put("member " + change, Set.of());
          assertThat(deal(partitions, owned)).isLessThanOrEqualTo(partitions / owned.size());
          assertThat(deal(partitions, owned)).isZero();
        }
        assertThat(owned.values().stream().flatMap(Set::stream).sorted())
            .containsExactlyElementsOf(IntStream.range(0, partitions).boxed().toList());
        var sizes = owned.values().stream().mapToInt(Set::size).summaryStatistics();
        assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(1);
      }
    }
  }

  /** Applies one deal, and returns how many partitions it took from their owners. */
  private static long deal(int partitions, Map<String, Set<Integer>> owned) {
    long taken = 0;
    for (var hand : PartitionDealer.deal(partitions, owned).entrySet()) {
      Set<Integer> before = owned.put(hand.getKey(), Set.copyOf(hand.getValue()));
      taken += before.stream().filter(partition -> !hand.getValue().contains(partition)).count();
    }
    return taken;
  }
}
