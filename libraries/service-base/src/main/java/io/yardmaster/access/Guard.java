package io.yardmaster.access;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import io.yardmaster.access.internal.CallerName;
import io.yardmaster.http.ProblemDocument;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Stands before every route. It goes by the method alone, so a new route is guarded without being
 * named here: reading takes a viewer, and all else an operator.
 */
final class Guard implements Handler<RoutingContext> {
  // Health, and the dashboard's files, which hold no data. It is matched against the path as it was
  // sent, and admits no escape or dot segment that a router could turn into another path.
  private static final Pattern OPEN =
      Pattern.compile(
          "/|/index\\.html|/favicon\\.\\w+|/ui(/\\w[\\w.-]*){1,8}|/q/health(/(live|ready|started|well))?");
  private static final String WHO_AM_I = "/v1/me";
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
              + " font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none';"
              + " frame-ancestors 'none'",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin",
          "X-Content-Type-Options",
          "nosniff");

  private final Credentials credentials;
  private final @Nullable LocalOnly localOnly;

  Guard(Credentials credentials, @Nullable LocalOnly localOnly) {
    this.credentials = credentials;
    this.localOnly = localOnly;
  }

  @Override
  public void handle(RoutingContext context) {
    HttpServerRequest request = context.request();
    context.response().headers().addAll(HEADERS);
    Optional<Denial> objection =
        localOnly == null ? Optional.empty() : localOnly.objection(request);
    if (objection.isPresent()) {
      refuse(context, objection.get());
    } else if (reads(request) && OPEN.matcher(request.path()).matches()) {
      context.next();
    } else {
      // Quarkus holds the body back until a route asks for it, so the answer may come later.
      Future.fromCompletionStage(
              credentials.identify(request.getHeader(HttpHeaders.AUTHORIZATION)),
              context.vertx().getOrCreateContext())
          .onComplete(caller -> admit(context, caller), fault -> fail(context, fault));
    }
  }

  private static boolean reads(HttpServerRequest request) {
    return HttpMethod.GET.equals(request.method()) || HttpMethod.HEAD.equals(request.method());
  }

  private static void admit(RoutingContext context, Caller caller) {
    Role needed = reads(context.request()) ? Role.VIEWER : Role.OPERATOR;
    if (!caller.role().includes(needed)) {
      refuse(context, Denial.forbidden("this needs the role " + needed.label()));
    } else if (needed == Role.VIEWER && WHO_AM_I.equals(context.request().path())) {
      context
          .response()
          .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
          .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
          .end(
              JsonObject.of(
                      "role", caller.role().label(), "authentication", caller.authentication())
                  .encode());
    } else {
      if (caller.expiry() != null) {
        cutStreamAt(caller.expiry(), context);
      }
      CallerName.attach(caller.name(), context);
      context.next();
    }
  }

  /** An event stream has no end of its own, and would outlive the token that opened it. */
  private static void cutStreamAt(Instant expiry, RoutingContext context) {
    HttpServerResponse response = context.response();
    context.addHeadersEndHandler(
        headersEnd -> {
          String type = response.headers().get(HttpHeaders.CONTENT_TYPE);
          if (type != null && type.startsWith("text/event-stream")) {
            long seconds = Math.max(0, Duration.between(Instant.now(), expiry).toSeconds()) + 1;
            long timer = context.vertx().setTimer(1000 * seconds, due -> response.reset());
            context.addEndHandler(end -> context.vertx().cancelTimer(timer));
          }
        });
  }

  private static void fail(RoutingContext context, Throwable fault) {
    Throwable cause = fault instanceof CompletionException ? fault.getCause() : fault;
    if (cause instanceof Denial denial) {
      refuse(context, denial);
    } else {
      context.fail(fault);
    }
  }

  private static void refuse(RoutingContext context, Denial denial) {
    refuse(context, denial.status(), denial.getMessage());
  }

  static void refuse(RoutingContext context, int status, @Nullable String detail) {
    HttpServerResponse response = context.response().setStatusCode(status);
    HEADERS.forEach(response::putHeader);
    if (status == 401) {
      response.putHeader("WWW-Authenticate", "Bearer realm=\"yardmaster\"");
    } else if (status == 503) {
      response.putHeader(HttpHeaders.RETRY_AFTER, "2");
    }
    // A client that is still sending the body would not read the answer.
    context.request().resume();
    response
        .putHeader(HttpHeaders.CONTENT_TYPE, ProblemDocument.MEDIA_TYPE)
        .end(ProblemDocument.of(status, detail).toString());
  }
}
