package io.yardmaster.orders.fleet;

import io.yardmaster.orders.store.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** One listener's place in a site's journal, and the events that it has asked for. */
public final class EventFeed {
  /** An event, and the position from which a stream would resume after it. */
  public record Numbered(SiteEvent event, long position) {}

  public static final List<String> KINDS =
      List.of(SiteEvent.ORDER, SiteEvent.VEHICLE, SiteEvent.INCIDENT, SiteEvent.MOVES);
  public static final Set<String> USUAL =
      Set.of(SiteEvent.ORDER, SiteEvent.VEHICLE, SiteEvent.INCIDENT);

  private final Set<String> wanted;
  private long position;

  public EventFeed(Set<String> wanted, long position) {
    this.wanted = wanted;
    this.position = position;
  }

  public long position() {
    return position;
  }

  /** Only the last of the events moves the position on, so resuming may repeat but never skips. */
  public List<Numbered> advance(List<Journal.Line> lines) {
    long before = position;
    List<SiteEvent> events = new ArrayList<>();
    List<SiteEvent> all = new ArrayList<>();
    for (Journal.Line line : lines) {
      if (line.position() != position + 1) {
        events.add(new SiteEvent("gap", Map.of("after", position)));
      }
      List<SiteEvent> inLine = SiteEvent.in(line);
      all.addAll(inLine);
      inLine.stream().filter(event -> wanted.contains(event.name())).forEach(events::add);
      position = line.position();
    }
    SiteEvent moves = wanted.contains(SiteEvent.MOVES) ? SiteEvent.movesIn(all) : null;
    if (moves != null) {
      events.add(moves);
    }
    return IntStream.range(0, events.size())
        .mapToObj(
            index -> new Numbered(events.get(index), index + 1 < events.size() ? before : position))
        .toList();
  }
}
