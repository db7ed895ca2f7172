package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.cli.console.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plan checker, on the worked example of docs/assistants.md with one thing changed. */
class VerifyCommandTest {
  private static final Path VALLEY = Run.example("batch/drones.json");
  private static final String PLAN =
      """
      {"version": 1,
       "routes": [{"vehicle": "truck", "endAt": 390,
         "stops": [{"order": "acid", "kind": "delivery", "at": 80}, {"order": "flour", "kind": "delivery", "at": 200}],
         "flights": [{"assistant": 0, "order": "insulin", "from": 0, "to": 1, "at": 25},
                     {"assistant": 0, "order": "post", "from": 1, "to": 2}]}],
       "unassigned": [{"order": "radio", "reason": "too far"}]}
      """;

  @TempDir Path folder;

  private Run verify(String problem, String plan) throws IOException {
    return Run.of(
        "verify",
        Files.writeString(folder.resolve("problem.json"), problem),
        Files.writeString(folder.resolve("plan.json"), plan));
  }

  @Test
  void aSoundPlanGetsItsFigures() throws IOException {
    assertThat(verify(Files.readString(VALLEY), PLAN).assertDone().out())
        .isEqualToIgnoringWhitespace(
            """
            {"orders": 5, "served": 4, "flown": 2, "vehicles": 1, "distance": 3200.0, "makespan": 390.0, "tardiness": 0.0}
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "at": 80           | "at": 79            | vehicle "truck" is at "mill" at 79, but cannot be before 80
          "at": 200          | "at": 190           | the assistant is not back from order "post" by 190
          "endAt": 390       | "endAt": 601        | ends at 601, after its returnBy
          "from": 1, "to": 2 | "from": 0, "to": 2  | order "post" leaves while its assistant is away
          "from": 1, "to": 2 | "from": 1, "to": 4  | must lead forward
          0, "order": "post" | 1, "order": "post"  | has no assistant 1
          "order": "post"    | "order": "parcel"   | there is no order "parcel"
          "order": "radio"   | "order": "post"     | both served and unassigned
          {"order": "radio", "reason": "too far"} | '' | order "radio" is neither served nor unassigned
          "too far"          | " "                 | with no reason
          "vehicle": "truck" | "vehicle": "van"    | vehicle "van" is unknown
          "acid", "kind": "delivery" | "acid", "kind": "visit" | has no stop of the kind "visit"
          "endurance": 80    | "endurance": 49     | order "insulin" takes 50 s, above the endurance
          "capacity": 2      | "capacity": 0.5     | too heavy for an assistant
          "capacity": 50     | "capacity": 42      | overloaded at place 0
          "latest": 60       | "latest": 24        | order "insulin" is served too late, at 25
          "id": "post",      | "id": "post", "flyable": false,   | order "post" may not be flown
          "id": "post",      | "id": "post", "release": 136,     | order "post" is served too early, at 135
          "id": "post",      | "id": "post", "after": ["flour"], | begins before order "flour" has finished
          "id": "post",      | "id": "post", "skills": ["cool"], | lacks a skill of order "post"
          "id": "post",      | "id": "post", "pickup": {"node": "mill"}, | order "post", which is not aboard
          "speed": 10,       | "speed": 10, "battery": {"range": 3300}, | drains its battery
          """)
  void aBrokenRuleIsNamed(String right, String wrong, String message) throws IOException {
    Run run = verify(Files.readString(VALLEY).replace(right, wrong), PLAN.replace(right, wrong));

    assertThat(run.status()).isEqualTo(ExitStatus.UNFINISHED);
    assertThat(run.err()).hasLineCount(1).contains(message);
  }

  @Test
  void aPlanThatCannotBeReadIsRefused() throws IOException {
    verify(Files.readString(VALLEY), PLAN.replace("\"from\": 1, ", ""))
        .assertRefused("routes[0]: flights[1]: \"from\" is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "exact", "hybrid-combination", "branch-and-price"})
  void whatIsGeneratedAndSolvedPasses(String solver) {
    Path problem = folder.resolve("teams.json");
    Path plan = folder.resolve("plan.json");
    Run.of("generate", "teams", "--orders", 7, "--out", problem).assertDone();
    Run.of(
            "solve",
            problem,
            "--solver",
            solver,
            "--iterations",
            20_000,
            "--threads",
            1,
            "--out",
            plan)
        .assertDone();

    assertThat(Run.of("verify", problem, plan).assertDone().out()).contains("\"orders\":7");
  }
}
