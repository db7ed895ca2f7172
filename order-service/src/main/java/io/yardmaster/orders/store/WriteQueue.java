package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.Scope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The changes to one site that wait on this replica. They go to the database in groups, one group
 * at a time, so that a busy site shares its commits and never holds more than one connection.
 */
final class WriteQueue {
  // A group is worked through again for each change that fails, so it must stay small.
  private static final int MOST_ORDERS_IN_GROUP = 200;

  /** One caller's work, and what has come of it so far. */
  static final class Change<T> {
    private final Scope scope;
    private final Function<OrderBook, T> work;
    private final UniEmitter<? super T> caller;
    private Runnable answer = () -> {};

    Change(Scope scope, Function<OrderBook, T> work, UniEmitter<? super T> caller) {
      this.scope = scope;
      this.work = work;
      this.caller = caller;
    }

    Scope scope() {
      return scope;
    }

    /** If this returns false the book is spoilt, and the change must be left out of the next. */
    boolean tryOn(OrderBook book) {
      try {
        T result = work.apply(book);
        answer = () -> caller.complete(result);
        return true;
      } catch (RuntimeException failure) {
        answer = () -> caller.fail(failure);
        return false;
      }
    }
  }

  private final Function<List<Change<?>>, Uni<?>> transaction;
  private final Queue<Change<?>> waiting = new ArrayDeque<>();
  private boolean busy;

  /** The transaction tries each change of a group, and ends once the result is durable. */
  WriteQueue(Function<List<Change<?>>, Uni<?>> transaction) {
    this.transaction = transaction;
  }

  <T> Uni<T> add(Scope scope, Function<OrderBook, T> work) {
    return Uni.createFrom()
        .emitter(
            caller -> {
              if (isFirstInLine(new Change<>(scope, work, caller))) {
                runNextGroup();
              }
            });
  }

  private synchronized boolean isFirstInLine(Change<?> change) {
    waiting.add(change);
    boolean first = !busy;
    busy = true;
    return first;
  }

  private void runNextGroup() {
    List<Change<?>> group = take(MOST_ORDERS_IN_GROUP);
    if (group.isEmpty()) {
      return;
    }
    Uni.createFrom()
        .deferred(() -> transaction.apply(group))
        .subscribe()
        .with(
            committed -> {
              runNextGroup();
              group.forEach(change -> change.answer.run());
            },
            failure -> {
              // Those behind would each wait as long for a database that is away.
              List<Change<?>> behind = failure instanceof Unavailable ? takeAll() : List.of();
              runNextGroup();
              Stream.concat(group.stream(), behind.stream())
                  .forEach(change -> change.caller.fail(failure));
            });
  }

  private synchronized List<Change<?>> take(int mostOrders) {
    List<Change<?>> group = new ArrayList<>();
    int orders = 0;
    while (!waiting.isEmpty()) {
      orders += Math.max(1, waiting.element().scope.orders().size());
      if (orders > mostOrders && !group.isEmpty()) {
        break;
      }
      group.add(waiting.remove());
    }
    busy = !group.isEmpty();
    return group;
  }

  private synchronized List<Change<?>> takeAll() {
    List<Change<?>> all = List.copyOf(waiting);
    waiting.clear();
    return all;
  }
}
