package io.yardmaster.orders.book;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.Sha256;
import io.yardmaster.model.order.Incident;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Enough of an incident to tell its repeat from another with its id. Its components are its stored
 * format.
 *
 * @param digest of its JSON without the id, whatever the sequence of fields and form of numbers
 */
record Raised(String digest, double at, @Nullable String author) {
  // They are stored with the site's totals, which every change reads and writes.
  static final int REMEMBERED = 200;
  private static final int DIGEST_LENGTH = 16;

  static void remember(Incident incident, JsonNode json, SiteRun run) {
    Incident.Origin origin = requireNonNull(incident.origin());
    run.raised.put(origin.id(), new Raised(digestOf(json, "id"), incident.at(), origin.author()));
    if (run.raised.size() > REMEMBERED) {
      run.raised.remove(run.raised.keySet().iterator().next());
    }
  }

  /** A repeat of one that was for now may state the time that the answer showed. */
  boolean isRepeatedBy(JsonNode json) {
    return digest.equals(digestOf(json, "id"))
        || (json.path("at").asDouble(-1) == at && digest.equals(digestOf(json, "id", "at")));
  }

  private static String digestOf(JsonNode json, String... ignored) {
    ObjectNode fields = json.<ObjectNode>deepCopy().remove(List.of(ignored)).removeNulls();
    return Sha256.of(canonical(fields).toString()).substring(0, DIGEST_LENGTH);
  }

  private static Object canonical(JsonNode value) {
    if (value.isObject()) {
      Map<String, Object> sorted = new TreeMap<>();
      value.forEachEntry((name, field) -> sorted.put(name, canonical(field)));
      return sorted;
    } else if (value.isArray()) {
      return value.valueStream().map(Raised::canonical).toList();
    }
    return value.isNumber() ? (Object) value.asDouble() : value;
  }
}
