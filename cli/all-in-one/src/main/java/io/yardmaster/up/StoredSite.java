package io.yardmaster.up;

import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.site.Site;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Where an earlier run left a site.
 *
 * @param entries the length of its log
 * @param endedAt the last time that the log or the fleet spoke of
 */
record StoredSite(Site site, long entries, double endedAt) {
  /** Reads the topics while no service is running. */
  static Map<String, StoredSite> allIn(Map<String, Object> kafka) {
    Map<String, Message.Progress> first = new HashMap<>();
    Map<String, Message.Progress> last = new HashMap<>();
    Map<String, Message.Reports> reports = new HashMap<>();
    readEnds(kafka, Topic.PROGRESS, Message.Progress.class, first, last);
    readEnds(kafka, Topic.REPORTS, Message.Reports.class, new HashMap<>(), reports);
    Map<String, StoredSite> sites = new TreeMap<>();
    first.forEach(
        (id, opening) -> {
          if (opening.facts().get(0) instanceof Fact.SiteOpened opened) {
            Message.Progress end = requireNonNull(last.get(id));
            double endedAt =
                Stream.ofNullable(reports.get(id))
                    .flatMap(batch -> batch.reports().stream())
                    .mapToDouble(Report::at)
                    .reduce(end.at(), Math::max);
            sites.put(id, new StoredSite(opened.site(), end.sequence(), endedAt));
          }
        });
    return sites;
  }

  /** Finds each site's first and last message of a kind, and parses none between them. */
  private static <M extends Message> void readEnds(
      Map<String, Object> kafka,
      Topic topic,
      Class<M> kind,
      Map<String, M> first,
      Map<String, M> last) {
    Map<String, byte[]> latest = new HashMap<>();
    StoredRecords.read(
        kafka,
        Topics.name(topic),
        record -> {
          if (record.key() != null && Wire.startsAs(kind, record.value())) {
            first.computeIfAbsent(record.key(), site -> kind.cast(Wire.decode(record.value())));
            latest.put(record.key(), record.value());
          }
        });
    latest.forEach((site, value) -> last.put(site, kind.cast(Wire.decode(value))));
  }
}
