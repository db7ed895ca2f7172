package io.yardmaster.orders.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.book.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class WriteQueueTest {
  private final List<List<WriteQueue.Change<?>>> groups = new ArrayList<>();
  private final List<CompletableFuture<Void>> commits = new ArrayList<>();
  private final WriteQueue queue =
      new WriteQueue(
          group -> {
            group.forEach(change -> change.tryOn(null));
            groups.add(group);
            CompletableFuture<Void> commit = new CompletableFuture<>();
            commits.add(commit);
            return Uni.createFrom().completionStage(commit);
          });

  private CompletableFuture<String> add(Supplier<String> work) {
    return queue.add(Scope.NONE, book -> work.get()).subscribeAsCompletionStage();
  }

  @Test
  void changesThatWaitShareOneCommitAndHearNothingBeforeIt() {
    var first = add(() -> "first");
    var second = add(() -> "second");
    var refused =
        add(
            () -> {
              throw Refusal.noOrder("o1");
            });

    commits.get(0).complete(null);
    assertThat(first).isCompletedWithValue("first");
    assertThat(List.of(second, refused)).noneMatch(CompletableFuture::isDone);
    commits.get(1).complete(null);

    assertThat(groups).map(List::size).containsExactly(1, 2);
    assertThat(second).isCompletedWithValue("second");
    assertThat(refused).isCompletedExceptionally();
  }

  @Test
  void anOutageFailsAllThatWaitAndTheQueueGoesOn() {
    var waiting = List.of(add(() -> "first"), add(() -> "second"));

    commits.get(0).completeExceptionally(new Unavailable("away"));
    var later = add(() -> "later");
    commits.get(1).complete(null);

    assertThat(waiting).allMatch(CompletableFuture::isCompletedExceptionally);
    assertThat(later).isCompletedWithValue("later");
  }
}
