package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.generate.Environment;
import io.yardmaster.model.layout.GridMap;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.operational.OperationalEngine;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import io.yardmaster.tactical.TacticalEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Cases worked by hand. On these grids a move takes one second, and vehicles count from the left.
 */
class TokenPassingTest {
  private static final Site ROW = grid(".......", "reeeee.");
  private static final Site FORK = grid(".......", "re.e.er", "...e...");

  private static Site grid(String... rows) {
    return GridMap.siteOf(List.of(rows));
  }

  private static OrderBuilder order(String id, String from, String to) {
    return Order.named(id).pickup(Stop.at(from)).delivery(Stop.at(to));
  }

  private static Outcome run(String planner, Site site, OrderBuilder... orders) {
    Outcome outcome =
        Simulation.run(
            Scenario.of(site, Stream.of(orders).map(OrderBuilder::build).toList())
                .withSettings(PlannerSettings.DEFAULT.withPlanner(planner)));
    assertThat(outcome.refusals()).isEmpty();
    return outcome;
  }

  private static Trace.Service service(Outcome outcome, String order) {
    return outcome.trace().services().stream()
        .filter(done -> done.order().equals(order))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  // One move to the pickup; then 4 along the stations, or 6 by the aisle. Through b's delivery the
  // 4 count as 3 + W.
  @CsvSource({"tp, 7", "tp+te1, 5", "tp+te2, 5", "tp+te4, 7"})
  void passesEndpointsOnlyWithTeAndAvoidsWantedOnesByTheirWeight(
      String planner, double deliveredAt) {
    Outcome outcome = run(planner, ROW, order("a", "1,1", "5,1"), order("b", "5,1", "3,1"));
    assertThat(service(outcome, "a").lastStopAt()).isEqualTo(deliveredAt);
  }

  @Test
  void ptLeavesAnOrderToTheNearerVehicle() {
    Site site = grid("........", "reeeeeer");
    assertThat(service(run("tp", site, order("a", "6,1", "5,1")), "a").vehicle()).isEqualTo("0");
    assertThat(service(run("tp+pt", site, order("a", "6,1", "5,1")), "a").vehicle()).isEqualTo("1");
  }

  @Test
  void ptTakesBackAnOrderWhenTheRivalHasANearerOne() {
    Outcome outcome =
        run(
            "tp+pt",
            grid("........", "reeeeeer"),
            order("far", "5,1", "1,1"),
            order("near", "6,1", "4,1"));
    assertThat(service(outcome, "far").vehicle()).isEqualTo("0");
    assertThat(service(outcome, "near").vehicle()).isEqualTo("1");
  }

  @ParameterizedTest
  // Vehicle 0 delivers a at 3. Without dummy paths nobody else may make for that node, so it then
  // fetches b in 4 moves. With them vehicle 1 sets off at 1, and needs 3 moves.
  @CsvSource({"tp+ge, 7", "tp+ge+dp2-100, 4", "tp+ge+dpc2-100, 4"})
  void dummyPathsLetTwoVehiclesMakeForOneDelivery(String planner, double deliveredAt) {
    Outcome outcome = run(planner, FORK, order("a", "1,1", "3,1"), order("b", "5,1", "3,1"));
    assertThat(service(outcome, "b").lastStopAt()).isEqualTo(deliveredAt);
  }

  @ParameterizedTest
  // a ends at 3 on the node that b needs, so a dummy path leads on to 4,1. Only
  // dpc drops it, and picks b up where it stands; dp needs a move out and a move back.
  @CsvSource({"tp+te1+ge+dpc2-100, 3", "tp+te1+ge+dp2-100, 5"})
  void dpcCancelsADummyPathForTheNextOrder(String planner, double doneAt) {
    Outcome outcome =
        run(planner, ROW, order("a", "1,1", "3,1"), Order.named("b").visit(Stop.at("3,1")));
    assertThat(service(outcome, "b").lastStopAt()).isEqualTo(doneAt);
  }

  @Test
  void aHigherPriorityGoesBeforeANearerPickup() {
    Outcome outcome =
        run("tp", ROW, order("near", "1,1", "2,1"), order("urgent", "5,1", "4,1").priority(1));
    assertThat(service(outcome, "urgent").lastStopAt())
        .isLessThan(service(outcome, "near").lastStopAt());
  }

  @Test
  void rejectsWithAReasonWhatItWillNeverTake() {
    Outcome outcome =
        run(
            "tp",
            ROW,
            order("aisle", "1,1", "3,0"),
            Order.named("late").visit(new Stop("5,1", 0, 2.0, 0)).onLate(OnLate.REJECT),
            order("fine", "1,1", "2,1"));
    assertThat(outcome.figures().delivered()).isEqualTo(1);
    assertThat(outcome.unserved()).allMatch(order -> order.state() == OrderState.REJECTED);
    assertThat(outcome.unserved().get(0).reason()).contains("node \"3,0\" is neither");
    assertThat(outcome.unserved().get(1).reason()).contains("its window passed");
  }

  @Test
  void refusesASiteThatIsNotWellFormed() {
    assertThatThrownBy(() -> run("tp+ge", grid("r..e.e")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("\"5,0\" (in the way: \"3,0\")");
    assertThatThrownBy(() -> run("tp", new Environment(2).site(10, 0)))
        .hasMessageContaining("add +ge");
  }

  @Test
  void fillsAllButOneEndpointAndStillDelivers() {
    Environment narrow = new Environment(2);
    Scenario scenario = Scenario.of(narrow.site(199, 0), narrow.orders(10, 0).subList(0, 30));
    Outcome outcome =
        Simulation.run(
            scenario.withSettings(PlannerSettings.DEFAULT.withPlanner("tp+pt+te3+ge+dpc2-100")));
    assertThat(outcome.figures().delivered()).isEqualTo(30);
  }

  @Test
  void forecastsNameAVehicleOnlyOnceItHasTakenTheOrder() {
    // As for dummy paths above: b waits until 3.
    List<Message> messages = live("tp", FORK, order("a", "1,1", "3,1"), order("b", "5,1", "3,1"));
    List<Forecast> ofB = forecasts(messages, "b");
    assertThat(ofB).hasSize(2).endsWith(new Forecast("b", "0", 7.0, null));
    assertThat(ofB.get(0).vehicle()).isNull();
    assertThat(ofB.get(0).reason()).contains("waits for a free vehicle");
  }

  @Test
  void aSubgoalHasNoEtaUntilItsPickup() {
    assertThat(forecasts(live("tp+sg", ROW, order("a", "1,1", "5,1")), "a"))
        .endsWith(
            new Forecast("a", "0", null, "no path to its delivery is reserved yet"),
            new Forecast("a", "0", 7.0, null));
  }

  @Test
  void aLiveSiteThatIsNotWellFormedHasItsOrdersRejected() {
    assertThat(live("tp", grid("r..e.e"), order("a", "3,0", "5,0")))
        .anyMatch(
            message ->
                message instanceof Message.RejectOrder rejection
                    && rejection.reason().contains("well-formed"));
  }

  private static List<Forecast> forecasts(List<Message> messages, String order) {
    return messages.stream()
        .flatMap(
            message ->
                message instanceof Message.Forecasts batch
                    ? batch.forecasts().stream()
                    : Stream.empty())
        .filter(forecast -> forecast.order().equals(order))
        .toList();
  }

  /**
   * All messages of the first ten seconds. The router is restarted from the log in each of them.
   */
  private static List<Message> live(String planner, Site site, OrderBuilder... orders) {
    PlannerSettings settings = PlannerSettings.DEFAULT.withPlanner(planner);
    List<Engine> engines =
        new ArrayList<>(
            List.of(
                new SimulatedFleet(0, 0),
                new PathEngine(speed -> Pace.INSTANT),
                new TacticalEngine(settings),
                new OperationalEngine(settings)));
    List<Message> messages = new ArrayList<>();
    messages.add(new Message.OpenSite(site, new SiteClock(0, 0, 1)));
    messages.add(new Message.SubmitOrders(Stream.of(orders).map(OrderBuilder::build).toList()));
    int delivered = 0;
    for (int second = 0; second < 10; second++) {
      double now = second;
      Engine router = new OperationalEngine(settings);
      messages.subList(0, delivered).forEach(message -> router.receive(now, message, reply -> {}));
      engines.set(engines.size() - 1, router);
      for (int pass = 0; pass < 4 * engines.size(); pass++) {
        while (delivered < messages.size()) {
          Message message = messages.get(delivered++);
          engines.forEach(engine -> engine.receive(now, message, messages::add));
        }
        Engine engine = engines.get(pass % engines.size());
        if (engine.nextDue() <= now) {
          engine.advance(now, messages::add);
        }
      }
    }
    return messages;
  }
}
