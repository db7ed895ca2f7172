package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static io.yardmaster.simulator.Sketch.run;
import static io.yardmaster.simulator.Sketch.scenario;
import static io.yardmaster.simulator.Sketch.service;
import static io.yardmaster.simulator.Sketch.site;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderModelTest {
  private static final Site LINE = site("a-b-c-d-e-f-g", "d");

  @Test
  void timesFollowLengthsLimitsCrossingAndHandling() {
    List<Node> nodes =
        List.of(Node.at("a", 0, 0), new Node("b", 10, 0, 0, List.of(), 1, 3), Node.at("c", 910, 0));
    List<Lane> lanes = List.of(new Lane("a", "b", null, 0.5, false), Lane.between("b", "c"));
    Site site =
        new Site(
            "s",
            Spacing.CLEAR,
            nodes,
            lanes,
            List.of(new Vehicle("v", "a", 2, 1, List.of(), null)));

    Outcome outcome = run(scenario(site, carry("o", "a", "c").pickup(new Stop("a", 0, null, 4))));

    // 4 s of handling, 10 m at the limit of 0.5, 3 s on b, and 900 m at 2.
    assertThat(service(outcome, "o").deliveryAt()).isEqualTo(4 + 20 + 3 + 450);
  }

  @Test
  void theShorterOrderGoesFirstUnlessTheOtherHasPriorityOrADeadline() {
    OrderBuilder brief = carry("brief", "d", "c");

    assertThat(firstServed(brief, carry("long", "d", "g"))).isEqualTo("brief");
    assertThat(firstServed(brief, carry("long", "d", "g").priority(1))).isEqualTo("long");
    assertThat(firstServed(brief, carry("long", "d", "g").delivery(due("g", 3)))).isEqualTo("long");
  }

  @Test
  void ofTwoDeadlinesTheOneWithTheHigherPenaltyIsKept() {
    assertThat(
            firstServed(
                carry("cheap", "d", "b").delivery(due("b", 2)),
                carry("dear", "d", "g").delivery(due("g", 3)).latePenalty(9)))
        .isEqualTo("dear");
  }

  @Test
  void ofTwoOrdersThatExcludeEachOtherTheOneWorthLessIsRejected() {
    Outcome outcome =
        run(
            scenario(
                LINE,
                carry("poor", "d", "b").delivery(due("b", 2)).onLate(OnLate.REJECT),
                carry("rich", "d", "g").delivery(due("g", 3)).onLate(OnLate.REJECT).revenue(50)));

    assertThat(outcome.figures().tardiness()).isZero();
    assertThat(outcome.unserved()).extracting(Outcome.Unserved::order).containsExactly("poor");
    assertThat(outcome.unserved().get(0).reason()).startsWith("no vehicle can meet its window");
  }

  @Test
  void aLateOrderIsServedUnlessItAsksToBeRejected() {
    assertThat(
            run(scenario(LINE, carry("o", "d", "g").delivery(due("g", 1)))).figures().tardiness())
        .isEqualTo(2);
  }

  @Test
  void aStopStartsWhenItsWindowOpens() {
    Outcome outcome = run(scenario(LINE, carry("o", "g", "a").pickup(new Stop("g", 300, null, 0))));

    assertThat(service(outcome, "o").pickupAt()).isEqualTo(300);
  }

  @Test
  void aRoomyVehicleCarriesLoadsTogether() {
    Site roomy = LINE.withVehicles(List.of(Vehicle.at("v", "a").withCapacity(2)));

    Outcome outcome = run(scenario(roomy, carry("outer", "a", "g"), carry("inner", "b", "f")));

    assertThat(outcome.figures().makespan()).isEqualTo(6);
  }

  @Test
  void anOrderWaitsForAnotherVehiclesOrder() {
    Outcome outcome =
        run(
            scenario(
                site("a-b-c-d-e-f-g", "a", "g"),
                carry("first", "a", "b").delivery(new Stop("b", 0, null, 10)).vehicle("v1"),
                carry("second", "g", "f").after(List.of("first")).vehicle("v2")));

    assertThat(service(outcome, "second").pickupAt()).isEqualTo(11);
  }

  @Test
  void skillsAndEnergyChooseTheVehicle() {
    List<Vehicle> fleet =
        List.of(Vehicle.at("near", "p1"), new Vehicle("able", "p2", 1, 1, List.of("lift"), 5.0));
    Site site = site("p1-a-b-c-p2 a-x").withVehicles(fleet);

    Outcome outcome =
        run(
            scenario(
                site,
                carry("o1", "x", "a").skills(List.of("lift")).energy(4),
                carry("o2", "x", "a").skills(List.of("lift")).energy(4).release(1)));

    assertThat(service(outcome, "o1").vehicle()).isEqualTo("able");
    assertThat(outcome.unserved())
        .containsExactly(
            new Outcome.Unserved(
                "o2", OrderState.REJECTED, "no vehicle that can reach it has enough energy left"));
  }

  @Test
  void identicalOrdersAreServedOldestFirst() {
    OrderBuilder[] orders =
        IntStream.range(0, 9)
            .mapToObj(at -> carry("o" + at, "a", "g").release(at))
            .toArray(OrderBuilder[]::new);

    assertThat(run(scenario(LINE, orders)).trace().services())
        .extracting(Trace.Service::order)
        .isSorted();
  }

  @Test
  void aLongOrderIsNotStarvedByAStreamOfShortOnes() {
    List<Order> orders = new ArrayList<>(List.of(carry("far", "g", "f").release(3).build()));
    for (int at = 0; at < 1500; at++) {
      orders.add(
          (at % 2 == 0 ? carry("o" + at, "a", "b") : carry("o" + at, "b", "a"))
              .release(at)
              .build());
    }
    Scenario scenario =
        Scenario.of(site("a-b-c-d-e-f-g", "a"), orders)
            .withSettings(PlannerSettings.DEFAULT.withEffort(0.2));

    assertThat(service(run(scenario), "far").deliveryAt()).isLessThan(1000);
  }

  private static Stop due(String node, double latest) {
    return new Stop(node, 0, latest, 0);
  }

  private static String firstServed(OrderBuilder... orders) {
    return run(scenario(LINE, orders)).trace().services().get(0).order();
  }
}
