package io.yardmaster.operational.rescue;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.Floor;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RescuesTest {
  private static final int PATIENCE_MOVES = 4;

  /** Clears the way of vehicle 0, and tells whether one was found. */
  private static boolean clearWay(Floor floor) {
    Timetable timetable = floor.openRound(0);
    List<WayClearing.Move> moves =
        new WayClearing(timetable.situation()).find(timetable, 0, vehicle -> false);
    if (moves != null) {
      WayClearing.append(timetable, 0, moves);
      assertThat(timetable.path(0).served()).isEqualTo(1);
      assertThat(floor.isFreeOfConflicts()).isTrue();
    }
    return moves != null;
  }

  /** Rounds in which no router plans anything. */
  private static Rescues standStill(Floor floor, int rounds) {
    Rescues rescues = new Rescues(floor.openRound(0), PATIENCE_MOVES);
    for (int second = 1; second <= rounds && !rescues.areUnderWay(); second++) {
      floor.openRound(second);
      rescues.watchAndStart();
      rescues.notePlans();
    }
    return rescues;
  }

  @Test
  void oneInTheWayIsShiftedToTheNearestNodeOffIt() {
    Floor floor = new Floor(Floor.site(Spacing.CLEAR, "a-b-c-d b-side", "a", "c")).send(0, "d");

    assertThat(clearWay(floor)).isTrue();

    assertThat(floor.path(1)).isEqualTo("b@0 side@1");
    assertThat(floor.path(0)).isEqualTo("b@2 c@3 d@4 stop@5");
  }

  @Test
  void theVehicleBacksOutOfADeadEndToLetItsOccupantOut() {
    Floor floor =
        new Floor(Floor.site(Spacing.CLEAR, "left-fork-mouth-end fork-right", "mouth", "end"));

    assertThat(clearWay(floor.send(0, "end"))).isTrue();

    assertThat(floor.path(0)).startsWith("fork@0").contains("end@");
  }

  @Test
  void oneThatBlocksFromAnotherNodeOfAGroupIsEvicted() {
    Site site = Floor.site(Spacing.CLEAR, "a-b-c x-y", "a", "x");
    Floor floor =
        new Floor(site.withGroups(List.of(new Group("door", List.of("b", "x"), List.of()))));

    assertThat(clearWay(floor.send(0, "c"))).isTrue();

    assertThat(floor.path(1)).isEqualTo("y@0");
    assertThat(floor.path(0)).isEqualTo("b@1 c@2 stop@3");
  }

  @Test
  void noWayLeadsPastOneInALineOrOneThatIsBrokenDown() {
    Floor line = new Floor(Floor.site(Spacing.CLEAR, "a-b-c", "a", "b"));
    Floor barred = new Floor(Floor.site(Spacing.CLEAR, "a-b-c b-side", "a", "b"));

    assertThat(clearWay(line.send(0, "c"))).isFalse();
    assertThat(clearWay(barred.send(0, "c").suffer(new Incident.Breakdown(0, "1")))).isFalse();
  }

  @Test
  void whereProgressIsGuaranteedAWayIsFoundFromAnyArrangement() {
    Site empty = Warehouse.ofAbout(90, 20, 3).site();
    for (int seed = 0; seed < 100; seed++) {
      var nodes = new ArrayList<>(empty.nodes());
      Collections.shuffle(nodes, new Random(seed));
      Floor floor =
          new Floor(
              empty.withVehicles(
                  IntStream.range(0, 20)
                      .mapToObj(at -> Vehicle.at("" + at, nodes.get(at).id()))
                      .toList()));

      assertThat(clearWay(floor.send(0, nodes.get(1).id()))).as("seed %d", seed).isTrue();
    }
  }

  @Test
  void aVehicleIsRescuedOnlyOnceItsPatienceIsOverAndThenKeepsItsStopAndNode() {
    Site site =
        Floor.site(Spacing.CLEAR, "near-a-b-far b-side", "a", "b", "near")
            .withStations(List.of(new Station("S", List.of("near", "far"), Map.of())));
    assertThat(standStill(new Floor(site).send(0, "S", "far"), PATIENCE_MOVES).areUnderWay())
        .isFalse();

    Floor floor = new Floor(site).send(0, "S", "far");
    Rescues rescues = standStill(floor, PATIENCE_MOVES + 2);

    assertThat(IntStream.range(0, 3).filter(rescues::isLocked)).containsExactly(0, 1);
    assertThat(rescues.owners()).isEqualTo(Map.of("0", 0));
    Situation next = floor.send(0, "S", "near").openRound(10).situation();
    next.setGoals(rescues.overrule(floor.assignments()), rescues.owners(), Situation.FAR);
    assertThat(next.goals(0).node(0)).isEqualTo(next.graph().node("far"));
  }

  @Test
  void aVehicleForWhichNoWayIsFoundTwiceIsStuck() {
    Floor floor = new Floor(Floor.site(Spacing.CLEAR, "a-b-c", "a", "b")).send(0, "c");

    Rescues rescues = standStill(floor, 20);

    assertThat(rescues.isStuck(0)).isTrue();
    assertThat(rescues.areUnderWay()).isFalse();
  }
}
