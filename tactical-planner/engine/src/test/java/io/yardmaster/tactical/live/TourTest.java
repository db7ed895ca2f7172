package io.yardmaster.tactical.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Halt;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.SiteReplica;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One vehicle of capacity 3 stands on node 0 of a line. Each node is a second from the next. */
class TourTest {
  private static final Order MILK_RUN =
      Order.named("run")
          .stops(
              List.of(
                  OrderStop.pickup(Stop.at("0"), 2),
                  OrderStop.delivery(Stop.at("0"), 1),
                  OrderStop.visit(new Stop("3", 0, null, 10)),
                  OrderStop.delivery(Stop.at("9"), 1)))
          .build();

  private final SiteReplica log = new SiteReplica();
  private Workload work;
  private Tour tour;

  @BeforeEach
  void openSite() {
    List<Node> nodes = IntStream.range(0, 10).mapToObj(at -> Node.at("" + at, at, 0)).toList();
    List<Lane> lanes =
        IntStream.range(0, 9).mapToObj(at -> Lane.between("" + at, "" + (at + 1))).toList();
    log.applyToNextEntry(
        new Fact.SiteOpened(
            new Site(
                "line",
                Spacing.CLEAR,
                nodes,
                lanes,
                List.of(Vehicle.at("v", "0").withCapacity(3)))));
    restartPlanner();
  }

  private void restartPlanner() {
    work = new Workload(log.state());
    work.legs.refresh(0);
    tour = Tour.forFleet(work, log.state().graph().site().vehicles())[0];
    reconcile();
  }

  private void reconcile() {
    Reconciler reconciler = new Reconciler(log.state(), work, true);
    reconciler.prune(tour);
    reconciler.anchor(tour, 0, 0);
  }

  private int insert(Order order) {
    log.applyToNextEntry(new Fact.OrderOpened(order));
    int slot = work.add(log.state().orders().get(order.id()));
    assertThat(new Insertion(work, new Tour[] {tour}).insertCheapest(slot)).isTrue();
    return slot;
  }

  private static Order carry(String id, int from, int to, double load) {
    return Order.named(id).pickup(Stop.at("" + from)).delivery(Stop.at("" + to)).load(load).build();
  }

  private List<String> visits() {
    return IntStream.rangeClosed(1, tour.size)
        .mapToObj(at -> tour.orderAt(at).id() + "@" + tour.nodes[at])
        .toList();
  }

  private double[] from1(double[] totals) {
    return Arrays.copyOfRange(totals, 1, tour.size + 1);
  }

  @Test
  void anOrderThatFitsRidesAlongAndTheTotalsFollow() {
    insert(MILK_RUN);
    insert(carry("along", 1, 2, 2));

    assertThat(visits()).containsExactly("run@0", "run@0", "along@1", "along@2", "run@3", "run@9");
    assertThat(from1(tour.starts)).containsExactly(0, 0, 1, 2, 3, 19);
    assertThat(from1(tour.loads)).containsExactly(2, 1, 3, 1, 1, 0);
    assertThat(tour.cost()).isEqualTo(2 + 19);
    assertThat(tour.nextCut(1)).isEqualTo(6);
    assertThat(tour.stopsOwedAt(2)).containsExactly(5, 6);
    assertThat(tour.stopsOwedAt(3)).containsExactly(4, 5, 6);
  }

  @Test
  void anOrderThatDoesNotFitGoesBeforeOrAfter() {
    insert(MILK_RUN);
    insert(carry("bulky", 1, 2, 3));

    assertThat(visits()).containsExactly("bulky@1", "bulky@2", "run@0", "run@0", "run@3", "run@9");
    assertThat(tour.cost()).isEqualTo(2 + 23);
  }

  @Test
  void aSpliceLeavesOutEveryStopOfAnOrder() {
    int run = insert(MILK_RUN);
    insert(carry("along", 1, 2, 2));

    Splice rest = new Splice(work, new Tour[] {tour}).begin(tour, 0).addWithout(tour, 1, 6, run);
    assertThat(rest.cost()).isEqualTo(2);
    rest.apply();

    assertThat(visits()).containsExactly("along@1", "along@2");
  }

  @Test
  void releasedStopsLeaveTheTourAndComeBackAfterAHalt() {
    insert(MILK_RUN);
    List<Step> steps =
        List.of(new Step("0", 0, 0, MILK_RUN.stopId(0)), new Step("0", 0, 0, MILK_RUN.stopId(1)));
    log.applyToNextEntry(new Fact.Reserved(0, List.of(new Route("v", 0, steps))));
    log.applyToNextEntry(
        new Fact.Released(
            List.of(
                new Fact.Release("v", 0, steps.get(0), 0),
                new Fact.Release("v", 1, steps.get(1), 0))));

    reconcile();
    assertThat(visits()).containsExactly("run@3", "run@9");
    assertThat(tour.loads[0]).isEqualTo(1);

    log.applyToNextEntry(new Fact.Halted(List.of(new Halt("v", 1, 1))));
    reconcile();
    assertThat(visits()).containsExactly("run@0", "run@3", "run@9");
    assertThat(tour.loads[0]).isEqualTo(2);

    restartPlanner();
    assertThat(visits()).containsExactly("run@0", "run@3", "run@9");
  }
}
