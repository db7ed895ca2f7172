package io.yardmaster.benchmarks.routing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.order.StopId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PeersTest {
  /** Customers at 10 and 20 m fill one vehicle, and the one at -10 m takes another: 40 + 20 m. */
  private static final Problem DEPOT =
      ProblemFile.parse("2 2 3 1\n50 2\n1 10 0 1 1\n2 20 0 1 1\n3 -10 0 1 1\n4 0 0\n");

  /** One load from 20 m back to 10 m: 40 m in all. */
  private static final Problem PAIR =
      ProblemFile.parse("2 5 1\n0 0 0 0 0 99 0 0 0\n1 20 0 2 0 30 1 0 2\n2 10 0 -2 50 60 1 1 0\n");

  private static Plan.Summary judge(Problem problem, Map<String, List<StopId>> sequences) {
    return new Trials().judge(new Case("test", problem, 0, 1), "peer", sequences);
  }

  static Stream<Peer> peers() {
    return Stream.of(new JspritPeer(), new OrToolsPeer());
  }

  @ParameterizedTest
  @MethodSource("peers")
  void aPeerIsGivenTheSameRules(Peer peer) {
    assertThat(judge(DEPOT, peer.solve(DEPOT, 0.3).sequences()).distance()).isEqualTo(60);
    assertThat(judge(PAIR, peer.solve(PAIR, 0.3).sequences()).distance()).isEqualTo(40);
  }

  @Test
  void vroomIsAskedAndUnderstoodInItsOwnFormat() {
    WholeNumbers numbers = new WholeNumbers(PAIR);
    JsonNode request = VroomPeer.request(PAIR, numbers);
    JsonNode answer =
        Json.parse(
            """
            {"code": 0, "routes": [{"vehicle": 1, "steps": [{"type": "start"},
              {"type": "pickup", "id": 1}, {"type": "delivery", "id": 2}, {"type": "end"}]}]}
            """);

    assertThat(request.at("/shipments/0/delivery"))
        .hasToString(
            "{\"id\":2,\"location_index\":2,\"service\":1000,\"time_windows\":[[50000,60000]]}");
    assertThat(request.at("/matrices/car/durations/0")).hasToString("[0,20000,10000]");
    assertThat(judge(PAIR, VroomPeer.sequences(answer, PAIR, numbers)).distance()).isEqualTo(40);
  }
}
