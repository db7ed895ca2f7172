package io.yardmaster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class MicroBatcherTest {
  private final CompletableFuture<Void> entered = new CompletableFuture<>();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final List<Integer> passes = new CopyOnWriteArrayList<>();

  private static Problem problem(int vehicles) {
    return OpenField.of(vehicles, 6, 0, vehicles).problem(Objective.MAKESPAN);
  }

  /** Its first pass waits at the gate, and any pass with 13 vehicles fails. */
  private MicroBatcher batcher(int queueSize) {
    Network network =
        questions -> {
          entered.complete(null);
          gate.join();
          if (questions.stream().anyMatch(question -> question.get(0).columns == 13)) {
            throw new ModelFault("unlucky");
          }
          return ModelTest.NEURAL.network.score(questions);
        };
    return new MicroBatcher(
        ModelTest.NEURAL, network, new MicroBatcher.Sizes(queueSize, 4, 1), passes::add);
  }

  @Test
  void problemsSharePassesAndGetThePlansThatTheyWouldAlone() {
    try (MicroBatcher batcher = batcher(8)) {
      List<CompletableFuture<Plan>> plans =
          IntStream.range(2, 9).mapToObj(size -> batcher.submit(problem(size))).toList();
      gate.complete(null);

      for (int size = 2; size < 9; size++) {
        assertThat(plans.get(size - 2).join()).isEqualTo(ModelTest.NEURAL.solve(problem(size)));
      }
      assertThat(Collections.max(passes)).isEqualTo(4);
    }
  }

  @Test
  void aFullQueueRefusesUntilSomeoneGivesUp() {
    try (MicroBatcher batcher = batcher(1)) {
      CompletableFuture<Plan> running = batcher.submit(problem(2));
      entered.join();
      CompletableFuture<Plan> waiting = batcher.submit(problem(3));
      CompletableFuture<Plan> refused = batcher.submit(problem(4));
      waiting.cancel(false);
      CompletableFuture<Plan> next = batcher.submit(problem(5));
      gate.complete(null);

      assertThatThrownBy(refused::join).hasCauseInstanceOf(RejectedExecutionException.class);
      assertThat(List.of(running.join(), next.join()))
          .allMatch(plan -> plan.summary().served() == 6);
    }
  }

  @Test
  void aProblemThatFailsTakesNoOtherWithIt() {
    try (MicroBatcher batcher = batcher(8)) {
      CompletableFuture<Plan> before = batcher.submit(problem(3));
      CompletableFuture<Plan> unlucky = batcher.submit(problem(13));
      CompletableFuture<Plan> after = batcher.submit(problem(4));
      gate.complete(null);

      assertThatThrownBy(unlucky::join).hasRootCauseMessage("unlucky");
      assertThat(List.of(before.join(), after.join()))
          .allMatch(plan -> plan.summary().served() == 6);
    }
  }
}
