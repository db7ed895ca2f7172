package io.yardmaster.operational.pibt;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.operational.Floor;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PibtTest {
  private static final int NOBODY = -1;

  private static void step(Floor floor, int locked, long seed) {
    new Pibt(floor.openRound(0), vehicle -> vehicle == locked, seed).extendThroughTick();
    assertThat(floor.isFreeOfConflicts()).as("seed %d", seed).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"TIGHT, b@0, c@0", "CLEAR, b@2, c@1"})
  void aRowOfIdleVehiclesIsPushedAhead(Spacing spacing, String leader, String middle) {
    Floor floor = new Floor(Floor.site(spacing, "a-b-c-d", "a", "b", "c")).send(0, "d");

    step(floor, NOBODY, 0);

    assertThat(floor.path(0)).isEqualTo(leader);
    assertThat(floor.path(1)).isEqualTo(middle);
    assertThat(floor.path(2)).isEqualTo("d@0");
  }

  @Test
  void aPushedVehicleStepsOffThePushersWayWhateverTheSeed() {
    for (int seed = 0; seed < 20; seed++) {
      Floor floor = new Floor(Floor.site(Spacing.TIGHT, "a-b-c-d b-side", "a", "b")).send(0, "d");

      step(floor, NOBODY, seed);

      assertThat(floor.path(1)).isEqualTo("side@0");
    }
  }

  @Test
  void aLockedVehicleIsDrivenRoundOrWaitedFor() {
    Floor round = new Floor(Floor.site(Spacing.TIGHT, "a-b-d a-c-d", "a", "b")).send(0, "d");
    Floor line = new Floor(Floor.site(Spacing.TIGHT, "back-a-b-d", "a", "b")).send(0, "d");

    step(round, 1, 0);
    step(line, 1, 0);

    assertThat(round.path(0)).isEqualTo("c@0");
    assertThat(round.path(1) + line.path(0) + line.path(1)).isEmpty();
  }

  @Test
  void twoThatMeetInADeadEndNeverSwap() {
    Floor floor = new Floor(Floor.site(Spacing.TIGHT, "a-b", "a", "b")).send(0, "b").send(1, "a");

    step(floor, NOBODY, 0);

    assertThat(floor.path(0) + floor.path(1)).isEmpty();
  }

  @Test
  void aStopUnderTheVehicleIsServedAndAClosedLaneIsNotEntered() {
    Floor floor =
        new Floor(Floor.site(Spacing.TIGHT, "a-b c-d", "a", "c")).send(0, "a").send(1, "d");

    step(floor.suffer(new Incident.CloseLane(0, "c", "d", 2)), NOBODY, 0);

    assertThat(floor.path(0)).isEqualTo("stop@0");
    assertThat(floor.path(1)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Spacing.class)
  void inACrowdManyMoveAndNoneCollide(Spacing spacing) {
    long moved = 0;
    for (int seed = 0; seed < 50; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Site site = Warehouse.ofAbout(90, 20, 3).withSpacing(spacing).withSeed(seed).site();
      Floor floor =
          new Floor(
              site.withVehicles(
                  IntStream.range(0, 20)
                      .mapToObj(at -> site.vehicles().get(at).withId("" + at))
                      .toList()));
      IntStream.range(0, 20)
          .forEach(
              at -> floor.send(at, site.nodes().get(random.nextInt(site.nodes().size())).id()));

      step(floor, NOBODY, seed);

      moved += IntStream.range(0, 20).filter(at -> !floor.path(at).isEmpty()).count();
    }
    assertThat(moved).isGreaterThan(50 * 20 / 2);
  }
}
