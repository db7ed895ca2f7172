package io.yardmaster.operational.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HoldsTest {
  private static final int SINGLE = 0;
  private static final int DOUBLE = 1;
  private static final int DOOR_IN = 2;
  private static final int DOOR_OUT = 3;
  private static final int VEHICLES = 5;
  private static final SiteGraph GRAPH =
      new SiteGraph(
          new Site(
              "holds",
              Spacing.CLEAR,
              List.of(
                  Node.at("single", 0, 0),
                  new Node("double", 1, 0, 0, List.of(), 2, 0),
                  Node.at("in", 2, 0),
                  Node.at("out", 3, 0)),
              List.of(),
              IntStream.range(0, VEHICLES).mapToObj(at -> Vehicle.at("v" + at, "single")).toList(),
              List.of(new Group("door", List.of("in", "out"), List.of()))));

  private record Hold(int place, int start, int end, int vehicle) {}

  private final Holds holds = new Holds(GRAPH);

  @Test
  void aHoldIncludesItsStartAndNotItsEnd() {
    holds.add(SINGLE, 30, 40, 1);
    holds.add(SINGLE, 10, 20, 0);

    assertThat(holds.hasRoom(SINGLE, 20, 30)).isTrue();
    assertThat(holds.hasRoom(SINGLE, 19, 30)).isFalse();
    assertThat(holds.firstRoom(SINGLE, 5, 10)).isEqualTo(20);
    assertThat(holds.firstRoom(SINGLE, 5, 11)).isEqualTo(40);
  }

  @Test
  void aRoomyNodeIsFullOnlyWhileEnoughHoldsOverlap() {
    holds.add(DOUBLE, Holds.ALWAYS, Holds.FOREVER, 0);
    assertThat(holds.roomFrom(DOUBLE)).isEqualTo(Holds.ALWAYS);

    holds.add(DOUBLE, 10, Holds.FOREVER, 1);
    assertThat(holds.roomFrom(DOUBLE)).isEqualTo(Holds.FOREVER);

    holds.endStay(DOUBLE, 0, 25);
    assertThat(holds.roomFrom(DOUBLE)).isEqualTo(25);
    assertThat(holds.hasRoom(DOUBLE, 0, 10)).isTrue();
  }

  @Test
  void aHoldBarsItsRivalsToAllButItsOwnVehicle() {
    holds.add(DOOR_IN, 0, Holds.FOREVER, 0);

    assertThat(holds.roomFrom(DOOR_OUT, 0)).isEqualTo(Holds.ALWAYS);
    assertThat(holds.roomFrom(DOOR_OUT, 1)).isEqualTo(Holds.FOREVER);

    holds.endStay(DOOR_IN, 0, 7);
    assertThat(holds.roomFrom(DOOR_OUT, 1)).isEqualTo(7);

    holds.clear(DOOR_IN);
    assertThat(holds.roomFrom(DOOR_OUT)).isEqualTo(Holds.ALWAYS);
  }

  @Test
  void roomIsWhatCountingEveryInstantGives() {
    SplittableRandom random = new SplittableRandom(1);
    List<Hold> plain = new ArrayList<>();
    for (int trial = 0; trial < 5000; trial++) {
      int start = random.nextInt(40);
      Hold hold =
          new Hold(
              random.nextInt(4), start, start + 1 + random.nextInt(8), random.nextInt(VEHICLES));
      boolean hasRoom = hasRoom(plain, hold.place(), start, hold.end());

      assertThat(holds.hasRoom(hold.place(), start, hold.end()))
          .as("%s in %s", hold, plain)
          .isEqualTo(hasRoom);
      int length = hold.end() - start;
      assertThat(holds.firstRoom(hold.place(), start, length))
          .isEqualTo(
              IntStream.iterate(start, at -> at + 1)
                  .filter(at -> hasRoom(plain, hold.place(), at, at + length))
                  .findFirst()
                  .orElseThrow());

      if (hasRoom) {
        holds.add(hold.place(), start, hold.end(), hold.vehicle());
        plain.add(hold);
      } else if (random.nextInt(6) == 0) {
        IntStream.range(0, 4).forEach(place -> holds.remove(place, hold.vehicle()));
        plain.removeIf(other -> other.vehicle() == hold.vehicle());
      }
    }
  }

  private static boolean hasRoom(List<Hold> all, int place, int start, int end) {
    return IntStream.range(start, end)
        .allMatch(
            at ->
                all.stream()
                        .filter(hold -> hold.start() <= at && at < hold.end())
                        .filter(
                            hold ->
                                hold.place() == place || Math.min(hold.place(), place) >= DOOR_IN)
                        .count()
                    < (place == DOUBLE ? 2 : 1));
  }
}
