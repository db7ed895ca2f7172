package io.yardmaster.up;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Wire;
import io.yardmaster.messaging.internal.Partitions;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.orders.Bootstrap;
import io.yardmaster.orders.book.Refusal;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.Producer;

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
    Site site = launch.run().site();
    Map<String, StoredSite> others = new TreeMap<>(launch.stored());
    StoredSite own =
        Objects.requireNonNullElseGet(
            others.remove(site.id()), () -> StoredSite.unopened(site.id(), kafka));
    try (Producer<String, byte[]> producer = KafkaClients.producer(kafka)) {
      Fact clock = new Fact.ClockSet(orderService.openSite(site, own.endedAt()));
      List<Fact> facts =
          own.entries() == 0 ? List.of(new Fact.SiteOpened(site), clock) : List.of(clock);
      append(producer, site.id(), own, facts);
      others.forEach(
          (id, stored) -> {
            SiteClock resumed = orderService.resumeSite(id, stored.endedAt());
            append(producer, id, stored, List.of(new Fact.ClockSet(resumed)));
          });
    } catch (Refusal refusal) {
      throw refusal.kind() == Refusal.Kind.CONFLICT
          ? AllInOne.differentSite(launch.run())
          : new BadInputException(String.valueOf(refusal.getMessage()));
    }
  }

  private static void append(
      Producer<String, byte[]> producer, String id, StoredSite stored, List<Fact> facts) {
    Message entry = new Message.Progress(stored.entries() + 1, stored.endedAt(), facts);
    KafkaClients.await(producer.send(Partitions.pin(Wire.record(id, entry), stored.partition())));
  }
}
