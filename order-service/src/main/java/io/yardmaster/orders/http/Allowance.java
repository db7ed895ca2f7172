package io.yardmaster.orders.http;

import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.store.Unavailable;

/** How many more requests may change a site: a token bucket that holds one second's worth. */
final class Allowance {
  private static final int MOST_UNANSWERED = 1000;

  private final int perSecond;
  private double tokens;
  private long filledAt;
  private int unanswered;

  Allowance(int perSecond, long nowNanos) {
    this.perSecond = perSecond;
    tokens = perSecond;
    filledAt = nowNanos;
  }

  /** Refuses the request, or else counts it until {@link #end}. */
  synchronized void begin(long nowNanos) {
    if (nowNanos - filledAt > 0) {
      tokens = Math.min(perSecond, tokens + (nowNanos - filledAt) / 1e9 * perSecond);
      filledAt = nowNanos;
    }
    if (tokens < 1) {
      throw new Refusal(
          Refusal.Kind.BUSY,
          "the site takes at most "
              + perSecond
              + " requests a second; send orders in arrays, or over Kafka");
    }
    if (unanswered >= MOST_UNANSWERED) {
      throw new Unavailable(MOST_UNANSWERED + " changes to the site are waiting for the database");
    }
    tokens--;
    unanswered++;
  }

  synchronized void end() {
    unanswered--;
  }
}
