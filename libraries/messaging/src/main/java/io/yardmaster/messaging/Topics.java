package io.yardmaster.messaging;

import io.yardmaster.messaging.internal.SiteFault;
import io.yardmaster.model.message.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;

/** The names and settings of all Kafka topics. Each is keyed by site id. */
public final class Topics {
  public static final String ORDERS = "yardmaster.orders";
  public static final String ORDER_STATUS = "yardmaster.order-status";
  public static final String DEAD_LETTERS = "yardmaster.dead-letters";

  /** Problems for the inference service, and its answers, under a key of the asker's choice. */
  public static final String INFERENCE_REQUESTS = "yardmaster.inference-requests";

  public static final String INFERENCE_REPLIES = "yardmaster.inference-replies";

  /** Batch plans. It is keyed by plan, and has one partition. */
  public static final String PLANS = "yardmaster.plans";

  /** The order service's consumer group on the log. No entry is deleted before it is past it. */
  public static final String PROJECTION_GROUP = "yardmaster.order-projection";

  private static final String AN_HOUR = "3600000";
  private static final String A_DAY = "86400000";
  // Disk is freed a segment at a time.
  private static final String SEGMENT_BYTES = String.valueOf(128 << 20);
  private static final String UNLIMITED = "-1";

  private Topics() {}

  public static String name(Topic topic) {
    return "yardmaster." + topic.name().toLowerCase(Locale.ROOT);
  }

  /**
   * Where a new site goes, by the rule of Kafka's Java client. It stays there when more are added.
   */
  public static int partitionOf(String site, int partitions) {
    return Utils.toPositive(Utils.murmur2(site.getBytes(StandardCharsets.UTF_8))) % partitions;
  }

  /**
   * Creates the topics that are missing, with the broker's default partitions and replicas.
   *
   * @param connection how to reach Kafka: {@code bootstrap.servers}, and any TLS or SASL settings
   * @throws KafkaException if Kafka refuses, or is away for a minute
   */
  public static void create(Map<String, ?> connection) {
    try (Admin admin = Admin.create(new HashMap<String, Object>(connection))) {
      Set<String> existing = admin.listTopics().names().get();
      List<NewTopic> missing = all().stream().filter(t -> !existing.contains(t.name())).toList();
      TopicCreation.create(admin, missing);
    } catch (ExecutionException e) {
      throw new KafkaException("cannot create the topics: " + e.getCause(), e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private static List<NewTopic> all() {
    String largest = String.valueOf(KafkaClients.MAX_MESSAGE_BYTES);
    List<NewTopic> topics = new ArrayList<>();
    topics.add(topic(ORDERS, Map.of()));
    topics.add(topic(ORDER_STATUS, Map.of()));
    topics.add(topic(DEAD_LETTERS, Map.of(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, largest)));
    for (Topic topic : Topic.values()) {
      Map<String, String> settings = new HashMap<>(retention(topic));
      settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, largest);
      topics.add(topic(name(topic), settings));
    }
    topics.add(plans(largest));
    topics.add(siteFaults());
    for (String name : List.of(INFERENCE_REQUESTS, INFERENCE_REPLIES)) {
      topics.add(
          topic(
              name,
              Map.of(
                  TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                  largest,
                  TopicConfig.RETENTION_MS_CONFIG,
                  A_DAY,
                  TopicConfig.SEGMENT_MS_CONFIG,
                  A_DAY)));
    }
    return topics;
  }

  private static NewTopic siteFaults() {
    return new NewTopic(SiteFault.PARTITION.topic(), Optional.of(1), Optional.empty())
        .configs(
            Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_COMPACT,
                TopicConfig.SEGMENT_MS_CONFIG,
                A_DAY));
  }

  /** Compaction keeps each replica's last report on a plan, and a week later all of it goes. */
  private static NewTopic plans(String largest) {
    return new NewTopic(PLANS, Optional.of(1), Optional.empty())
        .configs(
            Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                "compact,delete",
                TopicConfig.RETENTION_MS_CONFIG,
                String.valueOf(Duration.ofDays(7).toMillis()),
                TopicConfig.SEGMENT_MS_CONFIG,
                String.valueOf(Duration.ofMinutes(10).toMillis()),
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                largest));
  }

  /**
   * What cannot be sent again never expires: the path service deletes it once it is not needed. A
   * planner's answer is soon out of date, and a fleet repeats what the log does not show.
   */
  private static Map<String, String> retention(Topic topic) {
    return switch (topic) {
      case PROGRESS, COMMANDS ->
          Map.of(
              TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
              TopicConfig.RETENTION_MS_CONFIG, UNLIMITED,
              TopicConfig.RETENTION_BYTES_CONFIG, UNLIMITED,
              TopicConfig.SEGMENT_BYTES_CONFIG, SEGMENT_BYTES,
              TopicConfig.SEGMENT_MS_CONFIG, AN_HOUR);
      case ASSIGNMENTS, PROPOSALS ->
          Map.of(TopicConfig.RETENTION_MS_CONFIG, AN_HOUR, TopicConfig.SEGMENT_MS_CONFIG, AN_HOUR);
      case REPORTS ->
          Map.of(TopicConfig.RETENTION_MS_CONFIG, A_DAY, TopicConfig.SEGMENT_MS_CONFIG, AN_HOUR);
    };
  }

  private static NewTopic topic(String name, Map<String, String> settings) {
    return new NewTopic(name, Optional.empty(), Optional.empty()).configs(settings);
  }
}
