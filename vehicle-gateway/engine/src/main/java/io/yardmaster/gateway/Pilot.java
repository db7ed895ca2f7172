package io.yardmaster.gateway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.gateway.vda.VehicleState.Fault;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.path.state.Itinerary;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The master control of one vehicle. It decides whether the vehicle can be trusted with steps, and
 * takes back those that it may no longer make; its {@link Driver} hands them out.
 *
 * <p>Only a {@link Fix} frees a node behind a vehicle, and only a halt frees one ahead. A halt
 * needs proof that no base reaches further: a state, with no order unaccounted for. So whatever was
 * released to a vehicle that is silent, or is driven by hand, stays reserved.
 */
final class Pilot {
  private final Vehicle vehicle;
  private final Dialect dialect;
  private final Contact contact;
  private final Reporter reporter;
  private final Alarm alarm;
  private final Driver driver;

  private @Nullable Handshake handshake = new Handshake(false);
  private long interruptions;
  private @Nullable Fix fix;
  // Where it last said it was, if that was out of our control.
  private @Nullable Spot stray;
  private long strayHeard;

  Pilot(VehicleLog log, Dialect dialect, Contact contact) {
    vehicle = log.vehicle();
    this.dialect = dialect;
    this.contact = contact;
    alarm = new Alarm(log.site().disruptions().trouble(log.number()));
    reporter = new Reporter(vehicle.id());
    driver = new Driver(dialect, contact, reporter, alarm);
  }

  Vehicle vehicle() {
    return vehicle;
  }

  Contact contact() {
    return contact;
  }

  /** A breakdown may be repaired before the next turn, which would then see neither. */
  void noteBreakdown(Incident.Breakdown breakdown) {
    alarm.noteLogged(breakdown.reason());
  }

  /** The first half of a turn. Every vehicle is located before any is commanded. */
  void locate(Turn turn, VehicleLog log) {
    VehicleState state = contact.state();
    fix = state != null && state.automatic() ? Fix.of(state, log, dialect.tolerance()) : null;
    if (fix != null && fix.kind() == Fix.Kind.ON_COURSE) {
      stray = null;
    } else if (state != null && (stray == null || strayHeard != contact.statesHeard())) {
      stray = Spot.of(state, log.graph(), dialect.tolerance());
      strayHeard = contact.statesHeard();
    }
    if (stray != null) {
      stray.nodes().forEach(node -> turn.obstruct(log.graph(), node));
    }
  }

  /** The second half, given what is wrong with the line to it. */
  void command(Turn turn, VehicleLog log, @Nullable String lineTrouble, double silence) {
    VehicleState state = contact.state();
    takeRepair(log);
    if (interruptions != contact.interruptions() || (state != null && !state.automatic())) {
      interruptions = contact.interruptions();
      handshake = new Handshake(handshake != null && handshake.cancels());
    }
    String trouble = lineTrouble;
    if (trouble == null && state == null) {
      shakeHands(turn);
    } else if (trouble == null && state != null) {
      reporter.charge(turn, log, dialect.chargeOf(state), contact.statesHeard());
      driver.observe(state);
      trouble =
          fix == null
              ? "it is in the operating mode " + Quote.of(state.mode())
              : control(turn, log, state, fix);
    }
    if (alarm.reason() != null) {
      trouble = alarm.reason();
    }
    boolean hasWork = log.steps().finished() < log.steps().released();
    boolean stands = state != null && (trouble != null || state.held());
    contact.keepInTouch(turn, hasWork && !stands, silence);
    // Until a handshake is complete, the lack of a trouble proves nothing.
    if (trouble != null || handshake == null) {
      reporter.condition(turn, log, trouble);
    }
  }

  /** An alarm stays in the log meanwhile, where the next gateway would look for it. */
  void reportNoBroker(Turn turn, VehicleLog log) {
    takeRepair(log);
    reporter.condition(
        turn,
        log,
        requireNonNullElse(alarm.reason(), "the gateway has no connection to the MQTT broker"));
  }

  private void takeRepair(VehicleLog log) {
    if (alarm.takeRepair(log)) {
      cancel();
    }
  }

  /** Returns the vehicle's trouble, if it has one. */
  private @Nullable String control(Turn turn, VehicleLog log, VehicleState state, Fix here) {
    reporter.progress(turn, log, here.mark());
    String trouble = troubleIn(log, state, here);
    if (!shakeHands(turn)) {
      boolean ignored = handshake != null && handshake.isIgnored(contact, state);
      return trouble == null && ignored ? "it does not cancel its order" : trouble;
    }
    boolean fit = trouble == null && alarm.reason() == null;
    if (mustTakeBack(turn, log, state, here) || (fit && !driver.drive(turn, log, state, here))) {
      cancel();
      shakeHands(turn);
      return trouble;
    }
    // Between its last node and standing still, it may be on a lane that it no longer lists.
    boolean settled = state.idle() || !state.nodes().isEmpty() || log.nextStop() != null;
    if (log.steps().recall() != 0 && settled && here.mark() <= log.mark()) {
      reporter.halt(turn, log);
    }
    contact.clearEndedActions(turn);
    return trouble == null && driver.isIgnored(state) ? "it does not take its order" : trouble;
  }

  private boolean mustTakeBack(Turn turn, VehicleLog log, VehicleState state, Fix here) {
    if (here.kind() == Fix.Kind.FOREIGN_ORDER
        || here.kind() == Fix.Kind.WRONG_NODE
        || state.isRunning(Action.CANCEL_ORDER)) {
      return true;
    }
    Itinerary steps = log.steps();
    long offered = driver.offeredUntil(here);
    long started = Math.max(steps.started(), (here.mark() + 1) / 2);
    return (steps.recall() != 0 && offered > started)
        || offered > log.endOfReleasedMoves()
        || LongStream.range(here.mark() / 2, offered)
            .anyMatch(move -> turn.isObstructed(log, move));
  }

  private @Nullable String troubleIn(VehicleLog log, VehicleState state, Fix here) {
    Fault critical = state.fault("CRITICAL");
    if (here.kind() == Fix.Kind.WRONG_NODE) {
      alarm.raiseUnlessExcused(
          "it reported node " + Quote.of(state.lastNode()) + ", which it was not given");
    } else if (critical != null) {
      alarm.raiseUnlessExcused("it reported the critical error " + critical.describe());
    }
    Fault fatal = state.fault("FATAL");
    if (fatal != null) {
      return "it reports the fatal error " + fatal.describe();
    } else if (state.emergencyStop()) {
      return "its emergency stop is active";
    } else if (state.position() != null && !state.position().known()) {
      return "it does not know its position";
    } else if (here.kind() == Fix.Kind.ASTRAY) {
      return "it is %s, but should be on %s; take it there, or remove it and add it where it stands"
          .formatted(
              requireNonNull(stray).words(), Quote.of(log.nodeBefore(log.steps().finished()).id()));
    }
    return null;
  }

  private void cancel() {
    handshake = new Handshake(true);
  }

  /** Says whether the vehicle's state is now the whole truth. */
  private boolean shakeHands(Turn turn) {
    if (handshake != null && handshake.pursue(turn, contact)) {
      handshake = null;
      driver.forgetOffer();
    }
    return handshake == null;
  }

  /** It has left the site, and its nodes are free. One cancel is all that can be done for it. */
  void dismiss() {
    VehicleState state = contact.state();
    if (state != null && !state.idle()) {
      contact.send(Action.CANCEL_ORDER);
    }
  }
}
