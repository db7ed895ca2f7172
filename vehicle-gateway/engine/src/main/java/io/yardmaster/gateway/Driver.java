package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.VehicleOrder;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.gateway.vda.VehicleState.Fault;
import io.yardmaster.model.Millis;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.StopId;
import io.yardmaster.path.state.Itinerary;
import org.jspecify.annotations.Nullable;

/**
 * Gives a vehicle its released steps, one order or update at a time. It is asked only while the
 * vehicle's state is the whole truth, but for the one {@link Offer} that is kept here.
 *
 * <p>A new order goes out only once the log has all of the last one, whose id and actions it wipes
 * from the vehicle's state.
 */
final class Driver {
  private static final int RESENDS_TO_COME_TO_REST = 30;

  private final Dialect dialect;
  private final Contact contact;
  private final Reporter reporter;
  private final Alarm alarm;
  private final Charging charging;
  private final StopProgress stops = new StopProgress();
  private @Nullable Offer offer;
  private @Nullable VehicleOrder accepted;
  private double busySince = Double.POSITIVE_INFINITY;

  Driver(Dialect dialect, Contact contact, Reporter reporter, Alarm alarm) {
    this.dialect = dialect;
    this.contact = contact;
    this.reporter = reporter;
    this.alarm = alarm;
    charging = new Charging(dialect);
  }

  void observe(VehicleState state) {
    stops.observe(state);
    if (offer != null && offer.isEchoedBy(state)) {
      accepted = offer.order();
      offer = null;
      alarm.noteNewOrder();
    }
  }

  /** After a handshake, an order that has had no echo is known to be lost. */
  void forgetOffer() {
    busySince = Double.POSITIVE_INFINITY;
    offer = null;
  }

  /** The first step that the vehicle cannot have been told to make. */
  long offeredUntil(Fix fix) {
    return offer == null ? fix.baseEnd() : Math.max(fix.baseEnd(), offer.baseEnd());
  }

  boolean isIgnored(VehicleState state) {
    return offer != null && offer.isIgnored(contact, state);
  }

  /** Returns false if only a cancel can bring the vehicle back in step. */
  boolean drive(Turn turn, VehicleLog log, VehicleState state, Fix fix) {
    Itinerary steps = log.steps();
    if (lingers(turn, state, fix)) {
      return false;
    }
    if (steps.finished() < steps.released() && !charging.unplug(turn, contact, state)) {
      if (charging.giveUp(contact)) {
        alarm.raise("it does not stop charging");
      }
      return true;
    }
    if (offer != null) {
      return pursue(turn, offer, state);
    } else if (!state.horizon().isEmpty() || fix.baseEnd() > fix.mark() / 2) {
      return extend(turn, log, state, fix);
    } else if (fix.mark() > log.mark()) {
      return true;
    }
    StopId stop = log.nextStop();
    if (stop != null) {
      serve(turn, log, state, stop);
    } else if (state.idle() && steps.finished() == steps.released()) {
      charging.rest(turn, log, contact, state);
    } else if (state.idle()) {
      long end = permittedUntil(turn, log, steps.finished());
      if (end > steps.finished()) {
        OrderWriter writer = new OrderWriter(log, dialect, state);
        send(turn, writer.run(contact.newId(), end, fix.isUnderWay()), end, state);
      }
    }
    return true;
  }

  /** Whether it has stayed busy long after the end of its order, and so would never get another. */
  private boolean lingers(Turn turn, VehicleState state, Fix fix) {
    if (state.idle() || state.held() || !state.horizon().isEmpty() || fix.isUnderWay()) {
      busySince = Double.POSITIVE_INFINITY;
      return false;
    }
    busySince = Math.min(busySince, turn.now);
    return turn.hasCome(busySince + RESENDS_TO_COME_TO_REST * turn.resend);
  }

