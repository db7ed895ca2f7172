package io.yardmaster.telemetry;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Derives metrics and spans from the messages into and out of one site's engine, so that engines
 * stay plain. For one thread. A site's own metrics go when it is closed, as the site has moved.
 */
public final class EngineProbe implements AutoCloseable {
  private static final long NO_ROUND = -1;

  private final MeterRegistry registry;
  private final String engine;
  private final String site;
  private final MessageSpans spans;
  private final Timer delay;
  private final List<Meter> owned = new ArrayList<>();
  private @Nullable Timer roundTime;
  private @Nullable Verdicts verdicts;
  private @Nullable AtomicLong stuck;
  private long openRound = NO_ROUND;
  private long roundBeganNanos;

  private record Verdicts(Counter unanswered, Counter refused) {}

  public EngineProbe(String engine, String site) {
    this(Metrics.globalRegistry, engine, site);
  }

  EngineProbe(MeterRegistry registry, String engine, String site) {
    this.registry = registry;
    this.engine = engine;
    this.site = site;
    spans = new MessageSpans(engine, site);
    delay =
        Histograms.brief(
                "yardmaster.message.delay", "From writing a message to an engine taking it")
            .tag("engine", engine)
            .register(registry);
  }

  /** A new message, and not one of a replay, is about to be given to the engine. */
  public void received(Message message, long writtenAtEpochMillis) {
    delay.record(
        Math.max(0, System.currentTimeMillis() - writtenAtEpochMillis), TimeUnit.MILLISECONDS);
    if (message instanceof Message.Progress entry) {
      entry.facts().forEach(this::noteRound);
    } else if (message instanceof Message.Assignments answer && answer.round() == openRound) {
      // The operational planner has waited for these, which is not its own time.
      roundBeganNanos = System.nanoTime();
    } else if (message instanceof Message.Proposal answer) {
      endRound(answer.round());
    }
    spans.received(message, writtenAtEpochMillis);
  }

  public void sent(Message message) {
    spans.sent(message, openRound == NO_ROUND ? 0 : System.nanoTime() - roundBeganNanos);
    if (message instanceof Message.Progress entry) {
      entry.facts().forEach(this::decided);
    } else if (message instanceof Message.Assignments answer) {
      endRound(answer.round());
    } else if (message instanceof Message.Proposal answer) {
      endRound(answer.round());
    } else if (message instanceof Message.Outlook outlook) {
      stuck().set(outlook.waits().stream().filter(Wait::stuck).count());
    }
  }

  private void decided(Fact fact) {
    Verdicts counters = verdicts();
    if (fact instanceof Fact.ProposalRefused) {
      counters.refused().increment();
    } else if (fact instanceof Fact.RoundOpened && openRound != NO_ROUND) {
      counters.unanswered().increment();
    }
    noteRound(fact);
  }

  private void noteRound(Fact fact) {
    if (fact instanceof Fact.RoundOpened opened) {
      openRound = opened.round();
      roundBeganNanos = System.nanoTime();
    }
  }

  private void endRound(long round) {
    if (round != openRound) {
      return;
    }
    openRound = NO_ROUND;
    if (roundTime == null) {
      roundTime =
          own(
              Histograms.brief("yardmaster.round", "From the opening of a round to its answer")
                  .tags("engine", engine, "site", site)
                  .register(registry));
    }
    roundTime.record(System.nanoTime() - roundBeganNanos, TimeUnit.NANOSECONDS);
  }

  private Verdicts verdicts() {
    if (verdicts == null) {
      verdicts =
          new Verdicts(
              counter("yardmaster.unanswered.rounds", "Rounds that had no proposal by the next"),
              counter("yardmaster.refused.proposals", "Proposals that the path service refused"));
    }
    return verdicts;
  }

  private Counter counter(String name, String description) {
    return own(Counter.builder(name).description(description).tag("site", site).register(registry));
  }

  private AtomicLong stuck() {
    if (stuck == null) {
      stuck = new AtomicLong();
      own(
          Gauge.builder("yardmaster.stuck.vehicles", stuck::get)
              .description("Vehicles for which no way on was found")
              .tag("site", site)
              .register(registry));
    }
    return stuck;
  }

  private <M extends Meter> M own(M meter) {
    owned.add(meter);
    return meter;
  }

  @Override
  public void close() {
    owned.forEach(registry::remove);
  }
}
