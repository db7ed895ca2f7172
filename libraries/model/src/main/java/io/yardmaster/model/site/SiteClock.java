package io.yardmaster.model.site;

import io.yardmaster.model.Millis;

/** A site's clock: it read {@code seconds} at a moment of real time, and runs at {@code speed}. */
public record SiteClock(double seconds, long epochMillis, double speed) {
  public double readingAt(long nowEpochMillis) {
    return Millis.toSeconds(
        Millis.nearest(seconds + (nowEpochMillis - epochMillis) * speed / 1000));
  }

  public long epochMillisAt(double reading) {
    return epochMillis + (long) Math.ceil((reading - seconds) * 1000 / speed);
  }
}
