package io.yardmaster.orders.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.book.Summary;
import io.yardmaster.orders.fleet.SiteEvent;
import io.yardmaster.orders.store.Journal;
import io.yardmaster.orders.store.Statuses;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Streams what happens on a site. It reads the journal, so it can resume on any replica. */
@Path("/v1/sites/{site}/events")
public class EventResource {
  private static final Logger LOG = Logger.getLogger(EventResource.class);
  private static final Duration POLL = Duration.ofMillis(100);
  // Proxies close a stream that stays silent.
  private static final int QUIET_POLLS_PER_COMMENT = 100;

  private final Journal journal;
  private final Statuses statuses;
  private final Sse sse;
  private final ObjectMapper json;

  EventResource(Journal journal, Statuses statuses, Sse sse, ObjectMapper json) {
    this.journal = journal;
    this.statuses = statuses;
    this.sse = sse;
    this.json = json;
  }

  @GET
  @Blocking
  @Produces(MediaType.SERVER_SENT_EVENTS)
  @Operation(summary = "Follow a site's orders, vehicles and incidents as server-sent events")
  public Multi<OutboundSseEvent> events(
      @RestPath String site, @RestHeader("Last-Event-ID") @Nullable String lastEventId) {
    long resumeAfter = Parameters.number("Last-Event-ID", lastEventId, 0, Long.MAX_VALUE, -1);
    // Waited for here, since a failure inside the stream could no longer become a problem document.
    long end = journal.end(site).await().indefinitely();
    Summary summary = statuses.summary(site).await().indefinitely();
    long start = resumeAfter < 0 ? end : Math.min(end, resumeAfter);
    Cursor cursor = new Cursor(site, start);
    return Multi.createBy()
        .concatenating()
        .streams(
            Multi.createFrom().item(event(new SiteEvent("summary", summary), start)),
            Multi.createBy()
                .repeating()
                .uni(cursor::next)
                .indefinitely()
                .onItem()
                .transformToIterable(events -> events))
        .onFailure()
        .invoke(failure -> LOG.warnf("An event stream ends: %s", failure))
        .onFailure()
        .recoverWithCompletion();
  }

  /** One listener's place in the journal. It asks for more only when the listener has kept up. */
  private final class Cursor {
    private final String site;
    private long position;
    private int quietPolls;

    Cursor(String site, long position) {
      this.site = site;
      this.position = position;
    }

    Uni<List<OutboundSseEvent>> next() {
      return Uni.createFrom()
          .voidItem()
          .onItem()
          .delayIt()
          .by(POLL)
          .chain(() -> journal.newsAfter(site, position))
          .map(this::advance);
    }

    private List<OutboundSseEvent> advance(List<Journal.Line> lines) {
      List<OutboundSseEvent> out = new ArrayList<>();
      for (Journal.Line line : lines) {
        for (Iterator<SiteEvent> events = SiteEvent.in(line).iterator(); events.hasNext(); ) {
          SiteEvent event = events.next();
          // Only a line's last event moves the id on, so resuming may repeat but never skips.
          out.add(event(event, events.hasNext() ? position : line.position()));
        }
        position = line.position();
      }
      quietPolls = out.isEmpty() ? quietPolls + 1 : 0;
      if (quietPolls % QUIET_POLLS_PER_COMMENT == QUIET_POLLS_PER_COMMENT - 1) {
        out.add(sse.newEventBuilder().comment("quiet").build());
      }
      return out;
    }
  }

  private OutboundSseEvent event(SiteEvent event, long position) {
    try {
      return sse.newEventBuilder()
          .id(String.valueOf(position))
          .name(event.name())
          .data(json.writeValueAsString(event.data()))
          .build();
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
