package io.yardmaster.tactical.service;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.service.PlanStatus.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All recent batch plans, as the notes on Kafka tell of them. Every replica reads the same notes in
 * the same sequence, so all agree on each plan's state and result. Thread-safe.
 *
 * <p>Times are this replica's own, in seconds, so that no two clocks need to agree.
 */
final class PlanBoard {
  static final int MAX_OPEN = 32;
  static final int MAX_ENDED = 1000;

  /** The memory for open plans, and as much again for ended ones. */
  static final long MAX_BYTES = 128 << 20;

  /** Several missed heartbeats. */
  static final double SILENCE_SECONDS = 10;

  private static final int BYTES_PER_ORDER = 300;

  private record Member(int adopted, double heardAt) {}

  private static final class Entry {
    final PlanNote.Submitted request;
    final Map<String, Member> members = new LinkedHashMap<>();
    State state = State.QUEUED;
    double deadline = Double.POSITIVE_INFINITY;
    double endedAt = Double.POSITIVE_INFINITY;
    @Nullable Plan best;
    @Nullable String reason;

    Entry(PlanNote.Submitted request) {
      this.request = request;
    }

    void end(State how, double now) {
      state = how;
      endedAt = now;
    }
  }

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  synchronized void take(PlanNote note, double now) {
    Entry entry = entries.get(note.id());
    if (note instanceof PlanNote.Submitted request) {
      entries.putIfAbsent(request.id(), new Entry(request));
      forgetOldest();
    } else if (entry != null && note instanceof PlanNote.Searched report) {
      take(report, entry, now);
    } else if (entry != null && !entry.state.isOver()) {
      entry.end(State.CANCELLED, now);
    }
    notifyAll();
  }

  /** The first replica to finish decides the result. After a cancel, last words still count. */
  private static void take(PlanNote.Searched report, Entry entry, double now) {
    entry.members.put(report.replica(), new Member(report.adopted(), now));
    if (entry.state == State.DONE || entry.state == State.FAILED) {
      return;
    }
    Plan offered = report.best();
    boolean decides = report.done() && !entry.state.isOver();
    if (offered != null
        && (decides
            || entry.best == null
            || !BatchRun.beats(entry.best.summary(), offered.summary()))) {
      entry.best = offered;
    }
    if (decides) {
      entry.reason = report.failure();
      entry.end(entry.reason == null ? State.DONE : State.FAILED, now);
    } else if (!entry.state.isOver()) {
      entry.state = State.RUNNING;
      entry.deadline = Math.min(entry.deadline, now + report.secondsLeft());
    }
  }

  private void forgetOldest() {
    List<Entry> ended = entries.values().stream().filter(entry -> entry.state.isOver()).toList();
    long bytes = ended.stream().mapToLong(entry -> bytesOf(entry.request)).sum();
    for (int index = 0; ended.size() - index > MAX_ENDED || bytes > MAX_BYTES; index++) {
      bytes -= bytesOf(ended.get(index).request);
      entries.remove(ended.get(index).request.id());
    }
  }

  private static long bytesOf(PlanNote.Submitted request) {
    return request.problem().length() + (long) BYTES_PER_ORDER * request.orders();
  }

  private Stream<Entry> open() {
    return entries.values().stream().filter(entry -> !entry.state.isOver());
  }

  synchronized boolean hasRoomFor(PlanNote.Submitted request) {
    return open().count() < MAX_OPEN
        && open().mapToLong(entry -> bytesOf(entry.request)).sum() + bytesOf(request) <= MAX_BYTES;
  }

  /** The plan whose turn it is. */
  synchronized Optional<PlanStatus> oldestOpen(double now) {
    return open().findFirst().map(entry -> statusOf(entry, now));
  }

  /** What is left of an open plan's time limit, which runs from when the first replica began. */
  synchronized double secondsLeft(String id, double now) {
    Entry entry = requireNonNull(entries.get(id));
    return Math.max(0, Math.min(entry.request.seconds(), entry.deadline - now));
  }

  synchronized @Nullable PlanStatus status(String id, double now) {
    Entry entry = entries.get(id);
    return entry == null ? null : statusOf(entry, now);
  }

  /** Waits until the plan is known and in a state that passes the test, or for the time at most. */
  synchronized void await(String id, Predicate<State> test, Duration patience)
      throws InterruptedException {
    long until = System.nanoTime() + patience.toNanos();
    while (until - System.nanoTime() > 0
        && !(entries.containsKey(id) && test.test(entries.get(id).state))) {
      TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
    }
  }

  private static PlanStatus statusOf(Entry entry, double now) {
    double silentSince = Math.min(now, entry.endedAt) - SILENCE_SECONDS;
    List<PlanStatus.Replica> replicas = new ArrayList<>();
    entry.members.forEach(
        (name, member) ->
            replicas.add(
                new PlanStatus.Replica(name, member.adopted, member.heardAt < silentSince)));
    return new PlanStatus(entry.request, entry.state, replicas, entry.best, entry.reason);
  }
}
