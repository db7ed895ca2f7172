package io.yardmaster.path.service;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.annotations.RegisterForReflection;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.SiteStatus;
import io.yardmaster.http.ProblemDocument;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.path.PathEngine;
import io.yardmaster.path.RouteQuery;
import io.yardmaster.path.state.SiteState;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import java.time.Duration;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Route queries, answered from the path engine's own view of which lanes are open. */
@RegisterForReflection(targets = RouteQuery.class, registerFullHierarchy = true)
@Path("/v1/paths/{site}")
public final class PathResource {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final EngineHost<PathEngine> host;

  /** Taken on the site's thread, so that the search can run on another. */
  private record Layout(SiteGraph graph, BitSet closedLinks) {}

  PathResource(EngineHost<PathEngine> host) {
    this.host = host;
  }

  @GET
  public Uni<Response> shortest(
      @PathParam("site") String site,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to) {
    if (from == null || to == null) {
      return Uni.createFrom().item(problem(Status.BAD_REQUEST, "give the nodes from and to"));
    }
    if (host.isReady() && !host.sites().containsKey(site)) {
      return Uni.createFrom().item(unknown(site));
    }
    if (host.sites().get(site) == SiteStatus.FAILED) {
      return Uni.createFrom()
          .item(unavailable("the site has failed; see /v1/sites/" + site + "/health"));
    }
    var answer = host.ask(site, PathResource::layout);
    if (answer.isEmpty()) {
      return Uni.createFrom().item(notRunning());
    }
    return Uni.createFrom()
        .completionStage(answer.get())
        .emitOn(Infrastructure.getDefaultWorkerPool())
        .map(layout -> layout.map(open -> search(open, from, to)).orElseGet(() -> unknown(site)))
        .ifNoItem()
        .after(PATIENCE)
        .recoverWithItem(PathResource::notRunning);
  }

  private static Optional<Layout> layout(PathEngine engine, double now) {
    if (!engine.replica().isOpen()) {
      return Optional.empty();
    }
    SiteState state = engine.replica().state();
    return Optional.of(new Layout(state.graph(), state.disruptions().closedLinks(now)));
  }

  private static Response search(Layout layout, String from, String to) {
    try {
      return RouteQuery.shortest(layout.graph(), layout.closedLinks()::get, from, to)
          .map(route -> Response.ok(route, MediaType.APPLICATION_JSON).build())
          .orElseGet(
              () -> problem(Status.NOT_FOUND, "no open way leads from " + from + " to " + to));
    } catch (BadInputException e) {
      return problem(Status.BAD_REQUEST, requireNonNull(e.getMessage()));
    }
  }

  private static Response unknown(String site) {
    return problem(Status.NOT_FOUND, "this service hosts no site \"" + site + "\"");
  }

  private static Response notRunning() {
    return unavailable("the site is not running yet; try again");
  }

  private static Response unavailable(String detail) {
    return Response.fromResponse(problem(Status.SERVICE_UNAVAILABLE, detail))
        .header(HttpHeaders.RETRY_AFTER, 2)
        .build();
  }

  private static Response problem(Status status, String detail) {
    return Response.status(status)
        .type(ProblemDocument.MEDIA_TYPE)
        .entity(ProblemDocument.of(status.getStatusCode(), detail).toString())
        .build();
  }
}
