package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static io.yardmaster.simulator.Sketch.run;
import static io.yardmaster.simulator.Sketch.scenario;
import static io.yardmaster.simulator.Sketch.service;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.trace.Trace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A vehicle moves only for a reason, and begins only what it can finish. Lanes take a second. */
class TrafficTest {
  private static final Site FORK = Sketch.site("p-a-b-c a-z", "p");

  private static OrderBuilder visit(String id, String node, double seconds) {
    return Order.named(id).visit(new Stop(node, 0, null, seconds));
  }

  private static List<String> way(Outcome outcome, int vehicle) {
    return outcome.trace().journeys().get(vehicle).visits().stream()
        .map(Trace.Visit::node)
        .toList();
  }

  private static Site withLane(Site site, Lane lane) {
    Stream<Lane> others = site.lanes().stream().filter(old -> !old.to().equals(lane.to()));
    return new Site(
        site.id(),
        site.spacing(),
        site.nodes(),
        Stream.concat(others, Stream.of(lane)).toList(),
        site.vehicles());
  }

  @Test
  void noLoadIsTakenUpWhileALaterStopIsBarred() {
    OrderBuilder barredInTheMiddle =
        Order.named("z")
            .stops(
                List.of(
                    OrderStop.pickup(Stop.at("b"), 1),
                    OrderStop.visit(Stop.at("z")),
                    OrderStop.delivery(Stop.at("c"), 1)));

    Outcome outcome =
        run(
            scenario(FORK, barredInTheMiddle, carry("o", "b", "c").release(20)),
            new Incident.CloseLane(0, "a", "z", 600));

    assertThat(service(outcome, "o").starts()).containsExactly(22.0, 23.0);
    assertThat(service(outcome, "z").firstStopAt()).isBetween(585.0, 600.0);
    assertThat(service(outcome, "z").stopsAt().get(1)).isEqualTo(601);
  }

  @Test
  void anOrderThatIsBarredAfterItWasAssignedIsGivenUpForOtherWork() {
    Outcome outcome =
        run(
            scenario(FORK, carry("z", "c", "z"), carry("o", "b", "c").release(20)),
            new Incident.CloseLane(1.5, "a", "z", 600));

    assertThat(service(outcome, "o").lastStopAt()).isLessThan(25);
    assertThat(service(outcome, "z").deliveryAt()).isEqualTo(1.5 + 600 + 1);
  }

  @Test
  void anOrderBehindABreakdownNamesIt() {
    Site site = Sketch.site("p-a-b-c", "p", "b");

    Outcome outcome = run(scenario(site, carry("o", "a", "c")), new Incident.Breakdown(0, "v2"));

    assertThat(way(outcome, 0)).containsExactly("p");
    assertThat(outcome.unserved().get(0).reason())
        .isEqualTo("the way to its delivery is barred: vehicle v2 has broken down on node b");
  }

  @Test
  void anIdleVehicleHeadsForNoPlaceThatIsClosedOffOrHeldByABrokenOne() {
    Site site = Sketch.site("p-a-b-c-d-far c-pClosed d-pBroken", "p", "pBroken");

    Outcome outcome =
        run(
            scenario(site, visit("o", "far", 0), visit("later", "a", 0).release(100)),
            new Incident.CloseLane(0, "c", "pClosed", 600),
            new Incident.Breakdown(0, "v2"));

    assertThat(way(outcome, 0)).startsWith("p", "a", "b", "c", "d", "far", "d", "c", "b", "a", "p");
  }

  @Test
  void theNearestParkingPlaceIsTheOneThatIsSoonestReached() {
    Site site =
        withLane(Sketch.site("s-j-a-b-p j-pSlow", "p"), new Lane("j", "pSlow", 1.0, 0.01, false));

    Outcome outcome = run(scenario(site, visit("one", "s", 0), visit("two", "s", 0).release(200)));

    assertThat(way(outcome, 0)).doesNotContain("pSlow");
    assertThat(service(outcome, "two").visitAt()).isEqualTo(204);
  }

  @Test
  void aVehicleWithTimeToSpareDrivesToItsStopOnce() {
    Site site =
        withLane(Sketch.site("p-a-near-far", "p"), new Lane("near", "far", 100.0, null, false));
    OrderBuilder out = carry("out", "near", "far").pickup(new Stop("near", 600, null, 0));
    OrderBuilder back = carry("back", "far", "near").pickup(new Stop("far", 600, null, 0));

    assertThat(way(run(scenario(site, out, back)), 0))
        .containsExactly("p", "a", "near", "far", "near");
  }

  @Test
  void otherWorkIsDoneWhileAStationIsBusy() {
    Site site = Sketch.site("p1-a-b-c-t b-s p2-a", "p1", "p2");

    Outcome outcome =
        run(
            scenario(
                site,
                visit("s1", "s", 100),
                visit("s2", "s", 100),
                visit("s3", "s", 100),
                visit("t", "t", 150)));

    assertThat(service(outcome, "t").visitAt()).isLessThan(10);
    // The station is reached in 3 s, and then idle only while vehicles change, 2 s at a time.
    assertThat(outcome.figures().makespan()).isLessThanOrEqualTo(3 + 300 + 2 * 2);
  }

  @Test
  void aDeskGetsNoMoreVehiclesThanItCanServeAndIsKeptBusy() {
    Site site =
        Sketch.site(
            "a-b-c-d-rack-e-f-g-a a-desk e-h-i-j-k h-p1 h-p2 i-p3 i-p4 j-p5 j-p6 k-p7 k-p8",
            "p1",
            "p2",
            "p3",
            "p4",
            "p5",
            "p6",
            "p7",
            "p8");
    OrderBuilder[] orders =
        IntStream.range(0, 20)
            .mapToObj(at -> carry("o" + at, "rack", "desk").delivery(new Stop("desk", 0, null, 20)))
            .toArray(OrderBuilder[]::new);

    Outcome outcome = run(scenario(site, orders));

    assertThat(outcome.trace().services().stream().map(Trace.Service::vehicle).distinct().count())
        .isLessThanOrEqualTo(4);
    // The first arrives after 8 s. Each takes 20 s, and 4 s to change vehicles.
    assertThat(outcome.figures().makespan()).isLessThan(1.05 * (8 + 20 * 24));
  }

  @Test
  void aVehicleBehindIdleOnesInADeadEndIsLetThrough() {
    Site site = Sketch.site("w2-w1-j-e-goal j-bay", "w2", "w1", "goal");

    assertThat(run(scenario(site, visit("o", "goal", 0).vehicle("v1"))).isComplete()).isTrue();
  }
}
