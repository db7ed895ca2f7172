package io.yardmaster.host;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;

/**
 * Shares partitions evenly among the replicas of a service, and moves as few as it can. One replica
 * gets the same partition of every topic, and so all that concerns a site. Kafka's own assignors do
 * only the one or the other.
 *
 * <p>While topics grow one by one, only the partitions that all of them have are dealt.
 *
 * <p>A partition that must move is first dealt to nobody. Its owner then stops its sites and joins
 * again, and the second deal gives it to another.
 */
@RegisterForReflection
public final class PartitionDealer implements ConsumerPartitionAssignor {
  /** Replicas of different releases can form a group only if they agree on this. */
  @Override
  public String name() {
    return "yardmaster-sites";
  }

  @Override
  public List<RebalanceProtocol> supportedProtocols() {
    return List.of(RebalanceProtocol.COOPERATIVE);
  }

  @Override
  public GroupAssignment assign(Cluster cluster, GroupSubscription group) {
    Map<String, Subscription> members = group.groupSubscription();
    int partitions =
        members.values().stream()
            .flatMap(member -> member.topics().stream())
            .mapToInt(topic -> Objects.requireNonNullElse(cluster.partitionCountForTopic(topic), 0))
            .min()
            .orElse(0);
    Map<String, Set<Integer>> owned = new TreeMap<>();
    members.forEach(
        (id, member) ->
            owned.put(
                id,
                Set.copyOf(
                    member.ownedPartitions().stream().map(TopicPartition::partition).toList())));
    Map<String, List<Integer>> hands = deal(partitions, owned);
    Map<String, Assignment> assignments = new HashMap<>();
    members.forEach(
        (id, member) ->
            assignments.put(id, inAll(member.topics(), hands.getOrDefault(id, List.of()))));
    return new GroupAssignment(assignments);
  }

  /** A partition that several members claim goes to none of them, and so is dealt next time. */
  static Map<String, List<Integer>> deal(int partitions, Map<String, Set<Integer>> owned) {
    int[] claims = new int[partitions];
    owned.values().stream()
        .flatMap(Set::stream)
        .filter(partition -> partition < partitions)
        .forEach(partition -> claims[partition]++);
    var free = IntStream.range(0, partitions).filter(each -> claims[each] == 0).iterator();
    // The larger shares go to those that have the most already.
    var members = new ArrayList<>(owned.entrySet());
    members.sort(Comparator.comparingInt(member -> -member.getValue().size()));
    Map<String, List<Integer>> hands = new HashMap<>();
    for (var member : members) {
      int share =
          partitions / members.size() + (hands.size() < partitions % members.size() ? 1 : 0);
      List<Integer> hand = new ArrayList<>();
      for (int partition : new TreeSet<>(member.getValue())) {
        if (hand.size() < share && partition < partitions && claims[partition] == 1) {
          hand.add(partition);
        }
      }
      while (hand.size() < share && free.hasNext()) {
        hand.add(free.next());
      }
      hands.put(member.getKey(), hand);
    }
    return hands;
  }

  private static Assignment inAll(List<String> topics, List<Integer> partitions) {
    return new Assignment(
        topics.stream()
            .flatMap(topic -> partitions.stream().map(each -> new TopicPartition(topic, each)))
            .toList());
  }
}
