package io.yardmaster.host;

import io.yardmaster.messaging.internal.SiteFault;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Tells the order service, and so the users, whether this service can run one site. */
final class FaultNotice {
  private static final Logger LOG = Logger.getLogger(FaultNotice.class);

  private final Clients clients;
  private final String service;
  private final String site;
  private @Nullable SiteFault told;
  // At first an earlier owner's notice may stand.
  private volatile boolean isTold;

  FaultNotice(Clients clients, String service, String site) {
    this.clients = clients;
    this.service = service;
    this.site = site;
  }

  void failed(String cause, boolean isOpen) {
    tell(new SiteFault(service, site, cause, isOpen));
  }

  /**
   * Clears the notice.
   *
   * @param hasLog without its log the site is not this host's, and nor is another host's notice
   */
  void runs(boolean hasLog) {
    if (hasLog || told != null) {
      tell(null);
    }
  }

  /** Sends only news, and what could not be sent before. */
  private void tell(@Nullable SiteFault fault) {
    if (isTold && Objects.equals(fault, told)) {
      return;
    }
    told = fault;
    isTold = true;
    try {
      clients
          .notifier()
          .execute(() -> send(fault == null ? SiteFault.cleared(service, site) : fault.record()));
    } catch (RejectedExecutionException closing) {
      sent(null, closing);
    }
  }

  private void send(ProducerRecord<String, byte[]> record) {
    try {
      var unused = clients.publisher().send(record, this::sent);
    } catch (KafkaException | IllegalStateException failure) {
      sent(null, failure);
    }
  }

  private void sent(@Nullable RecordMetadata place, @Nullable Exception failure) {
    if (failure != null) {
      isTold = false;
      LOG.debugf(failure, "%s could not tell how site %s is doing", service, site);
    }
  }
}
