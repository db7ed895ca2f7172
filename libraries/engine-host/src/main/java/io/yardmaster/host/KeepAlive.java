package io.yardmaster.host;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.jboss.logging.Logger;

/** Keeps Kafka from forgetting the fenced writers of sites that have nothing to do. */
final class KeepAlive implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(KeepAlive.class);
  private static final String EXPIRY = "transactional.id.expiration.ms";
  private static final long LONGEST_PAUSE_MILLIS = Duration.ofMinutes(10).toMillis();
  private static final int TIMES_BEFORE_EXPIRY = 4;

  private final Thread thread;

  KeepAlive(String name, Admin admin, Runnable touchWriters) {
    thread = new Thread(() -> run(admin, touchWriters), name + "-keep-alive");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run(Admin admin, Runnable touchWriters) {
    try {
      long pause = pauseMillis(admin);
      while (true) {
        Thread.sleep(pause);
        touchWriters.run();
      }
    } catch (InterruptedException closed) {
      // That is how it is stopped.
    }
  }

  private static long pauseMillis(Admin admin) throws InterruptedException {
    try {
      String anyBroker = admin.describeCluster().nodes().get().iterator().next().idString();
      var broker = new ConfigResource(ConfigResource.Type.BROKER, anyBroker);
      var settings = admin.describeConfigs(List.of(broker)).all().get();
      ConfigEntry expiry = requireNonNull(settings.get(broker)).get(EXPIRY);
      if (expiry != null && expiry.value() != null) {
        return Math.min(LONGEST_PAUSE_MILLIS, Long.parseLong(expiry.value()) / TIMES_BEFORE_EXPIRY);
      }
    } catch (ExecutionException | NoSuchElementException untold) {
      LOG.debugf(untold, "Kafka does not tell its %s, which is a week by default", EXPIRY);
    }
    return LONGEST_PAUSE_MILLIS;
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
