package io.yardmaster.operational.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.operational.Floor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetimingTest {
  private static Step move(String node, double start) {
    return Step.move(node, start, start + 1);
  }

  /** Vehicle 0 goes through x first, and vehicle 1 much later. */
  private static Floor crossing(Spacing spacing) {
    return new Floor(Floor.site(spacing, "w-x-e n-x-s", "w", "n"))
        .reserve(0, move("x", 10), move("e", 11))
        .reserve(1, move("x", 20), move("s", 21));
  }

  private static void retime(Floor floor, int cutAt) {
    new Retiming(floor.openRound(0)).load(cutAt);
    assertThat(floor.isFreeOfConflicts()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"TIGHT, x@1 s@2", "CLEAR, x@2 s@3"})
  void everyStepStartsAsEarlyAsThePassingOrderAllows(Spacing spacing, String second) {
    Floor floor = crossing(spacing);

    retime(floor, Situation.FAR);

    assertThat(floor.path(0)).isEqualTo("x@0 e@1");
    assertThat(floor.path(1)).isEqualTo(second);
  }

  @Test
  void aStalledVehicleKeepsItsTurn() {
    Floor floor = crossing(Spacing.CLEAR).suffer(new Incident.Stall(0, "0", 30));

    retime(floor, Situation.FAR);

    assertThat(floor.path(0)).isEqualTo("x@30 e@31");
    assertThat(floor.path(1)).isEqualTo("x@32 s@33");
  }

  @Test
  void aClosedLaneHoldsBackItsMoveUntilItOpens() {
    Floor floor = crossing(Spacing.CLEAR).suffer(new Incident.CloseLane(0, "e", "x", 5));

    retime(floor, Situation.FAR);

    assertThat(floor.path(0)).isEqualTo("x@0 e@5");
    assertThat(floor.path(1)).isEqualTo("x@6 s@7");
  }

  @Test
  void aStepPastTheCutIsLeftOutWithAllThatWaitsForIt() {
    Floor floor = crossing(Spacing.CLEAR);

    retime(floor, 1000);

    assertThat(floor.path(0)).isEqualTo("x@0");
    assertThat(floor.path(1)).isEmpty();
  }

  @Test
  void aReservedStopIsKeptOnlyWhileItIsTheNextGoal() {
    Step visit = new Step("b", 6, 6, new StopId("0", StopKind.VISIT));
    Floor assigned = new Floor(Floor.site(Spacing.CLEAR, "a-b-c", "a")).send(0, "b");
    Floor relieved = new Floor(Floor.site(Spacing.CLEAR, "a-b-c", "a"));

    retime(assigned.reserve(0, move("b", 5), visit, move("c", 6)), Situation.FAR);
    retime(relieved.reserve(0, move("b", 5), visit, move("c", 6)), Situation.FAR);

    assertThat(assigned.path(0)).isEqualTo("b@0 stop@1 c@1");
    assertThat(relieved.path(0)).isEqualTo("b@0 c@1");
  }

  @Test
  void aRingStartsTogetherOnceItsLastMemberCan() {
    Floor floor =
        new Floor(Floor.site(Spacing.TIGHT, "a-b-c-a", "a", "b", "c"))
            .reserve(0, move("b", 9))
            .reserve(1, move("c", 9))
            .reserve(2, move("a", 9))
            .suffer(new Incident.Stall(0, "1", 3));

    retime(floor, Situation.FAR);

    assertThat(floor.path(0) + floor.path(1) + floor.path(2)).isEqualTo("b@3c@3a@3");
  }
}
