package io.yardmaster.path;

import io.yardmaster.model.Millis;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Message.Proposal;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.path.state.Batteries;
import io.yardmaster.path.state.ReservationTable;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.path.state.SiteState;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The path service for one site: planners propose, and this decides. It is the only writer of the
 * site's log, and all its state but its timers is that log, so it recovers by receiving it again.
 *
 * <p>The reservation table and the reason that it is safe are in {@link ReservationTable}.
 */
public final class PathEngine implements Engine {
  // Rounds go on for a little after the last change, so that idle vehicles can still be placed.
  private static final int QUIET_ROUNDS = 3;

  private final DoubleFunction<Pace> paceAtSpeed;
  private final SiteLog log = new SiteLog();
  private final OrderDesk orders = new OrderDesk(log);
  private final IncidentDesk incidents = new IncidentDesk(log, orders);
  private final FleetDesk fleet = new FleetDesk(log, orders);
  private final ReportDesk reports = new ReportDesk(log);
  private @Nullable Rules rules;
  private double nextRoundAt;
  private double releaseUntil;
  private long lastAnsweredRound;
  private int quietRounds;
  private boolean releaseDue;

  private record Rules(SiteState site, ProposalCheck proposals, ReleaseRule releases) {}

  /** Takes the pace of rounds for a given speed of the site's clock. */
  public PathEngine(DoubleFunction<Pace> paceAtSpeed) {
    this.paceAtSpeed = paceAtSpeed;
  }

  /** The site as this engine knows it. */
  public SiteReplica replica() {
    return log.replica();
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    if (message instanceof Message.Progress stored) {
      log.replica().apply(stored);
      return;
    }
    if (message instanceof Message.OpenSite open) {
      openSite(open);
    } else if (!log.replica().isOpen() || !takeOnce(message)) {
      return;
    } else if (message instanceof Proposal proposal) {
      judge(proposal);
    } else if (message instanceof Message.Reports batch) {
      reports.take(batch);
      if (!batch.charges().isEmpty()) {
        resume(now);
      }
      batch.conditions().forEach(condition -> incidents.take(condition, now));
      incidents.retryHeld(now);
      releaseDue = true;
    } else if (message instanceof Message.SubmitOrders submitted) {
      orders.admit(submitted, now);
    } else if (message instanceof Message.OrdersEnded ended) {
      ended.outcomes().forEach(orders::remember);
    } else if (message instanceof Message.SeedAssignments seed) {
      log.write(new Fact.AssignmentsSeeded(seed.sequences()));
    } else if (message instanceof Message.RejectOrder rejection) {
      orders.reject(rejection.order(), rejection.reason());
    } else if (message instanceof Message.RaiseIncident raised) {
      incidents.raise(raised.incident(), now);
      if (raised.incident() instanceof Incident.Repair) {
        resume(now);
      }
    }
    wake(now);
    log.publish(now, out);
  }

  /** False for a command that has been taken before. */
  private boolean takeOnce(Message message) {
    if (message instanceof Message.Command command && command.serial() != 0) {
      if (log.state().commands().contains(command.serial())) {
        return false;
      }
      log.write(new Fact.CommandTaken(command.serial()));
    }
    return true;
  }

  @Override
  public void checkpoint(double now, Consumer<Message> out) {
    if (log.replica().isOpen()) {
      log.write(new Fact.Checkpoint(log.state().snapshot()));
      log.publish(now, out);
    }
  }

  private void openSite(Message.OpenSite open) {
    if (!log.replica().isOpen()) {
      log.write(new Fact.SiteOpened(open.site()));
    }
    // A command may come again, after a newer one.
    SiteClock current = log.state().clock();
    if (current == null || open.clock().epochMillis() > current.epochMillis()) {
      log.write(new Fact.ClockSet(open.clock()));
    }
  }

  private void judge(Proposal proposal) {
    String objection = rules().proposals().objectionTo(proposal);
    log.write(
        objection == null
            ? new Fact.Reserved(proposal.round(), proposal.routes())
            : new Fact.ProposalRefused(proposal.round(), objection));
    releaseDue = true;
  }

  @Override
  public void advance(double now, Consumer<Message> out) {
    if (!log.replica().isOpen()) {
      return;
    }
    // One checkpoint a turn, since the host holds all of a turn's entries in memory.
    Incident change = fleet.nextDue();
    if (change != null) {
      fleet.make(change, now);
      incidents.retryHeld(now);
      log.publish(now, out);
      resume(now);
      if (fleet.nextDue() != null) {
        return;
      }
    }
    orders.openDue(now);
    incidents.applyDue(now);
    wake(now);
    Fact.RoundOpened round = log.state().round();
    if (isPlanning() && (!log.state().awaitsProposal() || now >= round.dueBy())) {
      lastAnsweredRound = round.round();
      nextRoundAt = pace().tickAfter(Math.max(now, round.startAt() - pace().lead()));
      releaseUntil = nextRoundAt + pace().lead() + pace().ahead();
      releaseDue = true;
    }
    if (!isPlanning() && releaseDue) {
      List<Fact.Release> releases = rules().releases().releasable(now, releaseUntil);
      if (!releases.isEmpty()) {
        log.write(new Fact.Released(releases));
      }
    }
    releaseDue = false;
    if (!isPlanning() && quietRounds < QUIET_ROUNDS && now >= nextRoundAt) {
      openRound(now);
    }
    log.publish(now, out);
  }

  private void openRound(double now) {
    SiteState state = log.state();
    boolean quiet = !hasWork(now) && state.table().isIdle();
    quietRounds = quiet ? quietRounds + 1 : 0;
    Pace pace = pace();
    double startAt = Millis.toSeconds(Millis.nearest(pace.tickFrom(now) + pace.lead()));
    log.write(
        new Fact.RoundOpened(
            state.round().round() + 1, startAt, pace.tick(), now + pace.patience()));
  }

  /** Resumes rounds for what is known now. A deferred order or incident changes nothing yet. */
  private void wake(double now) {
    if (quietRounds >= QUIET_ROUNDS && hasWork(now)) {
      resume(now);
    }
  }

  private void resume(double now) {
    if (quietRounds >= QUIET_ROUNDS) {
      nextRoundAt = Math.max(nextRoundAt, pace().tickFrom(now));
    }
    quietRounds = 0;
  }

  /** A vehicle that charges may have to make way for the next. */
  private boolean hasWork(double now) {
    Batteries batteries = log.state().batteries();
    return !log.state().orders().active().isEmpty()
        || batteries.vehicles().anyMatch(vehicle -> batteries.isCharging(vehicle, now));
  }

  private boolean isPlanning() {
    return lastAnsweredRound < log.state().round().round();
  }

  @Override
  public double nextDue() {
    if (!log.replica().isOpen()) {
      return Double.POSITIVE_INFINITY;
    }
    if (releaseDue || fleet.nextDue() != null) {
      return 0;
    }
    double due = Math.min(orders.nextDue(), incidents.nextDue());
    if (isPlanning()) {
      return Math.min(due, log.state().round().dueBy());
    }
    return quietRounds < QUIET_ROUNDS ? Math.min(due, nextRoundAt) : due;
  }

  private Pace pace() {
    SiteClock clock = log.state().clock();
    return paceAtSpeed.apply(clock == null ? 1 : clock.speed());
  }

  private Rules rules() {
    SiteState site = log.state();
    if (rules == null || !rules.site().equals(site)) {
      rules = new Rules(site, new ProposalCheck(site), new ReleaseRule(site));
    }
    return rules;
  }
}
