package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PddlWriterTest {
  private static final String PROBLEM =
      """
      {"objective": "time",
       "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b) (", "x": 3, "y": 4}, {"id": "unused", "x": 9, "y": 9}],
       "vehicles": [{"id": "v", "start": "a", "speed": 0.9, "capacity": 2, "performance": 0.8,
                     "battery": {"range": 5000, "charge": 0.5, "floor": 0.2}}],
       "orders": [{"id": "o", "pickup": {"node": "b) (", "duration": 60}, "delivery": {"node": "a"}}]}
      """;

  private static String written(String problem) throws IOException {
    StringBuilder out = new StringBuilder();
    new PddlWriter(ProblemFile.parse(problem)).writeProblem(out);
    return out.toString();
  }

  @Test
  void aProblemIsWrittenInFull() throws IOException {
    assertThat(written(PROBLEM))
        .isEqualTo(
            """
            (define (problem batch)
              (:domain haulage)
              (:objects
                vehicle1 - vehicle ; v
                order1 - order ; o
                place1 - place ; a
                place2 - place ; b) (
              )
              (:init
                (= (metres-driven) 0) (= (seconds-driven) 0)
                (stands vehicle1 place1) (ready vehicle1) (= (speed vehicle1) 0.9) \
            (= (performance vehicle1) 0.8) (= (room vehicle1) 2)
                (= (charge vehicle1) 0.5) (= (charge-floor vehicle1) 0.2) \
            (= (drain-per-metre vehicle1) 0.0002)
                (waits order1 place2) (bound-for order1 place1) (= (weight order1) 1) \
            (= (loading-seconds order1) 60) (= (unloading-seconds order1) 0)
                (may-serve vehicle1 order1)
                (way place1 place2) (= (metres place1 place2) 5)
                (way place2 place1) (= (metres place2 place1) 5)
              )
              (:goal (and
                (delivered order1)))
              (:metric minimize (seconds-driven)))
            """);
  }

  @Test
  void theDomainDeclaresAllThatTheProblemStates() throws IOException {
    StringBuilder domain = new StringBuilder();
    PddlWriter.writeDomain(domain);
    String problem = written(PROBLEM);
    String declarations =
        domain.substring(domain.indexOf("(:predicates"), domain.indexOf("(:durative-action"));

    assertThat(heads(problem.substring(problem.indexOf("(:init")).replace("(and", "")))
        .isEqualTo(heads(declarations.replace("(carries", "")));
    assertThat(domain.chars().filter(c -> c == '(').count())
        .isEqualTo(domain.chars().filter(c -> c == ')').count());
  }

  private static Set<String> heads(String text) {
    return Pattern.compile("\\([a-z-]+")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  @Test
  void lanesAreTheOnlyWays() throws IOException {
    String lane =
        "\"lanes\": [{\"from\": \"a\", \"to\": \"b) (\", \"length\": 7, \"oneWay\": true}], \"vehicles\"";

    assertThat(
            written(PROBLEM.replace("\"vehicles\"", lane))
                .lines()
                .filter(line -> line.contains("(way ")))
        .containsExactly("    (way place1 place2) (= (metres place1 place2) 7)");
  }

  @Test
  void aRuleThatTheDomainLacksIsRefusedAndNotDropped() {
    assertThatThrownBy(() -> written(PROBLEM.replace("\"duration\"", "\"latest\"")))
        .hasMessage("order \"o\": the PDDL domain has no place for a time window");
  }
}
