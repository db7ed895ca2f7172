package io.yardmaster.path;

import static io.yardmaster.model.order.StopKind.DELIVERY;
import static io.yardmaster.model.order.StopKind.PICKUP;
import static io.yardmaster.path.Yard.move;
import static io.yardmaster.path.Yard.serve;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Spacing;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProposalCheckTest {
  private Yard yard = new Yard(Spacing.TIGHT, "a", "c");

  @Test
  void refusesTwoVehiclesOnOneNode() {
    assertRefused(
        "conflict: vehicles v2 and v1 both hold node b at 0.0",
        yard.route("v1", move("b", 0)),
        yard.route("v2", move("b", 0)));
  }

  @Test
  void refusesDrivingIntoAVehicleThatStays() {
    assertRefused("both hold node c at 1.0", yard.route("v1", move("b", 0), move("c", 1)));
  }

  @Test
  void refusesAConflictWithAnEarlierProposal() {
    yard.propose(yard.route("v1", move("b", 5)));

    assertRefused("both hold node b", yard.route("v2", move("b", 9)));
  }

  @Test
  void refusesASwapAlongALane() {
    yard = new Yard(Spacing.TIGHT, "a", "b");

    assertRefused(
        "the lane between a and b", yard.route("v1", move("b", 0)), yard.route("v2", move("a", 0)));
  }

  @Test
  void refusesCloseFollowingUnderClearSpacing() {
    yard = new Yard(Spacing.CLEAR, "a", "b");

    assertRefused(
        "both hold node b at 0.0", yard.route("v1", move("b", 0)), yard.route("v2", move("c", 0)));
  }

  @Test
  void refusesAProposalOnAnOlderTable() {
    yard.propose(yard.route("v1", move("b", 5)));

    assertThat(yard.send(new Message.Proposal(1, 0, List.of(yard.route("v2", move("e", 5))))))
        .containsExactly(
            new Fact.ProposalRefused(
                1, "stale: it builds on table version 0, but the table is at 1"));
  }

  @Test
  void refusesToChangeAReleasedStep() {
    yard.propose(yard.route("v1", move("b", 0)));

    assertRefused(
        "stale: step 0 of vehicle v1 is already released",
        new Route("v1", 0, List.of(move("d", 0))));
  }

  @Test
  void refusesMalformedRoutes() {
    assertRefused("the site has no vehicle v9", new Route("v9", 0, List.of()));
    assertRefused("the site has no node z", yard.route("v1", move("z", 0)));
    assertRefused("v1 has no lane from a to e", yard.route("v1", move("e", 0)));
    assertRefused("v1 is too fast from a to b", yard.route("v1", Step.move("b", 0, 0.5)));
    assertRefused("v1 goes back in time", yard.route("v1", move("b", 3), move("a", 1)));
    assertRefused("v1 has a step from NaN", yard.route("v1", move("b", Double.NaN)));
    assertRefused("v1 has two routes", yard.route("v1"), yard.route("v1"));
    assertRefused("v1 has no step 6 to go on from", new Route("v1", 7, List.of()));
    assertRefused("v1 has a step without a node", yard.route("v1", (Step) null));
    assertRefused("lacks its vehicle or its steps", new Route("v1", 0, null));
    assertRefused("order o9 is unknown", yard.route("v1", serve("a", 0, "o9", PICKUP)));
  }

  @Test
  void refusesStopsThatBreakTheirOrder() {
    Order early = Order.named("late").visit(new Stop("a", 10, null, 2)).build();
    Order heavy = Order.named("heavy").pickup(Stop.at("a")).delivery(Stop.at("b")).load(2).build();
    Order second = Order.named("second").visit(Stop.at("a")).after(List.of("o1")).build();
    submit(Yard.order("o1", "a", "b"), Yard.order("o2", "a", "b"), early, heavy, second);

    assertRefused("it is at node a, not c", yard.route("v2", serve("c", 0, "o1", PICKUP)));
    assertRefused("v2 is not at node a", yard.route("v2", serve("a", 0, "o1", PICKUP)));
    assertRefused(
        "the load is not aboard", yard.route("v1", move("b", 0), serve("b", 1, "o1", DELIVERY)));
    assertRefused(
        "overloaded", yard.route("v1", serve("a", 0, "o1", PICKUP), serve("a", 0, "o2", PICKUP)));
    assertRefused(
        "planned twice",
        yard.route("v1", serve("a", 0, "o1", PICKUP), serve("a", 0, "o1", PICKUP)));
    assertRefused("above the capacity", yard.route("v1", serve("a", 0, "heavy", PICKUP)));
    assertRefused(
        "may not start before 10.0", yard.route("v1", serve("a", 0, "late", StopKind.VISIT)));
    assertRefused("it takes 2.0 s", yard.route("v1", serve("a", 10, "late", StopKind.VISIT)));
    assertRefused(
        "order o1 must come first", yard.route("v1", serve("a", 0, "second", StopKind.VISIT)));
  }

  @Test
  void refusesAListOutOfSequenceOrWithoutRoomForItsLaterLoads() {
    Stop here = Stop.at("a");
    Order list =
        Order.named("list")
            .stops(
                List.of(
                    OrderStop.visit(here), OrderStop.pickup(here, 1), OrderStop.delivery(here, 1)))
            .build();
    submit(list, Yard.order("o1", "a", "b"));
    Step first = new Step("a", 0, 0, list.stopId(0));

    assertRefused(
        "the order's next stop is its pickup (stop 2 of 3)",
        yard.route("v1", first, new Step("a", 0, 0, list.stopId(2))));
    assertRefused("has no such stop", yard.route("v1", serve("a", 0, "list", PICKUP)));
    assertRefused("overloaded", yard.route("v1", first, serve("a", 0, "o1", PICKUP)));
  }

  @Test
  void refusesToGiveABoundOrderToAnotherVehicle() {
    submit(Yard.order("o1", "a", "b"));
    yard.propose(yard.route("v1", serve("a", 0, "o1", PICKUP), move("b", 0)));

    assertRefused(
        "it is bound to vehicle v1",
        yard.route("v2", move("d", 1), move("a", 2), serve("a", 3, "o1", PICKUP)));
  }

  private void submit(Order... orders) {
    yard.send(new Message.SubmitOrders(List.of(orders)));
  }

  private void assertRefused(String reason, Route... routes) {
    long version = yard.state().table().version();

    List<Fact> facts = yard.propose(routes);

    assertThat(Yard.only(Fact.ProposalRefused.class, facts).map(Fact.ProposalRefused::reason))
        .singleElement()
        .asString()
        .contains(reason);
    assertThat(yard.state().table().version()).isEqualTo(version);
  }
}
