package io.yardmaster.tactical.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.tactical.service.PlanStatus.State;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanBoardTest {
  private final PlanBoard board = new PlanBoard();

  private static PlanNote.Submitted request(String id) {
    return new PlanNote.Submitted(id, "{}", 1, "default", 30, 0);
  }

  private static PlanNote.Searched report(String replica, double distance, boolean done) {
    Plan.Summary summary =
        new Plan.Summary(Objective.DISTANCE, 1, 1, 1, distance, 0, 0, 0, 0, null, false);
    Plan.VehicleRoute route =
        new Plan.VehicleRoute(
            "v",
            List.of(new Plan.TimedStop("x", StopKind.VISIT, 1)),
            2,
            List.of(new Plan.Flight(0, "y", 0, 1, 0.5)));
    Plan plan = new Plan(summary, List.of(route), List.of(), List.of());
    return new PlanNote.Searched("p", replica, 25, done, 0, List.of(1.5), plan, null);
  }

  private double bestDistance() {
    return board.status("p", 0).best().summary().distance();
  }

  @Test
  void theBestReportStandsUntilTheFirstReplicaToFinishDecides() {
    board.take(request("p"), 0);
    board.take(report("a", 7, false), 1);
    board.take(report("b", 8, false), 2);
    assertThat(bestDistance()).isEqualTo(7);

    board.take(report("b", 6, true), 20);
    board.take(report("c", 5, true), 21);
    board.take(new PlanNote.Cancelled("p"), 22);

    assertThat(bestDistance()).isEqualTo(6);
    assertThat(board.status("p", 99).state()).isEqualTo(State.DONE);
    assertThat(board.status("p", 99).replicas())
        .map(PlanStatus.Replica::lost)
        .containsExactly(true, false, false);
  }

  @Test
  void aLateReplicaGetsOnlyWhatIsLeftOfTheLimit() {
    board.take(request("p"), 0);
    assertThat(board.secondsLeft("p", 100)).isEqualTo(30);

    board.take(report("a", 7, false), 105);
    assertThat(board.secondsLeft("p", 110)).isEqualTo(20);
    assertThat(board.secondsLeft("p", 200)).isZero();
  }

  @Test
  void aCancelledPlanKeepsItsLastReportAndMakesWayForTheNext() {
    board.take(request("p"), 0);
    board.take(request("q"), 0);
    board.take(new PlanNote.Cancelled("p"), 1);
    board.take(report("a", 7, false), 2);

    assertThat(board.status("p", 2).state()).isEqualTo(State.CANCELLED);
    assertThat(bestDistance()).isEqualTo(7);
    assertThat(board.oldestOpen(2).orElseThrow().request().id()).isEqualTo("q");
  }

  @Test
  void theQueueAndTheHistoryAreBounded() {
    for (int index = 0; index <= PlanBoard.MAX_ENDED; index++) {
      board.take(request("old" + index), 0);
      board.take(new PlanNote.Cancelled("old" + index), 0);
    }
    for (int index = 0; index < PlanBoard.MAX_OPEN; index++) {
      assertThat(board.hasRoomFor(request("new"))).isTrue();
      board.take(request("open" + index), 0);
    }

    assertThat(board.hasRoomFor(request("new"))).isFalse();
    assertThat(board.status("old0", 0)).isNull();
    assertThat(board.status("old1", 0)).isNotNull();
  }

  @Test
  void notesSurviveTheWireAndItsFormIsPinned() throws IOException {
    for (PlanNote note : List.of(request("p"), report("a", 7, true))) {
      assertThat(PlanNote.Envelope.decode(PlanNote.Envelope.encode(note))).isEqualTo(note);
    }
    String cancelled = "{\"version\":1,\"note\":{\"type\":\"Cancelled\",\"id\":\"p\"}}";

    assertThat(PlanNote.Envelope.encode(new PlanNote.Cancelled("p")))
        .asString(UTF_8)
        .isEqualTo(cancelled);
    assertThatThrownBy(() -> PlanNote.Envelope.decode(cancelled.replace('1', '2').getBytes(UTF_8)))
        .hasMessageContaining("not of version 1");
  }
}
