package io.yardmaster.path;

import static io.yardmaster.path.Yard.move;
import static io.yardmaster.path.Yard.releases;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Spacing;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleaseRuleTest {
  @Test
  void underClearSpacingAFollowerWaitsForItsLeadersArrivalHoweverLate() {
    Yard yard = new Yard(Spacing.CLEAR, "a", "b");

    assertThat(
            releases(yard.propose(yard.route("v2", move("c", 0)), yard.route("v1", move("b", 1)))))
        .containsExactly("v2>c");
    assertThat(releases(yard.tick(50))).isEmpty();
    assertThat(releases(yard.report("v2", 0, false))).isEmpty();
    assertThat(releases(yard.report("v2", 0, true))).containsExactly("v1>b");
  }

  @Test
  void aFreeNodeIsKeptForTheVehicleWhoseTurnItIs() {
    Yard yard = new Yard(Spacing.CLEAR, "a", "c");
    yard.propose(yard.route("v1", move("b", 1), move("a", 2)), yard.route("v2", move("b", 3)));
    yard.send(new Message.RaiseIncident(new Incident.Stall(0, "v1", 20)));

    assertThat(releases(yard.tick(10))).isEmpty();
    assertThat(releases(yard.tick(20))).containsExactly("v1>b");
  }

  @Test
  void underTightSpacingARingIsOneGroup() {
    Yard yard = new Yard(Spacing.TIGHT, "a", "b", "c", "d");

    List<Fact> facts =
        yard.propose(
            yard.route("v1", move("b", 0)),
            yard.route("v2", move("c", 0)),
            yard.route("v3", move("d", 0)),
            yard.route("v4", move("a", 0)));

    assertThat(releases(facts)).containsExactly("v1>b#1", "v2>c#1", "v3>d#1", "v4>a#1");
  }

  @Test
  void aChainStaysBehindALeaderThatIsStalled() {
    Yard yard = new Yard(Spacing.TIGHT, "a", "b");
    yard.send(new Message.RaiseIncident(new Incident.Stall(0, "v2", 5)));

    assertThat(
            releases(yard.propose(yard.route("v1", move("b", 0)), yard.route("v2", move("c", 0)))))
        .isEmpty();
    assertThat(releases(yard.tick(5))).containsExactly("v1>b#1", "v2>c#1");
  }

  @Test
  void reservedStepsGoOnBeingReleasedWhileNoPlannerAnswers() {
    Yard yard = new Yard(Spacing.CLEAR, "a");
    yard.propose(yard.route("v1", move("b", 2)));
    yard.log.clear();

    for (double time = 1; time <= 2; time++) {
      yard.engine.advance(time, entry -> yard.log.add((Message.Progress) entry));
    }

    assertThat(releases(yard.log.get(1).facts())).containsExactly("v1>b");
  }
}
