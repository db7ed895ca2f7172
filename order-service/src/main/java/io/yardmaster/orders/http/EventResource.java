package io.yardmaster.orders.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import io.yardmaster.model.internal.JsonText;
import io.yardmaster.orders.book.Summary;
import io.yardmaster.orders.fleet.EventFeed;
import io.yardmaster.orders.fleet.SiteEvent;
import io.yardmaster.orders.store.Journal;
import io.yardmaster.orders.store.Statuses;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.OutboundSseEvent;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Streams what happens on a site. It reads the journal, so it can resume on any replica. */
@Singleton
@Path("/v1/sites/{site}/events")
public class EventResource {
  private static final Logger LOG = Logger.getLogger(EventResource.class);
  private static final Duration POLL = Duration.ofMillis(100);
  // Proxies close a stream that stays silent.
  private static final int QUIET_POLLS_PER_COMMENT = 100;

  private final Journal journal;
  private final Statuses statuses;
  private final ObjectMapper json;
  private final Places streams = new Places(200, "event streams");
  private volatile boolean stopping;

  EventResource(Journal journal, Statuses statuses, ObjectMapper json) {
    this.journal = journal;
    this.statuses = statuses;
    this.json = json;
  }

  /** A graceful stop waits for open requests, and these listeners can go on elsewhere. */
  void endStreams(@Observes ShutdownDelayInitiatedEvent event) {
    stopping = true;
  }

  @GET
  @Blocking
  @Produces(MediaType.SERVER_SENT_EVENTS)
  @Operation(summary = "Follow a site's orders, vehicles and incidents as server-sent events")
  public Multi<OutboundSseEvent> events(
      @RestPath String site,
      @RestQuery
          @Parameter(
              description = "Some of order, vehicle, incident and moves, with commas between")
          @Nullable String only,
      @RestHeader("Last-Event-ID") @Nullable String lastEventId,
      RoutingContext context) {
    Set<String> named = Parameters.some("event", only, EventFeed.KINDS);
    long resumeAfter = Parameters.number("Last-Event-ID", lastEventId, 0, Long.MAX_VALUE, -1);
    streams.takeUntilAnswered(context);
    // Waited for here, since a failure inside the stream could no longer become a problem document.
    long end = journal.end(site).await().indefinitely();
    Summary summary = statuses.summary(site).await().indefinitely();
    long start = resumeAfter < 0 ? end : Math.min(end, resumeAfter);
    Cursor cursor =
        new Cursor(site, new EventFeed(named.isEmpty() ? EventFeed.USUAL : named, start));
    String first = event(new EventFeed.Numbered(new SiteEvent("summary", summary), start));
    return Multi.createBy()
        .concatenating()
        .streams(
            Multi.createFrom().item(first),
            Multi.createBy().repeating().uni(cursor::next).whilst(events -> !stopping))
        .onItem()
        .transformToUniAndConcatenate(events -> write(events, context.response()))
        .select()
        .first(isWritten -> isWritten)
        .onItem()
        .transformToIterable(isWritten -> List.<OutboundSseEvent>of())
        .onFailure()
        .invoke(failure -> LOG.warnf("An event stream ends: %s", failure))
        .onFailure()
        .recoverWithCompletion();
  }

  /**
   * Gives false if the listener has gone. Quarkus could write the events too, but it answers a
   * failed write by resetting the connection from within that write, which frees a buffer twice.
   */
  private static Uni<Boolean> write(String events, HttpServerResponse response) {
    if (events.isEmpty()) {
      return Uni.createFrom().item(!response.closed());
    }
    return Uni.createFrom()
        .completionStage(() -> response.write(events).toCompletionStage())
        .replaceWith(true)
        .onFailure()
        // Ending the stream is a write too, and must not happen within the one that fails.
        .recoverWithUni(Uni.createFrom().item(false).onItem().delayIt().by(POLL));
  }

  /** Polls for one listener. It asks for more only when the listener has kept up. */
  private final class Cursor {
    private final String site;
    private final EventFeed feed;
    private boolean behind;
    private int quietPolls;

    Cursor(String site, EventFeed feed) {
      this.site = site;
      this.feed = feed;
    }

    Uni<String> next() {
      Uni<Void> now = Uni.createFrom().voidItem();
      return (behind ? now : now.onItem().delayIt().by(POLL))
          .chain(() -> journal.linesAfter(site, feed.position()))
          .map(this::advance);
    }

    private String advance(List<Journal.Line> lines) {
      behind = lines.size() == Journal.PAGE;
      String out =
          feed.advance(lines).stream().map(EventResource.this::event).collect(Collectors.joining());
      quietPolls = out.isEmpty() ? quietPolls + 1 : 0;
      return quietPolls % QUIET_POLLS_PER_COMMENT == QUIET_POLLS_PER_COMMENT - 1
          ? ":quiet\n\n"
          : out;
    }
  }

  private String event(EventFeed.Numbered numbered) {
    try {
      String data = JsonText.escapeLoneSurrogates(json.writeValueAsString(numbered.event().data()));
      return "id:"
          + numbered.position()
          + "\nevent:"
          + numbered.event().name()
          + "\ndata:"
          + data
          + "\n\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
