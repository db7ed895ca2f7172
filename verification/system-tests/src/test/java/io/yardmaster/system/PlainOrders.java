package io.yardmaster.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What changes and withdrawals should do to visits that no vehicle has begun, written plainly. */
final class PlainOrders {
  private final Map<String, ObjectNode> orders = new TreeMap<>();
  private final Map<String, String> ended = new HashMap<>();

  void add(ObjectNode order) {
    orders.put(order.get("id").asText(), order);
  }

  Set<String> ids() {
    return orders.keySet();
  }

  JsonNode order(String id) {
    return orders.get(id);
  }

  /** Once the vehicles have done all that they can. */
  String finalState(String id) {
    return ended.getOrDefault(id, "delivered");
  }

  List<String> after(String id) {
    return orders.get(id).path("after").valueStream().map(JsonNode::asText).toList();
  }

  /** Whether it is granted. */
  boolean withdraw(String id) {
    boolean granted = ended.putIfAbsent(id, "withdrawn") == null;
    failFollowers();
    return granted;
  }

  /** Whether it is granted. */
  boolean change(String id, JsonNode patch) {
    ObjectNode before = orders.put(id, merged(orders.get(id).deepCopy(), patch));
    JsonNode visit = orders.get(id).get("visit");
    if (ended.containsKey(id)
        || visit.path("earliest").asDouble() > visit.path("latest").asDouble(Double.MAX_VALUE)
        || waitsFor(id, id)) {
      orders.put(id, before);
      return false;
    }
    failFollowers();
    return true;
  }

  private static ObjectNode merged(ObjectNode target, JsonNode patch) {
    patch.forEachEntry(
        (name, value) -> {
          if (value.isNull()) {
            target.remove(name);
          } else {
            target.set(
                name, value.isObject() ? merged(target.withObjectProperty(name), value) : value);
          }
        });
    return target;
  }

  private boolean waitsFor(String id, String other) {
    return !ended.containsKey(id)
        && after(id).stream()
            .anyMatch(earlier -> earlier.equals(other) || waitsFor(earlier, other));
  }

  private void failFollowers() {
    for (String id : ids()) {
      if (!ended.containsKey(id) && after(id).stream().anyMatch(ended::containsKey)) {
        ended.put(id, "failed");
        failFollowers();
      }
    }
  }
}
