package io.yardmaster.model.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AfterCycleTest {
  private final Map<String, List<String>> predecessors = new HashMap<>();
  private final Map<String, List<String>> followers = new HashMap<>();
  private long lookUps;

  /** Adds the order, unless it closes a cycle. */
  private String add(String id, List<String> after) {
    Order order = Order.named(id).visit(Stop.at("dock")).after(after).build();
    String cycle =
        AfterCycle.objectionTo(
            order, each -> lookUp(predecessors, each), each -> lookUp(followers, each));
    if (cycle == null) {
      predecessors.put(id, after);
      after.forEach(each -> followers.computeIfAbsent(each, none -> new ArrayList<>()).add(id));
    }
    return cycle;
  }

  private List<String> lookUp(Map<String, List<String>> links, String id) {
    lookUps++;
    return links.getOrDefault(id, List.of());
  }

  private boolean waitsFor(List<String> after, String id) {
    return after.stream()
        .anyMatch(
            each -> each.equals(id) || waitsFor(predecessors.getOrDefault(each, List.of()), id));
  }

  @Test
  void itAgreesWithAPlainSearch() {
    Random random = new Random(1);
    int cycles = 0;
    for (int trial = 0; trial < 500; trial++) {
      predecessors.clear();
      followers.clear();
      for (int number = 0; number < 12; number++) {
        String id = "o" + number;
        List<String> after =
            random.ints(random.nextInt(3), 0, 12).mapToObj(other -> "o" + other).toList();
        boolean expected = waitsFor(after, id);
        assertThat(add(id, after) != null).isEqualTo(expected);
        cycles += expected ? 1 : 0;
      }
    }
    assertThat(cycles).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChainTakesAFewLookUpsForEachLinkInEitherDirection(boolean reversed) {
    int length = 15_000;
    for (int sent = 0; sent < length; sent++) {
      int number = reversed ? length - sent : sent + 1;
      assertThat(add("o" + number, List.of("o" + (number - 1)))).isNull();
    }

    assertThat(lookUps).isLessThanOrEqualTo(3L * length);
    assertThat(add("o0", List.of("o15000"))).endsWith("o0 after o15000 after 14999 more after o0");
  }
}
