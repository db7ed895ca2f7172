package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.ProblemValidator;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFileTest {
  static final String CORDEAU =
      "2 2 2 1\n90 10\n1 3 4 5 6 1 1 1\n2 -1 0 0 7 1 1 1\n3 0 0 0 0 0 0\n";
  static final String LI_LIM =
      "2\t50\t1\r\n0\t0\t0\t0\t0\t99\t0\t0\t0\r\n1\t1\t0\t-8\t20\t30\t2\t2\t0\r\n2\t2\t0\t8\t5\t10\t3\t0\t1\r\n";
  static final String NATIVE =
      """
      {"objective": "cost",
       "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 0}],
       "vehicles": [{"id": "v", "start": "a", "end": "b", "returnBy": 9, "matrix": "air",
                     "costPerMetre": 2, "fixedCost": 3}],
       "orders": [{"id": "x", "visit": {"node": "b"}, "byVehicle": {"v": {"duration": 4, "setup": 1}}},
                  {"id": "y", "after": ["x"], "delivery": {"node": "a"}}],
       "matrices": {"air": {"distances": [[0, 5], [null, 0]], "times": [[0, 6], [7, 0]]}}}
      """;

  @Test
  void readsCordeausFormat() {
    Problem problem = ProblemFile.parse(CORDEAU);

    assertThat(problem.site().vehicles())
        .containsExactly(
            Vehicle.at("3-1", "3").withCapacity(10), Vehicle.at("3-2", "3").withCapacity(10));
    assertThat(problem.shifts()).containsEntry("3-2", Shift.endingAt("3", 90.0));
    assertThat(problem.orders().get(0))
        .isEqualTo(Order.named("1").delivery(new Stop("1", 0, null, 5)).load(6).build());
  }

  @Test
  void readsLiAndLimsFormat() {
    Problem problem = ProblemFile.parse(LI_LIM);

    assertThat(problem.objective()).isEqualTo(Objective.VEHICLES);
    assertThat(problem.shifts())
        .containsOnlyKeys("1", "2")
        .containsValue(Shift.endingAt("0", 99.0));
    assertThat(problem.orders())
        .containsExactly(
            Order.named("2")
                .pickup(new Stop("2", 5, 10.0, 3))
                .delivery(new Stop("1", 20, 30.0, 2))
                .load(8)
                .onLate(OnLate.REJECT)
                .build());
  }

  @Test
  void aNativeProblemSurvivesBeingWritten() throws IOException {
    StringBuilder written = new StringBuilder();
    ProblemJson.write(ProblemFile.parse(NATIVE), written);
    Problem problem = ProblemFile.parse(written.toString());

    assertThat(problem).usingRecursiveComparison().isEqualTo(ProblemFile.parse(NATIVE));
    assertThat(problem.shifts()).containsEntry("v", new Shift("b", 9.0, 2.0, 3, "air"));
    assertThat(problem.efforts()).containsEntry("x", Map.of("v", new Effort(4.0, 1, 0, null)));
    assertThat(problem.matrices().get("air").distance(1, 0)).isInfinite();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "id": "x",          | "id": "x", "after": ["y"], | has a cycle: each of the orders "x", "y"
          ["x"]               | ["z"]            | order "y": "after" names the unknown order "z"
          "id": "y", "after": ["x"] | "id": "x"  | two orders have the id "x"
          "returnBy"          | "returnsBy"      | unknown field "returnsBy"; did you mean "returnBy"?
          "end": "b"          | "end": "c"       | end of vehicle "v": unknown node "c"
          {"node": "b"}       | {"node": "c"}    | order "x": visit: unknown node "c"
          {"v":               | {"w":            | byVehicle: unknown vehicle "w"
          "setup": 1          | "setup": -1      | byVehicle: "v": "setup" must not be negative
          "matrix": "air"     | "matrix": "sea"  | unknown matrix "sea"
          [7, 0]              | [7]              | "air": times[1]: expected a list of 2 numbers
          "cost",             | "cheap",         | "objective" takes one of distance,
          "fixedCost": 3      | "assistants": {} | assistants: "count" is missing
          "fixedCost": 3      | "assistants": {"count": 1} | assistants: "speed" is missing
          "fixedCost": 3      | "assistants": {"count": 1.5} | "count" takes a whole number
          "fixedCost": 3      | "assistants": {"count": 1, "matrix": "sea"} | assistants of vehicle "v": unknown matrix "sea"
          "id": "x",          | "id": "x", "flyable": "no", | "flyable" takes true or false
          """)
  void aFaultInANativeProblemIsNamed(String right, String wrong, String message) {
    assertRefused(NATIVE.replace(right, wrong), message);
  }

  @Test
  void aFaultInAFileOfNumbersIsNamed() {
    assertRefused("", "the file ends where a problem was expected");
    assertRefused("hello there", "line 1: not a batch problem");
    assertRefused(CORDEAU.replace("2 2 2 1", "6 2 2 1"), "line 1: only Cordeau's type 2");
    assertRefused(CORDEAU.replace("2 2 2 1", "2 2 2000000000 1"), "too many orders");
    assertRefused(CORDEAU.replace("2 2 2 1", "2 2 3 1"), "ends where the place of a depot");
    assertRefused(CORDEAU.replace("5 6", "5 -6"), "line 3: the demand must not be negative");
    assertRefused(CORDEAU + "4 0 0", "line 6: the header promises no line");
    assertRefused(LI_LIM.replace("3\t0\t1", "3\t0\t7"), "line 3: its pickup 2 belongs to another");
    assertRefused(
        LI_LIM.replace("20\t30", "40\t30"), "line 3: the latest time must be at least 40");
  }

  @Test
  void aMissionHasItsShareOfPrecedenceAndDependsOnItsSeedAlone() {
    Problem mission = TeamMission.of(8, 50, 3).problem();

    ProblemValidator.validate(mission);
    assertThat(mission.orders())
        .hasSize(50)
        .filteredOn(order -> !order.after().isEmpty())
        .hasSize(10);
    assertThat(mission)
        .isEqualTo(TeamMission.of(8, 50, 3).problem())
        .isNotEqualTo(TeamMission.of(8, 50, 4).problem());
  }

  private static void assertRefused(String content, String message) {
    assertThatThrownBy(() -> ProblemFile.parse(content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
