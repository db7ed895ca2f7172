package io.yardmaster.orders.http;

import io.vertx.ext.web.RoutingContext;
import io.yardmaster.orders.book.Refusal;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** Room for only so many costly requests of one kind at a time on this replica. */
final class Places {
  private final Semaphore free;
  private final String refusal;

  Places(int count, String kind) {
    free = new Semaphore(count);
    refusal = "the limit of " + count + " " + kind + " at a time is reached";
  }

  /** Takes a place until the answer has ended or the client has gone, or refuses at once. */
  void takeUntilAnswered(RoutingContext context) {
    if (!free.tryAcquire()) {
      throw new Refusal(Refusal.Kind.BUSY, refusal);
    }
    AtomicBoolean held = new AtomicBoolean(true);
    Runnable release =
        () -> {
          if (held.getAndSet(false)) {
            free.release();
          }
        };
    context.addEndHandler(ended -> release.run());
    // A client that left before the handler was added would keep its place for ever.
    if (context.response().closed()) {
      release.run();
    }
  }
}
