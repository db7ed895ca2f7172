package io.yardmaster.path.state;

import io.yardmaster.model.Millis;
import io.yardmaster.model.message.Step;

/**
 * When a vehicle is expected at its anchor, by its reports and released steps. In milliseconds of
 * the site's clock.
 *
 * @param freeAt when it can start a stop there; {@link #NEVER} if it is out of action
 * @param leaveAt when it can start a move, which also waits out the node's crossing time
 */
public record Readiness(long freeAt, long leaveAt) {
  public static final long NEVER = Long.MAX_VALUE / 4;

  /** Neither time lies before the start of the latest round. */
  public static Readiness of(SiteState site, int vehicle, double now) {
    if (site.isOutOfAction(vehicle)) {
      return new Readiness(NEVER, NEVER);
    }
    Itinerary itinerary = site.table().of(vehicle);
    long present = Millis.nearest(now);
    long free = present;
    long arrived = Millis.nearest(Math.max(itinerary.arrivedAt(), -1e9));
    for (long number = itinerary.finished(); number < itinerary.released(); number++) {
      Step step = itinerary.step(number);
      long start = Math.max(free, Millis.nearest(step.start()));
      if (number < itinerary.started()) {
        start = Millis.nearest(itinerary.reportedAt());
      } else if (step.moves()) {
        start = Math.max(start, arrived + site.graph().crossMillis(itinerary.nodeBefore(number)));
      }
      free = Math.max(present, start + Millis.nearest(step.end() - step.start()));
      arrived = step.moves() ? free : arrived;
    }
    double notBefore = Math.max(site.round().startAt(), site.disruptions().stoppedUntil(vehicle));
    free = Math.max(free, Millis.nearest(notBefore));
    return new Readiness(
        free, Math.max(free, arrived + site.graph().crossMillis(itinerary.anchor())));
  }
}
