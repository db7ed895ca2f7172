package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VroomJsonTest {
  static final String EXAMPLE =
      InputText.read(Path.of("../../examples/batch/repairs.vroom.json")).content();

  private static final String MATRICES =
      "{'car': {'durations': [[0, 10], [20, 0]], 'distances': [[0, 500], [600, 0]]}}";

  /** One vehicle and one job, each with further fields. */
  private static Problem problem(String vehicle, String job) {
    return ProblemFile.parse(
        "{'vehicles': [{'id': 1, 'end_index': 0%s}], 'jobs': [{'id': 5, 'location_index': 1%s}], 'matrices': %s}"
            .formatted(
                vehicle.isEmpty() ? "" : "," + vehicle, job.isEmpty() ? "" : "," + job, MATRICES)
            .replace('\'', '"'));
  }

  private static TravelMatrix matrixOf(Problem problem, int vehicle) {
    return problem.matrixOf(problem.site().vehicles().get(vehicle));
  }

  @Test
  void readsJobsShipmentsAndShifts() {
    Problem problem = ProblemFile.parse(EXAMPLE);

    assertThat(problem.objective()).isEqualTo(Objective.TIME);
    assertThat(problem.orders())
        .containsExactly(
            Order.named("11")
                .delivery(new Stop("1", 0, null, 600))
                .load(2)
                .skills(List.of("7"))
                .energy(1)
                .onLate(OnLate.REJECT)
                .build(),
            Order.named("12")
                .visit(new Stop("2", 30000, 33000.0, 360))
                .energy(1)
                .onLate(OnLate.REJECT)
                .build(),
            Order.named("shipment-21")
                .pickup(Stop.at("3"))
                .delivery(new Stop("1", 0, null, 120))
                .load(2)
                .energy(2)
                .onLate(OnLate.REJECT)
                .build());
    assertThat(problem.collected()).isEqualTo(Map.of("11", 1.0));
    assertThat(problem.shifts().get("2"))
        .extracting(Shift::end, Shift::leaveAt, Shift::returnBy)
        .containsExactly(null, 32400.0, 43200.0);
    assertThat(matrixOf(problem, 0).distance(1, 0)).isEqualTo(950);
    assertThat(matrixOf(problem, 1).distance(1, 0)).isEqualTo(1900);
    assertThat(problem.strictPriority()).isFalse();
  }

  @Test
  void allThatItReadsSurvivesTheNativeForm() {
    Problem problem = ProblemFile.parse(EXAMPLE.replace("\"setup\"", "\"priority\": 3, \"setup\""));
    Problem again = ProblemFile.parse(ProblemJson.toJson(problem).toString());

    assertThat(problem.strictPriority()).isTrue();
    assertThat(again.withMatrices(problem.matrices())).isEqualTo(problem);
  }

  @Test
  void aVehicleWithNoStartBeginsAtItsFirstTask() {
    Problem problem = problem("'time_window': [1900000000, 1900003600]", "");

    assertThat(problem.site().vehicles().get(0).start()).isEqualTo("anywhere");
    assertThat(matrixOf(problem, 0).time(2, 1)).isZero();
    assertThat(problem.shifts().get("1").leaveAt()).isEqualTo(1.9e9);
  }

  /** The way back takes 20 s, and is 600 m long. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'costs': {'fixed': 7}                     | 27
          'costs': {'per_hour': 7200}               | 40
          'costs': {'per_hour': 0, 'per_km': 100}   | 60
          'costs': {'per_km': 100}, 'speed_factor': 2 | 70
          """)
  void aLegCostsWhatVroomCharges(String vehicle, double cost) {
    Problem problem = problem(vehicle, "");
    Shift shift = problem.shifts().get("1");

    assertThat(problem.objective()).isEqualTo(Objective.COST);
    assertThat(shift.fixedCost() + shift.costPerMetre() * matrixOf(problem, 0).distance(1, 0))
        .isEqualTo(cost);
  }

  @Test
  void limitsOnARouteBecomeARangeAndABudget() {
    Problem byTime = problem("'max_travel_time': 15, 'max_tasks': 3", "");
    Problem byDistance = problem("'max_distance': 550", "");

    assertThat(byTime.site().vehicles().get(0).energy()).isEqualTo(3);
    assertThat(byTime.site().vehicles().get(0).battery().range()).isEqualTo(15);
    assertThat(matrixOf(byTime, 0).distance(1, 0)).isEqualTo(20);
    assertThat(byDistance.site().vehicles().get(0).battery().range()).isEqualTo(550);
    assertThat(matrixOf(byDistance, 0).distance(1, 0)).isEqualTo(600);
  }

  @Test
  void theOneDimensionThatCanBindIsMinded() {
    Problem problem = problem("'capacity': [9, 2], 'breaks': []", "'amount': [1, 3]");

    assertThat(problem.site().vehicles().get(0).capacity()).isEqualTo(2);
    assertThat(problem.orders().get(0).load()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'breaks': [{'id': 1}]          | ``                                  | vehicles[0]: "breaks" is not supported
          'costs': {'per_task_hour': 1}  | ``                                  | costs: "per_task_hour" is not supported
          'profile': 'bike'              | ``                                  | has none for the profile "bike"
          'start': [2.3, 48.7]           | ``                                  | "start_index" is missing
          'capacity': [1, 1]             | 'delivery': [2, 2]                  | "capacity" of several dimensions is not supported
          ``                             | 'delivery': [2]                     | jobs[0]: "delivery" has 1 entries
          ``                             | 'time_windows': [[0, 5], [8, 9]]    | jobs[0]: several "time_windows"
          ``                             | 'time_windows': [[5, 0]]            | time_windows[0]: the time window ends before it starts
          ``                             | 'servce': 5                         | "service"
          'start_index': 1               | 'setup': 5                          | location_index 1: "setup" is not supported
          'start_index': 2               | ``                                  | "start_index"
          'max_distance': 1, 'costs': {'fixed': 1} | ``                        | "max_distance" is not supported beside
          """)
  void aFaultOrAFeatureThatWeLackIsNamed(String vehicle, String job, String message) {
    assertThatThrownBy(() -> problem(vehicle, job))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void coordinatesAloneAreRefused() {
    assertThatThrownBy(
            () ->
                ProblemFile.parse(
                    "{\"vehicles\": [], \"jobs\": [{\"id\": 1, \"location\": [2, 48]}]}"))
        .hasMessageContaining("routing server");
  }
}
