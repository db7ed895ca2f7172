package io.yardmaster.simulator;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Halt;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.SiteReplica;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Vehicles that do what is released to them and nothing else, and report it as real ones would.
 *
 * <p>It knows only the site's log. After a restart its vehicles go on from their last logged
 * reports.
 */
public final class SimulatedFleet implements Engine {
  private static final long NEVER = Long.MAX_VALUE;
  private static final long DELAY_MILLIS = 1000;

  private final SiteReplica replica = new SiteReplica();
  private final double delayProbability;
  private final SplittableRandom random;
  private List<Motion> motions = List.of();
  private List<Vehicle> fleet = List.of();
  private final List<Report> reports = new ArrayList<>();
  private final Unconfirmed unconfirmed = new Unconfirmed();
  private long nextDue = NEVER;

  /** What one vehicle has done, which may be more than the log has heard of. */
  private static final class Motion {
    long nextStep;
    long busyUntil = NEVER;
    long freeSince;
    long mayLeaveAt;
    long delayDrawnFor = -1;
    long delayedUntil;
    long answeredRecall;
    @Nullable Step current;
  }

  /** Each move sets off a second late with this probability, unknown to the planners. */
  public SimulatedFleet(double delayProbability, long seed) {
    this.delayProbability = delayProbability;
    random = new SplittableRandom(seed);
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    if (message instanceof Message.Progress entry && replica.apply(entry)) {
      followFleet();
      for (Fact fact : entry.facts()) {
        if (fact instanceof Fact.Released
            || fact instanceof Fact.Recalled
            || fact instanceof Fact.Halted
            || fact instanceof Fact.Checkpoint) {
          nextDue = 0;
        }
        if (fact instanceof Fact.Reported
            || fact instanceof Fact.Halted
            || fact instanceof Fact.Checkpoint) {
          unconfirmed.dropConfirmed(replica.state());
        }
      }
    }
  }

  /** Keeps the motions of the vehicles that stay, whose numbers change with the fleet. */
  private void followFleet() {
    List<Vehicle> latest = graph().site().vehicles();
    if (!latest.equals(fleet)) {
      Map<Vehicle, Motion> known = new HashMap<>();
      for (int vehicle = 0; vehicle < fleet.size(); vehicle++) {
        known.put(fleet.get(vehicle), motions.get(vehicle));
      }
      motions =
          latest.stream()
              .map(vehicle -> known.computeIfAbsent(vehicle, added -> new Motion()))
              .toList();
      fleet = latest;
    }
  }

  @Override
  public double nextDue() {
    long due = Math.min(nextDue, unconfirmed.repeatAt());
    return due == NEVER ? Double.POSITIVE_INFINITY : Millis.toSeconds(due);
  }

  @Override
  public void advance(double now, Consumer<Message> out) {
    long time = Millis.nearest(now);
    boolean repeats = time >= unconfirmed.repeatAt();
    if (time < nextDue && !repeats) {
      return;
    }

    List<Halt> halts = new ArrayList<>();
    for (int vehicle = 0; vehicle < motions.size(); vehicle++) {
      catchUpWithLog(vehicle);
      answerRecall(vehicle, repeats, halts);
    }
    int known;
    do {
      known = reports.size();
      nextDue = NEVER;
      driveAll(time);
    } while (reports.size() > known);
    if (repeats || !reports.isEmpty() || !halts.isEmpty()) {
      out.accept(new Message.Reports(unconfirmed.add(reports, replica.state(), time), halts));
      reports.clear();
    }
  }

  private void catchUpWithLog(int vehicle) {
    Motion motion = motions.get(vehicle);
    Itinerary steps = itinerary(vehicle);
    long reported = 2 * motion.nextStep - (motion.current == null ? 0 : 1);
    if (reported < steps.started() + steps.finished()) {
      long at = Millis.nearest(steps.reportedAt());
      motion.nextStep = steps.started();
      motion.freeSince = at;
      motion.mayLeaveAt = at + graph().crossMillis(steps.node());
      motion.current = steps.started() > steps.finished() ? steps.step(steps.finished()) : null;
      motion.busyUntil = motion.current == null ? NEVER : at + duration(vehicle, steps.finished());
    }
  }

