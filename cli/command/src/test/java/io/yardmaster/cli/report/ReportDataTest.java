package io.yardmaster.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportDataTest {
  /** Lanes of 4 m lead round a corner from a to c. */
  private static final Problem CORNER =
      ProblemFile.parse(
          """
          {"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 4, "y": 0}, {"id": "c", "x": 4, "y": 4}],
           "lanes": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}],
           "vehicles": [{"id": "v", "start": "a", "end": "b", "speed": 2}],
           "orders": [{"id": "o", "visit": {"node": "c"}}]}
          """);

  @Test
  void aReplayHoldsVisitsAndTheIncidentsThatTookEffect() {
    JsonNode data = simulated(100);

    // Stalled for 3 s, and then 2 s on each lane.
    assertThat(data.at("/journeys/0/visits")).hasToString("[0,0,3,1,5,5,2,7,null]");
    assertThat(data.get("incidents").findValuesAsText("type")).containsExactly("stall");
    assertThat(data.get("end").asDouble()).isEqualTo(7);
    assertThat(data.get("isCut").asBoolean()).isFalse();
  }

  @Test
  void aRunWithTooManyVisitsIsCutAtOneMoment() {
    JsonNode data = simulated(1);

    assertThat(data.get("isCut").asBoolean()).isTrue();
    assertThat(data.get("end").asDouble()).isEqualTo(5);
    assertThat(data.at("/figures/delivered").asInt()).isEqualTo(1);
  }

  @Test
  void aRunThatWasEndedShowsThatMomentWithItsOpenOrders() {
    List<Order> orders =
        Stream.of("begun", "ahead")
            .map(
                id ->
                    Order.named(id).release(50).pickup(Stop.at("a")).delivery(Stop.at("c")).build())
            .toList();

    JsonNode data = simulated(Scenario.of(CORNER.site(), orders).withBacklog(1).withUntil(3), 100);

    assertThat(data.get("end").asDouble()).isEqualTo(3);
    assertThat(data.get("wasEnded").asBoolean()).isTrue();
    assertThat(data.at("/journeys/0/visits")).hasToString("[0,0,0,1,2,2,2,null,null]");
    assertThat(data.get("services"))
        .hasToString("[{\"order\":\"begun\",\"vehicle\":\"v\",\"stopsAt\":[0]}]");
    assertThat(data.get("orders").findValuesAsText("release")).containsExactly("0");
  }

  @Test
  void aRouteFollowsTheLanes() {
    var route = new Plan.VehicleRoute("v", List.of(new Plan.TimedStop("o", StopKind.VISIT, 4)), 6);
    Plan.Summary summary =
        new Plan.Summary(Objective.DISTANCE, 1, 1, 1, 12, 6, 6, 0, 12, null, true);
    JsonNode ways =
        PlanReport.data(CORNER, new Plan(summary, List.of(route), List.of(), List.of()), "", "")
            .get("ways");

    assertThat(ways)
        .hasToString(
            "{\"0 2\":{\"metres\":8.0,\"nodes\":[0,1,2]},\"2 1\":{\"metres\":4.0,\"nodes\":[2,1]}}");
  }

  @Test
  void aVehicleOfATypeIsDrawnOnItsOwnLanesToTheNodeOfAStation() {
    Problem typed =
        ProblemFile.parse(
            """
            {"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 4, "y": 0}, {"id": "c", "x": 4, "y": 4}],
             "lanes": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}, {"from": "a", "to": "c", "vehicleTypes": ["small"]}],
             "stations": [{"id": "S", "nodes": ["b", "c"]}], "vehicles": [{"id": "v", "start": "a", "type": "big"}],
             "orders": [{"id": "o", "visit": {"node": "S"}}]}
            """);
    var stop = new Plan.TimedStop("o", StopKind.VISIT, 8, null, "c");
    var summary = new Plan.Summary(Objective.DISTANCE, 1, 1, 1, 8, 8, 8, 0, 8, null, false);
    Plan plan =
        new Plan(
            summary, List.of(new Plan.VehicleRoute("v", List.of(stop), 8)), List.of(), List.of());

    assertThat(PlanReport.data(typed, plan, "", "").at("/ways/0 2 big/nodes"))
        .hasToString("[0,1,2]");
  }

  private static JsonNode simulated(int mostVisits) {
    return simulated(
        Scenario.of(CORNER.site(), CORNER.orders())
            .withIncidents(
                List.of(new Incident.Stall(0, "v", 3), new Incident.Breakdown(900, "v"))),
        mostVisits);
  }

  private static JsonNode simulated(Scenario scenario, int mostVisits) {
    SimulationReport report = new SimulationReport(scenario, Simulation.run(scenario), mostVisits);
    return Json.parse(report.data("").toString());
  }
}
