package io.yardmaster.path;

import static io.yardmaster.path.Yard.move;
import static io.yardmaster.path.Yard.only;
import static io.yardmaster.path.Yard.releases;
import static io.yardmaster.path.Yard.serve;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.Condition;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PathEngineTest {
  private final Yard yard = new Yard(Spacing.TIGHT, "a", "b");

  @Test
  void aClosureRecallsAWholeGroupWhoseNodesStayReservedUntilItHalts() {
    yard.propose(yard.route("v1", move("b", 0)), yard.route("v2", move("c", 0)));

    assertThat(yard.send(new Message.RaiseIncident(new Incident.CloseLane(0, "c", "b", 9))))
        .contains(new Fact.Recalled(List.of("v2", "v1"), "the lane between c and b is closed"));
    assertThat(anchorOf(1)).isEqualTo("c");

    yard.halt("v2", 0);

    assertThat(anchorOf(1)).isEqualTo("b");
  }

  @Test
  void theFleetEndsItsOwnBreakdownsButNotThoseOfAUser() {
    assertThat(tell("it is lost"))
        .contains(
            new Fact.IncidentApplied(
                new Incident.Breakdown(
                    0, "v1", "it is lost", new Incident.Origin("fleet-1", "fleet"))));
    assertThat(tell("it is lost")).isEmpty();
    assertThat(tell(null))
        .contains(
            new Fact.IncidentApplied(
                new Incident.Repair(0, "v1", new Incident.Origin("fleet-2", "fleet"))));

    tell("it is lost");
    yard.send(new Message.RaiseIncident(new Incident.Breakdown(0, "v1")));
    tell("it is silent");
    tell(null);

    assertThat(yard.state().disruptions().isBroken(0)).isTrue();
    assertThat(yard.state().disruptions().trouble(0)).isNull();
  }

  private List<Fact> tell(String trouble) {
    return yard.send(
        new Message.Reports(
            List.of(), List.of(), List.of(), List.of(new Condition("v1", trouble))));
  }

  @Test
  void aBoundOrderIsWithdrawnOnlyOnceItsVehicleHasHalted() {
    releasePickup();

    assertThat(only(Fact.OrderDropped.class, withdraw())).isEmpty();
    assertThat(yard.halt("v1", 0))
        .contains(new Fact.OrderDropped("o1", OrderState.WITHDRAWN, "withdrawn on request"));
    assertThat(yard.state().orders().aboard(0)).isEmpty();
  }

  @Test
  @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anIncidentThatIsScheduledTwiceIsHeldOnce() {
    releasePickup();
    Incident withdrawal = new Incident.Withdraw(1, "o1");
    Incident removal = new Incident.RemoveVehicle(1, "v1");
    for (Incident incident : List.of(withdrawal, withdrawal, removal, removal)) {
      yard.send(new Message.RaiseIncident(incident));
    }

    yard.tick(1);

    assertThat(only(Fact.IncidentApplied.class, yard.halt("v1", 0)))
        .containsExactly(new Fact.IncidentApplied(withdrawal), new Fact.IncidentApplied(removal));
    assertThat(yard.state().disruptions().nextDeferred()).isNull();
  }

  @Test
  void aWithdrawalLosesTheRaceWithAPickup() {
    releasePickup();
    withdraw();

    assertThat(
            only(Fact.IncidentRefused.class, yard.report("v1", 0, false))
                .map(Fact.IncidentRefused::reason))
        .containsExactly("order o1 has begun");
  }

  @Test
  void ordersThatMustFollowAWithdrawnOneFail() {
    Order second = Order.named("o2").visit(Stop.at("a")).after(List.of("o1")).build();
    Order third = Order.named("o3").visit(Stop.at("a")).after(List.of("o2")).release(99).build();
    yard.send(new Message.SubmitOrders(List.of(Yard.order("o1", "a", "d"), second, third)));

    assertThat(only(Fact.OrderDropped.class, withdraw()).map(Fact.OrderDropped::state))
        .containsExactly(OrderState.WITHDRAWN, OrderState.FAILED, OrderState.FAILED);
  }

  @Test
  void anOrderOpensAtItsReleaseAndOnlyOnce() {
    Order order = Order.named("o1").visit(Stop.at("a")).release(7).build();
    Message submit = new Message.SubmitOrders(List.of(order));

    assertThat(yard.send(submit)).containsExactly(new Fact.OrderDeferred(order));
    yard.tick(6);
    assertThat(yard.state().orders().active()).isEmpty();
    yard.tick(7);
    assertThat(yard.state().orders().isOpen("o1")).isTrue();
    assertThat(yard.send(submit)).isEmpty();
  }

  @Test
  void repeatedAndUnreleasedReportsAreIgnored() {
    yard.propose(yard.route("v1", move("d", 0), move("c", 5)));
    yard.report("v1", 0, false);

    assertThat(yard.report("v1", 0, false)).isEmpty();
    yard.report("v1", 0, true);
    assertThat(yard.report("v1", 1, false)).isEmpty();
  }

  @Test
  void aNewEngineGoesOnFromTheLog() {
    yard.propose(yard.route("v1", move("d", 0), move("c", 1)));
    yard.report("v1", 0, false);
    PathEngine successor = new PathEngine(speed -> Pace.INSTANT);
    List<Message.Progress> written = new ArrayList<>();

    yard.log.forEach(entry -> successor.receive(1, entry, unexpected -> written.add(null)));
    successor.advance(1, entry -> written.add((Message.Progress) entry));

    assertThat(written.get(0).sequence()).isEqualTo(yard.log.size() + 1);
    assertThat(releases(written.get(0).facts())).containsExactly("v1>c");
  }

  private void releasePickup() {
    yard.send(new Message.SubmitOrders(List.of(Yard.order("o1", "a", "d"))));
    yard.propose(yard.route("v1", serve("a", 0, "o1", StopKind.PICKUP)));
  }

  private List<Fact> withdraw() {
    return yard.send(new Message.RaiseIncident(new Incident.Withdraw(0, "o1")));
  }

  private String anchorOf(int vehicle) {
    return yard.state().graph().nodeId(yard.state().table().of(vehicle).anchor());
  }

  @Test
  void likeVehiclesThatWaitTogetherJoinByOneCheckpoint() {
    Yard yard = new Yard(Spacing.CLEAR, "a");
    for (String start : List.of("b", "a", "c")) {
      yard.engine.receive(
          0,
          new Message.RaiseIncident(new Incident.AddVehicle(0, Vehicle.at("on-" + start, start))),
          entry -> {});
    }

    List<Fact> facts =
        yard.send(
            new Message.RaiseIncident(new Incident.AddVehicle(0, Vehicle.at("second-on-b", "b"))));

    assertThat(Yard.only(Fact.Checkpoint.class, facts)).hasSize(1);
    assertThat(Yard.only(Fact.IncidentRefused.class, facts)).hasSize(2);
    assertThat(yard.state().graph().site().vehicles())
        .extracting(Vehicle::id)
        .containsExactly("v1", "on-b", "on-c");
  }
}