  private boolean pursue(Turn turn, Offer pending, VehicleState state) {
    Fault refusal = pending.refusal(contact, state);
    if (refusal != null && pending.order().update() == 0) {
      alarm.raise("it refuses its order with " + refusal.describe());
    }
    if (refusal != null || pending.isOvertaken(state)) {
      return false;
    }
    pending.pursue(turn, contact);
    return true;
  }

  private boolean extend(Turn turn, VehicleLog log, VehicleState state, Fix fix) {
    long end = permittedUntil(turn, log, fix.baseEnd());
    VehicleOrder update = new OrderWriter(log, dialect, state).extension(fix.baseEnd(), end);
    boolean horizonSent =
        accepted != null
            && accepted.id().equals(update.id())
            && accepted.horizon().equals(update.horizon());
    if (end > fix.baseEnd() || !(horizonSent || update.horizon().equals(state.horizon()))) {
      send(turn, update, end, state);
      return true;
    }
    // A horizon that outlives the update that dropped it would block every new order.
    return fix.isUnderWay() || state.driving() || !update.horizon().isEmpty();
  }

  /** The first step from {@code from} on that the vehicle may not make yet. */
  private static long permittedUntil(Turn turn, VehicleLog log, long from) {
    long step = from;
    while (step < log.endOfReleasedMoves() && mayMake(turn, log, step)) {
      step++;
    }
    return step;
  }

  /** A released move does not wait for its planned time, so that vehicles need not brake for it. */
  private static boolean mayMake(Turn turn, VehicleLog log, long move) {
    Itinerary steps = log.steps();
    if (turn.isObstructed(log, move)) {
      return false;
    } else if (move < steps.started()) {
      return true;
    }
    double leastStay = log.nodeBefore(move).crossSeconds();
    int link = log.graph().link(log.arcOf(move));
    return mayStart(turn, log)
        && turn.hasCome(log.site().disruptions().closedUntil(link))
        && (leastStay == 0
            || (move == steps.finished() && turn.hasCome(steps.arrivedAt() + leastStay)));
  }

  private static boolean mayStart(Turn turn, VehicleLog log) {
    return log.steps().recall() == 0
        && turn.hasCome(log.site().disruptions().stoppedUntil(log.number()));
  }

  /**
   * The log has a stop's start before the vehicle has its action, so no withdrawal can cross it.
   */
  private void serve(Turn turn, VehicleLog log, VehicleState state, StopId stop) {
    Itinerary steps = log.steps();
    Step step = steps.step(steps.finished());
    if (steps.started() == steps.finished()) {
      if (state.idle() && mayStart(turn, log) && turn.hasCome(step.start())) {
        stops.begin(OrderName.ofStop(steps.finished(), stop));
        reporter.progress(turn, log, log.mark() + 1);
      }
      return;
    }
    double seconds = Millis.toSeconds(Millis.nearest(step.end() - step.start()));
    Action action = dialect.actionAt(step.node(), stop, seconds);
    StopProgress.Status status =
        action == null
            ? StopProgress.Status.DONE
            : stops.statusOf(stop, log, state, alarm.isExcused());
    if (status == StopProgress.Status.DONE && turn.hasCome(steps.reportedAt() + seconds)) {
      reporter.progress(turn, log, log.mark() + 1);
    } else if (status == StopProgress.Status.FAILED) {
      alarm.raise("the " + stop + " failed" + StopProgress.cause(state));
    } else if (status == StopProgress.Status.UNKNOWN) {
      alarm.raiseUnlessExcused("it cannot tell whether it has made the " + stop);
    }
    boolean open = status != StopProgress.Status.DONE && status != StopProgress.Status.RUNNING;
    if (action != null && open && state.idle() && alarm.reason() == null) {
      stops.noteSent();
      OrderWriter writer = new OrderWriter(log, dialect, state);
      Action asOrdered = action.with(log.parametersOf(stop));
      send(turn, writer.stop(contact.newId(), stop, asOrdered), steps.finished(), state);
    }
  }

  private void send(Turn turn, VehicleOrder order, long baseEnd, VehicleState state) {
    offer = new Offer(order, baseEnd, state);
    offer.pursue(turn, contact);
  }
}
