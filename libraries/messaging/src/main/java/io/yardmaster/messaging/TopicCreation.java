package io.yardmaster.messaging;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Creates topics. Hosted Kafka caps some settings and forbids others, so a topic that is refused is
 * asked for again more modestly. What it keeps, and for how long, is never given up.
 */
final class TopicCreation {
  private static final System.Logger LOG = System.getLogger(TopicCreation.class.getName());
  private static final String SIZE = TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
  private static final String COMMON_CAP = String.valueOf(8 << 20);
  private static final Set<String> TUNING =
      Set.of(TopicConfig.SEGMENT_BYTES_CONFIG, TopicConfig.SEGMENT_MS_CONFIG);

  private TopicCreation() {}

  static void create(Admin admin, List<NewTopic> topics) {
    Map<String, KafkaFuture<Void>> creations = admin.createTopics(topics).values();
    for (NewTopic topic : topics) {
      try {
        KafkaClients.await(requireNonNull(creations.get(topic.name())));
      } catch (TopicExistsException raced) {
        // Another service was quicker.
      } catch (PolicyViolationException | InvalidConfigurationException refusal) {
        Map<String, String> modest = moreModest(topic.configs());
        if (modest.equals(topic.configs())) {
          throw failure(topic, refusal);
        }
        LOG.log(
            System.Logger.Level.WARNING,
            "Kafka refuses %s (%s), and is asked for it with %s"
                .formatted(topic.name(), refusal.getMessage(), modest));
        create(admin, List.of(topic.configs(modest)));
      } catch (ApiException refusal) {
        throw failure(topic, refusal);
      }
    }
  }

  private static Map<String, String> moreModest(Map<String, String> settings) {
    Map<String, String> modest = new TreeMap<>(settings);
    if (modest.containsKey(SIZE) && !COMMON_CAP.equals(modest.get(SIZE))) {
      modest.put(SIZE, COMMON_CAP);
    } else if (!modest.keySet().removeAll(TUNING)) {
      modest.remove(SIZE);
    }
    return modest;
  }

  private static KafkaException failure(NewTopic topic, ApiException cause) {
    return new KafkaException(
        "cannot create the topic %s: %s; create it yourself, with the settings %s"
            .formatted(topic.name(), cause.getMessage(), new TreeMap<>(topic.configs())),
        cause);
  }
}
