package io.yardmaster.up;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.orders.Bootstrap;
import io.yardmaster.orders.book.Refusal;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Opens the site of this run, and lets every stored site's clock go on from where it stopped.
 *
 * <p>Only here does anyone but the path service write to a log. It happens under the folder's lock
 * before any engine runs, since an engine that read the old clock would leap over the whole pause.
 */
@Singleton
final class SiteClocks {
  private static final int BEFORE_THE_SERVICES = 2000;

  private final Bootstrap orderService;
  private final Map<String, Object> kafka;

  SiteClocks(
      Bootstrap orderService, @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    this.orderService = orderService;
    this.kafka = kafka;
  }

  void start(@Observes @Priority(BEFORE_THE_SERVICES) StartupEvent event) {
    Launch launch = Launch.current();
    Map<String, StoredSite> sites = new TreeMap<>(launch.stored());
    sites.putIfAbsent(launch.run().site().id(), new StoredSite(launch.run().site(), 0, 0));
    try (Producer<String, byte[]> producer = KafkaClients.producer(kafka)) {
      for (StoredSite stored : sites.values()) {
        producer.send(Wire.record(stored.site().id(), nextEntry(stored))).get();
      }
    } catch (Refusal refusal) {
      throw refusal.kind() == Refusal.Kind.CONFLICT
          ? AllInOne.differentSite(launch.run())
          : new BadInputException(String.valueOf(refusal.getMessage()));
    } catch (ExecutionException e) {
      throw new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private Message.Progress nextEntry(StoredSite stored) {
    SiteClock clock = orderService.openSite(stored.site(), stored.endedAt());
    List<Fact> facts = new ArrayList<>();
    if (stored.entries() == 0) {
      facts.add(new Fact.SiteOpened(stored.site()));
    }
    facts.add(new Fact.ClockSet(clock));
    return new Message.Progress(stored.entries() + 1, clock.seconds(), facts);
  }
}
