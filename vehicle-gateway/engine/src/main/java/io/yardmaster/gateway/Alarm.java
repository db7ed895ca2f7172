package io.yardmaster.gateway;

import io.yardmaster.path.state.Disruptions;
import org.jspecify.annotations.Nullable;

/** A trouble that a person must look at. It lasts until they send a repair. */
final class Alarm {
  private static final String REMEDY = "; send a repair to try again";

  private @Nullable String reason;
  private boolean shown;
  private boolean excused;

  /** Takes over the alarm of an earlier gateway, if that is the trouble that the log has. */
  Alarm(@Nullable String logged) {
    shown = logged != null && logged.endsWith(REMEDY);
    reason = shown ? logged : null;
  }

  /** The first reason stands. */
  void raise(String why) {
    if (reason == null) {
      reason = why + REMEDY;
    }
  }

  /** For what the vehicle's state goes on showing after a repair, until it takes a new order. */
  void raiseUnlessExcused(String why) {
    if (!excused) {
      raise(why);
    }
  }

  boolean isExcused() {
    return excused;
  }

  @Nullable String reason() {
    return reason;
  }

  /** A repair counts only if it follows a breakdown for this very reason. */
  void noteLogged(@Nullable String trouble) {
    shown |= reason != null && reason.equals(trouble);
  }

  /** Follows the log, and says whether a repair has just ended the alarm. */
  boolean takeRepair(VehicleLog log) {
    Disruptions disruptions = log.site().disruptions();
    noteLogged(disruptions.trouble(log.number()));
    if (!shown || disruptions.isBroken(log.number())) {
      return false;
    }
    reason = null;
    shown = false;
    excused = true;
    return true;
  }

  void noteNewOrder() {
    excused = false;
  }
}