  private void answerRecall(int vehicle, boolean again, List<Halt> halts) {
    Motion motion = motions.get(vehicle);
    long recall = itinerary(vehicle).recall();
    if (recall > (again ? 0 : motion.answeredRecall)) {
      motion.answeredRecall = recall;
      halts.add(new Halt(graph().vehicleId(vehicle), recall, motion.nextStep));
    }
  }

  private void driveAll(long time) {
    Map<Long, List<Integer>> groups = new LinkedHashMap<>();
    for (int vehicle = 0; vehicle < motions.size(); vehicle++) {
      finishIfDue(vehicle, time);
      Itinerary steps = itinerary(vehicle);
      long next = motions.get(vehicle).nextStep;
      for (long number = next; number < steps.released(); number++) {
        if (steps.group(number) != 0) {
          groups.computeIfAbsent(steps.group(number), group -> new ArrayList<>()).add(vehicle);
        }
      }
      if (next < steps.released() && steps.group(next) == 0 && isReady(vehicle, time)) {
        start(vehicle, time);
      }
    }
    groups.forEach(
        (group, members) -> {
          boolean ready = true;
          for (int vehicle : members) {
            long next = motions.get(vehicle).nextStep;
            ready &= itinerary(vehicle).group(next) == group && isReady(vehicle, time);
          }
          if (ready) {
            members.forEach(vehicle -> start(vehicle, time));
          }
        });
  }

  private void finishIfDue(int vehicle, long time) {
    Motion motion = motions.get(vehicle);
    Step step = motion.current;
    if (step == null || !hasCome(motion.busyUntil, time)) {
      return;
    }
    report(vehicle, motion.nextStep - 1, true, motion.busyUntil, step);
    motion.current = null;
    motion.freeSince = motion.busyUntil;
    if (step.moves()) {
      motion.mayLeaveAt = motion.busyUntil + graph().crossMillis(graph().node(step.node()));
    }
  }

  private boolean isReady(int vehicle, long time) {
    Motion motion = motions.get(vehicle);
    if (motion.current != null || itinerary(vehicle).recall() != 0) {
      return false;
    }
    Step step = itinerary(vehicle).step(motion.nextStep);
    long earliest = Math.max(motion.freeSince, Millis.nearest(step.start()));
    if (!hasCome(step.moves() ? Math.max(earliest, motion.mayLeaveAt) : earliest, time)) {
      return false;
    }
    if (step.moves() && delayProbability > 0 && motion.delayDrawnFor < motion.nextStep) {
      motion.delayDrawnFor = motion.nextStep;
      motion.delayedUntil = random.nextDouble() < delayProbability ? time + DELAY_MILLIS : 0;
    }
    return hasCome(motion.delayedUntil, time);
  }

  /** Whether a moment has come. If not, the fleet wakes for it. */
  private boolean hasCome(long moment, long time) {
    if (moment > time) {
      nextDue = Math.min(nextDue, moment);
    }
    return moment <= time;
  }

  private void start(int vehicle, long time) {
    Motion motion = motions.get(vehicle);
    Step step = itinerary(vehicle).step(motion.nextStep);
    motion.current = step;
    motion.busyUntil = time + duration(vehicle, motion.nextStep);
    report(vehicle, motion.nextStep++, false, time, step);
  }

  private long duration(int vehicle, long number) {
    Itinerary steps = itinerary(vehicle);
    Step step = steps.step(number);
    if (!step.moves()) {
      return Millis.nearest(step.end() - step.start());
    }
    int arc = graph().arc(steps.nodeBefore(number), steps.nodeAfter(number));
    return graph().mobility(vehicle).moveMillis()[arc];
  }

  private void report(int vehicle, long number, boolean finished, long time, Step step) {
    reports.add(
        new Report(
            graph().vehicleId(vehicle),
            number,
            finished,
            Millis.toSeconds(time),
            step.node(),
            step.stop()));
  }

  private Itinerary itinerary(int vehicle) {
    return replica.state().table().of(vehicle);
  }

  private SiteGraph graph() {
    return replica.state().graph();
  }
}
