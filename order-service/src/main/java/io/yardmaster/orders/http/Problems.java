package io.yardmaster.orders.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import io.yardmaster.http.ProblemDocument;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.store.Unavailable;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Answers every failure with a {@link Problem}. */
@Singleton
public final class Problems {
  private static final Logger LOG = Logger.getLogger(Problems.class);
  private static final String RETRY_AFTER = "Retry-After";
  // Ahead of Quarkus's own limit, whose answer has no body.
  private static final int SIZE_FILTER_PRIORITY = 100;

  private final AtomicLong warnedIn = new AtomicLong();

  @ServerExceptionMapper
  public Response badInput(BadInputException fault) {
    return problem(400, fault.getMessage()).build();
  }

  @ServerExceptionMapper
  public Response refused(Refusal refusal) {
    int status =
        switch (refusal.kind()) {
          case UNKNOWN -> 404;
          case CONFLICT -> 409;
          case TOO_LARGE -> 413;
          case UNSUPPORTED -> 415;
          case UNSERVABLE -> 422;
          case BUSY -> 429;
        };
    return problem(status, refusal.getMessage())
        .header(RETRY_AFTER, refusal.kind() == Refusal.Kind.BUSY ? 1 : null)
        .build();
  }

  @ServerExceptionMapper
  public Response unavailable(Unavailable failure) {
    // An outage fails every request, and one line a second says as much.
    long second = Instant.now().getEpochSecond();
    if (warnedIn.getAndSet(second) != second) {
      LOG.warnf(
          "%s%s",
          failure.getMessage(), failure.getCause() == null ? "" : ": " + failure.getCause());
    }
    LOG.debug("Caused by", failure);
    return problem(503, failure.getMessage() + "; it is safe to send the request again")
        .header(RETRY_AFTER, 2)
        .build();
  }

  @ServerExceptionMapper
  public Response notRouted(WebApplicationException fault, UriInfo uri) {
    int status = fault.getResponse().getStatus();
    String detail =
        switch (status) {
          case 404 -> "there is nothing at " + Quote.of(uri.getPath()) + "; see /q/openapi";
          case 405 -> Quote.of(uri.getPath()) + " does not take this method; see /q/openapi";
          case 400 -> "a header of the request is malformed";
          default -> fault.getMessage();
        };
    return Response.fromResponse(fault.getResponse())
        .type(ProblemDocument.MEDIA_TYPE)
        .entity(ProblemDocument.of(status, detail).toString())
        .build();
  }

  @ServerExceptionMapper
  public Response unexpected(Exception failure) {
    LOG.error("A request failed", failure);
    return problem(500, "the request failed; the server's log has the cause").build();
  }

  /** A client that hangs up is no fault of the server's. HTTP/2 reports it as a bad argument. */
  @ServerExceptionMapper({IOException.class, IllegalArgumentException.class})
  public Response cutOff(Exception failure, RoutingContext context) {
    if (!(failure instanceof ClosedChannelException || context.response().closed())) {
      return unexpected(failure);
    }
    LOG.debug("A client has gone", failure);
    return Response.noContent().build();
  }

  void addSizeFilter(@Observes Filters filters) {
    filters.register(Problems::refuseIfTooLarge, SIZE_FILTER_PRIORITY);
  }

  private static void refuseIfTooLarge(RoutingContext context) {
    String length = context.request().getHeader(HttpHeaders.CONTENT_LENGTH);
    if (length == null || Long.parseLong(length) <= Body.MAX_BYTES) {
      context.next();
      return;
    }
    context.request().resume();
    context
        .response()
        .setStatusCode(413)
        .putHeader(HttpHeaders.CONTENT_TYPE, ProblemDocument.MEDIA_TYPE)
        .end(ProblemDocument.of(413, Body.TOO_LARGE).toString());
  }

  private static Response.ResponseBuilder problem(int status, @Nullable String detail) {
    return Response.status(status)
        .type(ProblemDocument.MEDIA_TYPE)
        .entity(ProblemDocument.of(status, detail).toString());
  }
}
