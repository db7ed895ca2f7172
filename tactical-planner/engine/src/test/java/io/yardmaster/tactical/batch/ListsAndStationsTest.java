package io.yardmaster.tactical.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.PddlWriter;
import io.yardmaster.model.io.PlanCsv;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.review.PlanCheck;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Cases worked by hand, on nodes along a line: node "n" lies n metres from node "0". */
class ListsAndStationsTest {
  private static final String VAN = "{'id': 'v', 'start': '0', 'capacity': 2}";

  /** The station's first node, -10, is the nearer one from the start, and the worse one from 20. */
  private static final String RUN =
      """
      {'id': 'run', 'stops': [{'kind': 'pickup', 'node': '10', 'load': 2}, {'kind': 'delivery', 'node': '20'},
                              {'kind': 'delivery', 'node': 'Buffer'}]}""";

  private static Problem problem(String vehicles, String orders) {
    String nodes =
        IntStream.of(0, 10, 20, 30, 40, -10)
            .mapToObj(x -> "{'id': '%d', 'x': %d, 'y': 0}".formatted(x, x))
            .collect(Collectors.joining(","));
    return ProblemFile.parse(
        """
        {'nodes': [%s], 'stations': [{'id': 'Buffer', 'nodes': ['-10', '40']}, {'id': '30', 'nodes': ['0']}],
         'vehicles': [%s], 'orders': [%s]}"""
            .formatted(nodes, vehicles, orders)
            .replace('\'', '"'));
  }

  private static BatchRun run(Problem problem, Solver solver) {
    return new BatchRun(problem, SolveOptions.of(solver, Limit.iterations(500)));
  }

  private static Plan solve(Problem problem) {
    Plan plan = run(problem, Solver.DEFAULT).solve();
    PlanCheck.check(problem, plan);
    return plan;
  }

