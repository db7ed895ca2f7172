package io.yardmaster.messaging.internal;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;

/** What holds for the topics that other people's programs read. */
public final class PublicTopics {
  private static final int FASTEST = 1;

  private PublicTopics() {}

  /**
   * Amends a producer's settings. Gzip is the one codec that every client has without a plug-in.
   */
  public static Map<String, Object> readableByAll(Map<String, ?> settings) {
    Map<String, Object> amended = new HashMap<>(settings);
    amended.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
    amended.putIfAbsent(ProducerConfig.COMPRESSION_GZIP_LEVEL_CONFIG, FASTEST);
    return amended;
  }
}
