package io.yardmaster.orders.book;

import io.yardmaster.model.site.SiteClock;
import java.time.Instant;

/** When something was received, which gives meaning to its timestamps and its missing times. */
public record Receipt(SiteClock clock, double at) {
  double secondsAt(Instant instant) {
    return clock.readingAt(instant.toEpochMilli());
  }
}