  private static InputText text(String json) {
    return InputText.decode("plan", json.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void anotherOrderIsServedBetweenTheStopsOfAListOnceThereIsRoom() throws IOException {
    Problem problem =
        problem(VAN, RUN + ", {'id': 'o', 'pickup': {'node': '20'}, 'delivery': {'node': '30'}}");
    StringBuilder csv = new StringBuilder();

    PlanCsv.write(problem, solve(problem), csv);

    // "30" is a node too, so the station of that name is not meant.
    assertThat(csv.toString().lines())
        .containsExactly(
            "vehicle,sequence,order,kind,node,at,assistant,reason,index",
            "v,1,run,pickup,10,10,,,0",
            "v,2,run,delivery,20,20,,,1",
            "v,3,o,pickup,20,20,,,",
            "v,4,o,delivery,30,30,,,",
            "v,5,run,delivery,40,40,,,2");
  }

  @Test
  void aListOfAHundredStopsIsServed() {
    String stops =
        IntStream.range(0, 50)
            .mapToObj(
                trip -> "{'kind': 'pickup', 'node': '0'}, {'kind': 'delivery', 'node': 'Buffer'}")
            .collect(Collectors.joining(","));

    // 50 times to -10, and 49 times back.
    assertThat(
            solve(problem(VAN, "{'id': 'shuttle', 'stops': [" + stops + "]}")).summary().distance())
        .isEqualTo(990);
  }

  @Test
  void anOrderIsNotHopelessWhileOneNodeOfItsStationIsInTime() {
    String order = "{'id': 'o', 'onLate': 'reject', 'visit': {'node': 'Buffer', 'latest': %d}}";
    String van = "{'id': 'v', 'start': '30', 'end': '-10'}";

    assertThat(solve(problem(van, order.formatted(10))).routes().get(0).stops().get(0).node())
        .isEqualTo("40");
    assertThat(solve(problem(van, order.formatted(40))).summary().distance()).isEqualTo(40);
    assertThat(solve(problem(van, order.formatted(9))).unassigned().get(0).reason())
        .contains("time window");
  }

  @Test
  void aPlansFileAndItsSequencesNameTheSameStops() {
    Problem problem = problem(VAN, RUN);
    Plan plan = solve(problem);
    Order order = problem.orders().get(0);
    InputText file = text(PlanJson.toJson(plan).toString());
    BatchRun other = run(problem, Solver.DEFAULT);

    assertThat(plan.sequences())
        .isEqualTo(Map.of("v", List.of(order.stopId(0), order.stopId(1), order.stopId(2))))
        .isEqualTo(PlanJson.sequences(PlanJson.toJson(plan)))
        .isEqualTo(PlanJson.readSequences(file, new SiteGraph(problem.site()), problem.orders()));
    assertThat(PlanJson.readWork(file).routes()).isEqualTo(plan.routes());
    assertThat(other.adopt(plan.sequences())).isTrue();
    assertThat(other.best()).isEqualTo(plan);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ,"index":1   | ``           | order "run" has a list of stops, so each needs its index
          "index":1    | "index":0    | order "run" has no "delivery" with the index 0
          "index":1    | "index":2,"node":"40" | cannot be before 40
          ,"node":"40" | ``           | the delivery (stop 3 of 3) of order run is at station "Buffer", and needs its node
          "node":"40"  | "node":"30"  | is at "Buffer", and cannot be served on "30"
          "index":2,"node":"40" | "index":1 | makes the delivery (stop 2 of 3) of order run out of turn
          """)
  void theCheckNamesWhatIsWrongWithAStop(String right, String wrong, String fault) {
    Problem problem = problem(VAN, RUN);
    PlanJson.Work work =
        PlanJson.readWork(text(PlanJson.toJson(solve(problem)).toString().replace(right, wrong)));

    assertThatThrownBy(() -> PlanCheck.check(problem, work.routes(), work.unassigned()))
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "HYBRID_COMBINATION", "BRANCH_AND_PRICE"})
  void solversThatCannotPlanThemSaySo(Solver solver) {
    Problem station = problem(VAN, "{'id': 'o', 'visit': {'node': 'Buffer'}}");
    Problem list = problem(VAN, RUN.replace("Buffer", "40"));

    assertThatThrownBy(() -> run(station, solver))
        .hasMessageContaining("order \"o\" has a stop at a station");
    assertThatThrownBy(() -> run(list, solver))
        .hasMessageContaining("order \"run\" has a list of stops");
  }

  @Test
  void assistantsAndPddlRefuseThem() {
    Problem assisted =
        problem("{'id': 'v', 'start': '0', 'assistants': {'count': 1, 'speed': 2}}", RUN);
    Problem station =
        problem(VAN, "{'id': 'o', 'pickup': {'node': '0'}, 'delivery': {'node': 'Buffer'}}");

    assertThatThrownBy(() -> run(assisted, Solver.DEFAULT))
        .hasMessageContaining("for vehicles with assistants: order \"run\" has a stop");
    assertThatThrownBy(() -> new PddlWriter(problem(VAN, RUN)))
        .hasMessageContaining("no place for a list of stops");
    assertThatThrownBy(() -> new PddlWriter(station))
        .hasMessageContaining("no place for a stop at a station");
  }

  @Test
  void anUnknownNodeInTheMiddleOfAListIsNamed() {
    assertThatThrownBy(() -> problem(VAN, RUN.replace("'20'", "'21'")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("order \"run\": stops[1]: unknown node \"21\"");
  }

  @Test
  void aVehicleKeepsToTheLanesOfItsType() {
    String site =
        """
        {"nodes": [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": 8, "y": 0}, {"id": "C", "x": 4, "y": 3}],
         "lanes": [{"from": "A", "to": "B", "vehicleTypes": ["small"]}, {"from": "A", "to": "C"}, {"from": "C", "to": "B"}],
         "vehicles": [{"id": "v", "start": "A", "type": "%s"}], "orders": [{"id": "o", "visit": {"node": "B"}}]}""";
    Problem big = ProblemFile.parse(site.formatted("big"));
    Plan direct = solve(ProblemFile.parse(site.formatted("small")));

    assertThat(direct.summary().distance()).isEqualTo(8);
    assertThat(solve(big).summary().distance()).isEqualTo(10);
    assertThatThrownBy(() -> PlanCheck.check(big, direct))
        .hasMessageContaining("cannot be before 10");
  }
}
