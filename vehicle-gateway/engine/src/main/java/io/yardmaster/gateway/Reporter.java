package io.yardmaster.gateway;

import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Condition;
import io.yardmaster.model.message.Halt;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Step;
import io.yardmaster.path.state.Batteries;
import io.yardmaster.path.state.Disruptions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the path service about one vehicle, and repeats whatever the log does not come to show. */
final class Reporter {
  private static final double CHARGE_STEP = 0.01;

  private final String vehicle;
  private final Retry conditionRetry = new Retry();
  private Retry progressRetry = new Retry();
  private Retry haltRetry = new Retry();
  private long lastMark = -1;
  private @Nullable Halt lastHalt;
  private boolean lastWell = true;
  private long lastState;

  Reporter(String vehicle) {
    this.vehicle = vehicle;
  }

  void progress(Turn turn, VehicleLog log, long mark) {
    if (mark <= log.mark()) {
      return;
    }
    if (mark != lastMark) {
      lastMark = mark;
      progressRetry = new Retry();
    }
    if (progressRetry.isDue(turn, turn.resend)) {
      for (long next = log.mark(); next < mark; next++) {
        Step step = log.steps().step(next / 2);
        turn.reports.add(
            new Report(vehicle, next / 2, next % 2 == 1, turn.now, step.node(), step.stop()));
      }
    }
  }

  /** Answers the recall: nothing will start that the log does not have as started. */
  void halt(Turn turn, VehicleLog log) {
    Halt halt = new Halt(vehicle, log.steps().recall(), log.steps().started());
    if (!halt.equals(lastHalt)) {
      lastHalt = halt;
      haltRetry = new Retry();
    }
    if (haltRetry.isDue(turn, turn.resend)) {
      turn.halts.add(halt);
    }
  }

  /** A trouble's beginning and end go out at once. New words for it wait their turn. */
  void condition(Turn turn, VehicleLog log, @Nullable String trouble) {
    Disruptions disruptions = log.site().disruptions();
    String logged = disruptions.trouble(log.number());
    boolean byUser = logged == null && disruptions.isBroken(log.number());
    if (byUser || Objects.equals(trouble, logged)) {
      return;
    }
    if (conditionRetry.isDue(turn, turn.resend) || lastWell != (trouble == null)) {
      lastWell = trouble == null;
      turn.conditions.add(new Condition(vehicle, trouble));
    }
  }

  /** Corrects the log's own reckoning. A reading counts only as its state arrives. */
  void charge(Turn turn, VehicleLog log, @Nullable Double level, long statesHeard) {
    boolean fresh = statesHeard != lastState;
    lastState = statesHeard;
    Batteries batteries = log.site().batteries();
    if (fresh
        && level != null
        && batteries.has(log.number())
        && Math.abs(level - batteries.level(log.number(), turn.now)) >= CHARGE_STEP) {
      turn.charges.add(new Charge(vehicle, level, turn.now));
    }
  }
}
