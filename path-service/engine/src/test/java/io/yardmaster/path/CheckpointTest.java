package io.yardmaster.path;

import static io.yardmaster.path.Yard.only;
import static io.yardmaster.path.Yard.order;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.OrderLedger;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.path.state.SiteState;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the path service forgets at a checkpoint, and how it gets by without. */
class CheckpointTest {
  private final Yard yard = new Yard(Spacing.CLEAR, "a", "c");

  @Test
  void aRepeatedCommandHasNoEffectEvenOnceItsOrderIsForgotten() {
    Message first = new Message.SubmitOrders(List.of(order("old", "a", "b")), 5);
    yard.send(first);
    forget("old");
    assertThat(yard.send(first)).isEmpty();

    for (int serial = 10; serial < 1100; serial++) {
      yard.send(new Message.SubmitOrders(List.of(), serial));
    }
    assertThat(yard.send(first)).isEmpty();
  }

  @Test
  void aCommandThatWasOvertakenStillCounts() {
    yard.send(new Message.SubmitOrders(List.of(order("second", "a", "b")), 6));
    yard.send(new Message.SubmitOrders(List.of(order("first", "a", "b")), 5));
    assertThat(yard.state().orders().isOpen("first")).isTrue();
  }

  @Test
  void anEndedOrdersIdIsFreeForACommandWithANewSerial() {
    List<Order> orders = List.of(order("o", "a", "b"));
    yard.send(new Message.SubmitOrders(orders, 5));
    yard.send(new Message.RejectOrder("o", "no"));
    assertThat(yard.send(new Message.SubmitOrders(orders))).isEmpty();
    yard.send(new Message.SubmitOrders(orders, 6));
    assertThat(yard.state().orders().isOpen("o")).isTrue();
    assertThat(yard.state().orders().outcome("o")).isNull();
  }

  @Test
  void aForgottenPredecessorIsAskedForAndThenKeptWhileItIsNeeded() {
    Order follower = Order.named("next").visit(Stop.at("b")).after(List.of("old")).build();
    assertThat(yard.send(new Message.SubmitOrders(List.of(follower))))
        .contains(new Fact.OrdersSought(List.of("old")));
    assertThat(yard.state().orders().unreleasedPredecessor(follower)).isEqualTo("old");

    yard.send(new Message.OrdersEnded(Map.of("old", OrderState.DELIVERED)));
    endAThousandOrders();
    OrderLedger restored = restored().state().orders();
    assertThat(restored.unreleasedPredecessor(follower)).isNull();
    assertThat(restored.unfinishedPredecessor(follower)).isNull();
  }

  @Test
  void theFollowerOfAForgottenOrderThatWasWithdrawnFails() {
    Order follower = Order.named("next").visit(Stop.at("b")).after(List.of("old")).build();
    yard.send(new Message.SubmitOrders(List.of(follower)));
    List<Fact> facts = yard.send(new Message.OrdersEnded(Map.of("old", OrderState.WITHDRAWN)));
    assertThat(only(Fact.OrderDropped.class, facts))
        .containsExactly(
            new Fact.OrderDropped(
                "next",
                OrderState.FAILED,
                "it must come after order old, which ended as withdrawn"));
  }

  @Test
  void aCheckpointWithAnotherFleetStartsAfresh() {
    yard.propose(yard.route("v2", Yard.move("e", 0)));
    SiteReplica replica = restored();
    SiteState before = replica.state();
    Site site = before.graph().site();
    Site changed = site.withVehicles(List.of(site.vehicles().get(1), Vehicle.at("v3", "b")));

    replica.applyToNextEntry(new Fact.Checkpoint(before.snapshot()));
    assertThat(replica.state()).isSameAs(before);
    replica.applyToNextEntry(new Fact.Checkpoint(before.snapshot().withSite(changed)));
    SiteState after = replica.state();
    assertThat(after.table().of(0).anchor()).isEqualTo(after.graph().node("e"));
    assertThat(after.table().of(1).anchor()).isEqualTo(after.graph().node("b"));
  }

  @Test
  void aLateReportOfARemovedVehicleIsNotTakenForItsNamesakes() {
    yard.now = 5;
    yard.send(new Message.RaiseIncident(new Incident.RemoveVehicle(5, "v2")));
    yard.send(new Message.RaiseIncident(new Incident.AddVehicle(5, Vehicle.at("v2", "c"))));
    assertThat(Yard.releases(yard.propose(yard.route("v2", Yard.move("e", 5)))))
        .containsExactly("v2>e");

    Report old = new Report("v2", 0, false, 1, "e", null);
    assertThat(yard.send(new Message.Reports(List.of(old), List.of()))).isEmpty();
    assertThat(only(Fact.Reported.class, yard.report("v2", 0, false))).hasSize(1);
  }

  private void forget(String id) {
    yard.send(new Message.RejectOrder(id, "no"));
    endAThousandOrders();
    assertThat(yard.state().orders().knows(id)).isFalse();
  }

  private void endAThousandOrders() {
    for (int index = 0; index < 1000; index++) {
      yard.send(new Message.SubmitOrders(List.of(order("filler" + index, "a", "b"))));
      yard.send(new Message.RejectOrder("filler" + index, "no"));
    }
    assertThat(restored().state().snapshot()).isEqualTo(yard.state().snapshot());
  }

  /** Takes a checkpoint, and starts a replica from that alone. */
  private SiteReplica restored() {
    SiteReplica replica = new SiteReplica();
    yard.engine.checkpoint(yard.now, entry -> replica.apply((Message.Progress) entry));
    return replica;
  }
}
