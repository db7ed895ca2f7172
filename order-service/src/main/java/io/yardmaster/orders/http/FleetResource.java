package io.yardmaster.orders.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import io.yardmaster.orders.fleet.FleetView;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.store.Traces;
import io.yardmaster.path.RouteQuery;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Where a site's vehicles have been, and may go. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
public class FleetResource {
  private static final String JSON_LINES = "application/x-ndjson";

  private final Fleets fleets;
  private final Traces traces;
  private final Places downloads = new Places(8, "traces");

  FleetResource(Fleets fleets, Traces traces) {
    this.traces = traces;
    this.fleets = fleets;
  }

  @GET
  @Path("/{site}/reservations")
  @Operation(summary = "Read the reservation table and the closed lanes")
  public FleetView.Reservations reservations(
      @RestPath String site, @RestQuery @Nullable String vehicle, UriInfo uri) {
    Parameters.requireOnly(uri, List.of("vehicle"));
    return fleets.reservations(site, vehicle);
  }

  @GET
  @Path("/{site}/routes")
  @Operation(summary = "Find the shortest way between two nodes over open lanes")
  public RouteQuery route(
      @RestPath String site, @RestQuery @Nullable String from, @RestQuery @Nullable String to) {
    return fleets.route(site, Parameters.required("from", from), Parameters.required("to", to));
  }

  @GET
  @Path("/{site}/trace")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "Read what really happened, as JSON Lines")
  @APIResponse(responseCode = "200", content = @Content(mediaType = JSON_LINES))
  public Response trace(@RestPath String site, RoutingContext context) {
    downloads.takeUntilAnswered(context);
    Traces.Moment trace = traces.now(site);
    StreamingOutput lines =
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
          trace.writeTo(out);
          out.flush();
        };
    return Response.ok(lines, JSON_LINES).build();
  }
}
