package io.yardmaster.host;

import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.Topics;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Engine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs one {@link Engine} for each site whose partition Kafka assigns to this process.
 *
 * <p>One thread ({@link Dispatcher}) reads Kafka, and each site has a thread of its own ({@link
 * SiteRunner}), so a slow or failing site holds up no other. If Kafka is away, the host waits.
 */
public final class EngineHost<E extends Engine> implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(EngineHost.class);
  private static final Duration GRACE = Duration.ofSeconds(10);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

  private final EngineSpec<E> spec;
  private final Map<String, Object> connection;
  private final Thread thread;
  private volatile @Nullable Dispatcher<E> dispatcher;
  private volatile boolean closed;

  /** Takes {@code bootstrap.servers} and any further settings for Kafka's clients. */
  public EngineHost(EngineSpec<E> spec, Map<String, ?> connection) {
    this.spec = spec;
    this.connection = new HashMap<>(connection);
    thread = new Thread(this::run, spec.name());
    thread.setDaemon(true);
  }

  /**
   * Returns at once.
   *
   * @throws BadInputException if the engine refuses its settings
   */
  public void start() {
    // Bad settings should stop the service now, and not each site later.
    requireNonNull(spec.atSpeed().apply(1));
    thread.start();
  }

  private void run() {
    BackOff backOff = new BackOff(LONGEST_PAUSE);
    while (!closed) {
      try {
        Topics.create(connection);
        try (Dispatcher<E> current = new Dispatcher<>(spec, connection)) {
          dispatcher = current;
          while (!closed) {
            current.poll();
          }
        } finally {
          dispatcher = null;
        }
      } catch (RuntimeException e) {
        if (!closed) {
          LOG.warnf("%s has dropped its sites, and will claim them again: %s", spec.name(), e);
          backOff.pause();
        }
      }
    }
  }

  public String name() {
    return spec.name();
  }

  /** False once an error such as a full heap has ended the host or one of its sites. */
  public boolean isAlive() {
    Dispatcher<E> current = dispatcher;
    return thread.getState() != Thread.State.TERMINATED && (current == null || current.isAlive());
  }

  /** Whether it has its partitions, and knows the sites in them. Those may still be replaying. */
  public boolean isReady() {
    Dispatcher<E> current = dispatcher;
    return current != null && current.isReady();
  }

  /** The sites that are hosted here, by id. */
  public Map<String, SiteStatus> sites() {
    Map<String, SiteStatus> statuses = new TreeMap<>();
    Dispatcher<E> current = dispatcher;
    if (current != null) {
      current.sites().forEach((site, runner) -> statuses.put(site, runner.status()));
    }
    return statuses;
  }

  /**
   * Asks a site's engine, on its own thread and with the site's time. The question must be quick
   * and change nothing. Empty unless the site is running here.
   */
  public <T> Optional<CompletableFuture<T>> ask(String site, BiFunction<E, Double, T> question) {
    Dispatcher<E> current = dispatcher;
    return Optional.ofNullable(current == null ? null : current.site(site))
        .filter(runner -> runner.status() == SiteStatus.RUNNING)
        .map(runner -> runner.ask(question));
  }

  /** Lets each site finish what it is doing, and commits what is done. */
  @Override
  public void close() {
    closed = true;
    if (dispatcher == null) {
      thread.interrupt();
    }
    Threads.awaitEnd(List.of(thread), GRACE);
  }
}
