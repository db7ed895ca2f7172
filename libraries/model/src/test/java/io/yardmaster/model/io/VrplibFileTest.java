package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Rounding;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Vehicle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VrplibFileTest {
  /** Node 2 lies 1.414 from the depot, and node 3 lies 2.5 from it. */
  static final String PLAIN =
      """
      NAME : three
      TYPE : CVRP
      DIMENSION : 3
      CAPACITY : 10
      EDGE_WEIGHT_TYPE : EUC_2D
      NODE_COORD_SECTION
      1 0 0
      2 1 1
      3 1.5 2
      DEMAND_SECTION
      1 0
      2 4
      3 7
      DEPOT_SECTION
      1
      -1
      EOF
      """;

  static final String SOLOMON =
      """
      T2

      VEHICLE
      NUMBER     CAPACITY
        2         30

      CUSTOMER
      CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

          0      0         0          0          5       100          0
          1      1         1         10         20        40          9
      """;

  private static final String WINDOWS = "TIME_WINDOW_SECTION\n1 5 90\n2 10 20\n3 0 50\n";

  /** The plain file, with more parts. */
  private static String with(String parts) {
    return PLAIN.replace("DEPOT_SECTION", parts + "DEPOT_SECTION");
  }

  private static List<Double> fromDepot(Problem problem) {
    TravelMatrix ways = problem.matrices().get(TravelMatrix.DEFAULT);
    return List.of(ways.distance(0, 1), ways.distance(0, 2));
  }

  @Test
  void aFileWithNoFleetHasAVehicleForEachCustomer() {
    Problem problem = ProblemFile.parse(PLAIN);

    assertThat(problem.site().vehicles())
        .containsExactly(
            Vehicle.at("1", "1").withCapacity(10), Vehicle.at("2", "1").withCapacity(10));
    assertThat(problem.shifts()).containsEntry("2", Shift.endingAt("1", null));
    assertThat(problem.orders().get(1))
        .isEqualTo(Order.named("3").delivery(Stop.at("3")).load(7).onLate(OnLate.REJECT).build());
    assertThat(problem.objective()).isEqualTo(Objective.DISTANCE);
  }

  @Test
  void itsSpellingDoesNotMatter() {
    String loose =
        "A title\n# a comment\n"
            + PLAIN
                .replace(" : ", ":\t")
                .replace("TYPE:\tCVRP", "type: cvrp\nCOMMENT: one\nCOMMENT: two")
                .replace("DEMAND_SECTION\n1 0\n2 4\n3 7", "DEMAND_SECTION:\n3 7\n1 0\n2 4.0")
                .replace("1\n-1\nEOF\n", "1")
                .replace("\n", " \r\n");

    assertThat(ProblemJson.toJson(ProblemFile.parse(loose)))
        .isEqualTo(ProblemJson.toJson(ProblemFile.parse(PLAIN)));
  }

  @ParameterizedTest
  @CsvSource({
    "CVRP, EUC_2D, '', 1, 3",
    "VRPTW, EUC_2D, '', 1.4, 2.5",
    "CVRP, FLOOR_2D, '', 1, 2",
    "CVRP, CEIL_2D, '', 2, 3",
    "CVRP, FLOOR_2D, SCALE : 100, 1.41, 2.5",
    "HFVRP, EUC_2D, ROUNDING : dimacs, 1.4, 2.5"
  })
  void distancesAreRoundedAsTheFileOrItsTypeSays(
      String type, String weights, String more, double second, double third) {
    String file = with(more + "\n").replace("CVRP", type).replace("EUC_2D", weights);

    assertThat(fromDepot(ProblemFile.parse(file))).containsExactly(second, third);
    assertThat(fromDepot(ProblemFile.parse(file, Rounding.CEIL, note -> {})))
        .containsExactly(2.0, 3.0);
  }

  @Test
  void anAssumedRoundingIsTold() {
    List<String> notes = new ArrayList<>();

    assertThat(ProblemFile.parse(PLAIN, Rounding.EXACT, notes::add).matrices()).isEmpty();
    assertThat(notes).isEmpty();
    assertThat(ProblemFile.parse(PLAIN.replace("CVRP", "HFVRP"), null, notes::add).matrices())
        .isEmpty();
    assertThat(notes).singleElement().asString().contains("\"exact\"", "--rounding");
  }

  @ParameterizedTest
  @CsvSource({
    "FULL_MATRIX, 9 1 2 3|1 9 4 5|2 4 9 6|3 5 6 9",
    "LOWER_ROW, 1|2 4|3 5 6",
    "UPPER_COL, 1 2 4 3 5 6",
    "UPPER_ROW, 1 2 3 4|5 6",
    "LOWER_COL, 1 2 3|4 5|6",
    "LOWER_DIAG_ROW, 0|1 0|2 4 0|3 5 6 0",
    "UPPER_DIAG_ROW, 0 1 2 3|0 4 5|0 6|0"
  })
  void eachFormOfAMatrixGivesTheSame(String format, String rows) {
    Problem problem =
        ProblemFile.parse(
            "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s"
                .formatted(format, rows.replace('|', '\n')));

    assertThat(ProblemJson.toJson(problem).at("/matrices/default/distances"))
        .hasToString("[[0,1,2,3],[1,0,4,5],[2,4,0,6],[3,5,6,0]]");
    assertThat(problem.site().vehicles()).hasSize(1);
  }

  @Test
  void theDepotsWindowIsTheVehiclesShift() {
    Problem problem =
        ProblemFile.parse(with(WINDOWS + "SERVICE_TIME : 3\nVEHICLES_MAX_DURATION : 85\n"));

    assertThat(problem.shifts()).containsEntry("1", Shift.endingAt("1", 90.0).leavingAt(5));
    assertThat(problem.orders().get(0).delivery()).isEqualTo(new Stop("2", 10, 20.0, 3));
  }

  @Test
  void limitsOnARouteBecomeAReturnTimeAndARange() {
    Problem problem =
        ProblemFile.parse(
            with("DISTANCE : 40\nVEHICLES_MAX_DISTANCE : 30\n").replace("CVRP", "OVRP"));

    assertThat(problem.shifts()).containsEntry("1", new Shift(null, 40.0, null, 0, null));
    assertThat(problem.site().vehicles().get(0).battery().metresAboveFloor(1)).isEqualTo(30);
  }

  @Test
  void eachVehicleMayHaveItsOwnDepotAndCosts() {
    String file =
        with("VEHICLES : 2\nVEHICLES_DEPOT_SECTION\n1 1\n2 3\nVEHICLES_UNIT_DISTANCE_COST_SECTION\n1 2\n2 5\nVEHICLES_FIXED_COST : 8\n")
            .replace("3 7", "3 0")
            .replace("-1", "3");
    Problem problem = ProblemFile.parse(file);

    assertThat(problem.objective()).isEqualTo(Objective.COST);
    assertThat(problem.orders()).extracting(Order::id).containsExactly("2");
    assertThat(problem.shifts()).containsEntry("2", new Shift("3", null, 5.0, 8, null));
  }

  @Test
  void noKindNeedsMoreVehiclesThanThereAreCustomers() {
    String capacities =
        IntStream.rangeClosed(1, 6000)
            .mapToObj(vehicle -> vehicle + (vehicle <= 3000 ? " 8\n" : " 20\n"))
            .collect(Collectors.joining());
    Problem problem =
        ProblemFile.parse(PLAIN.replace("CAPACITY : 10\n", "CAPACITY_SECTION\n" + capacities));

    assertThat(problem.site().vehicles())
        .extracting(Vehicle::id)
        .containsExactly("1", "2", "3001", "3002");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CVRP           | VRPB                        | line 2: TYPE "VRPB" is not supported
          EUC_2D         | GEO                         | line 5: EDGE_WEIGHT_TYPE "GEO" is not supported
          EOF            | PRIZE_SECTION               | line 17: PRIZE_SECTION is not supported
          EOF            | CAPACITY : 5                | line 17: CAPACITY stands twice
          DIMENSION : 3  | DIMENSION : 4               | line 6: NODE_COORD_SECTION needs 4 rows, but has 3
          DIMENSION : 3  | DIMENSION : 7000            | 6000
          3 1.5 2        | 2 1.5 2                     | line 9: expected the number 3 in NODE_COORD_SECTION
          3 7            | 3 7 1                       | line 13: expected 2 numbers for DEMAND_SECTION, but found 3
          3 7            | 3 -7                        | line 13: DEMAND must not be negative
          CAPACITY : 10  | COMMENT : 10                | a DEMAND_SECTION, but no CAPACITY
          CAPACITY : 10  | CAPACITY : 1,5              | line 4: CAPACITY takes a number, but found "1,5"
          -1             | 9                           | line 16: DEPOT_SECTION names 9, which is no node
          """)
  void aFaultOrAFeatureThatWeLackIsNamed(String right, String wrong, String message) {
    assertThatThrownBy(() -> ProblemFile.parse(PLAIN.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLimitOnDurationBesideWindowsIsRefused() {
    assertThatThrownBy(() -> ProblemFile.parse(with(WINDOWS + "VEHICLES_MAX_DURATION : 60\n")))
        .hasMessageContaining("VEHICLES_MAX_DURATION");
  }

  @Test
  void readsSolomonsFormatWithEitherHeader() {
    Problem problem = ProblemFile.parse(SOLOMON);
    String oneLine =
        SOLOMON.replace(
            "VEHICLE\nNUMBER     CAPACITY\n  2         30", "VEHICLE NUMBER 2\nCAPACITY 30");

    assertThat(problem.objective()).isEqualTo(Objective.VEHICLES);
    assertThat(problem.site().vehicles())
        .hasSize(2)
        .contains(Vehicle.at("2", "0").withCapacity(30));
    assertThat(problem.shifts()).containsEntry("1", Shift.endingAt("0", 100.0).leavingAt(5));
    assertThat(problem.orders())
        .containsExactly(
            Order.named("1")
                .delivery(new Stop("1", 20, 40.0, 9))
                .load(10)
                .onLate(OnLate.REJECT)
                .build());
    assertThat(ProblemFile.parse(oneLine)).isEqualTo(problem);
    assertThat(
            ProblemFile.parse(SOLOMON, Rounding.DIMACS, note -> {})
                .matrices()
                .get("default")
                .distance(0, 1))
        .isEqualTo(1.4);
    assertThatThrownBy(() -> ProblemFile.parse(SOLOMON.replace("40 ", "19 ")))
        .hasMessageContaining("line 11: the latest time");
  }

  @Test
  void aSolutionNumbersRoutesByVehicleOnlyInAMixedFleet() throws IOException {
    var stops =
        List.of(
            new Plan.TimedStop("3", StopKind.DELIVERY, 3),
            new Plan.TimedStop("2", StopKind.DELIVERY, 4));
    var summary = new Plan.Summary(Objective.COST, 2, 2, 1, 5, 5, 5, 0, 12.5, null, false);
    Plan plan =
        new Plan(summary, List.of(new Plan.VehicleRoute("2", stops, 5)), List.of(), List.of());
    StringBuilder uniform = new StringBuilder();
    StringBuilder mixed = new StringBuilder();

    new VrplibSolution(ProblemFile.parse(PLAIN)).write(plan, uniform);
    new VrplibSolution(ProblemFile.parse(with("VEHICLES_FIXED_COST_SECTION\n1 9\n2 7.5\n")))
        .write(plan, mixed);

    assertThat(uniform).hasToString("Route #1: 2 1\nCost 12.5\n");
    assertThat(mixed).hasToString("Route #1:\nRoute #2: 2 1\nCost 12.5\n");
  }
}
