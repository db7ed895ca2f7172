package io.yardmaster.orders.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.Interventions;
import io.yardmaster.orders.book.OrderStatus;
import io.yardmaster.orders.store.Statuses;
import io.yardmaster.telemetry.OrderProbe;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A site's orders. */
@Path("/v1/sites/{site}/orders")
@Produces(MediaType.APPLICATION_JSON)
public class OrderResource {
  private static final int DEFAULT_PAGE = 100;
  private static final int MAX_PAGE = 1000;
  private static final String ASKED = "Asked for; the history will show the result";

  private final Admission admission;
  private final Body bodies;
  private final Statuses statuses;

  OrderResource(Admission admission, Body bodies, Statuses statuses) {
    this.admission = admission;
    this.bodies = bodies;
    this.statuses = statuses;
  }

  @POST
  @Blocking
  @Operation(summary = "Submit one order, or many that are taken whole or not at all")
  @RequestBody(
      content = {
        @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "NewOrders")),
        @Content(
            mediaType = "application/x-ndjson",
            schema = @Schema(implementation = String.class)),
        @Content(mediaType = "text/csv", schema = @Schema(implementation = String.class))
      })
  @APIResponse(
      responseCode = "202",
      description = "Durable. All but a single object is answered with an array",
      content = @Content(schema = @Schema(implementation = Intake.Taken.class)))
  public Uni<Response> submit(
      @RestPath String site, @RestHeader @Nullable String traceparent, InputStream body) {
    Submission submitted = bodies.orders(body);
    admission.requireServed(site);
    return admission
        .change(site, Intake.scope(submitted.orders()), submitted::takeInto)
        .invoke(taken -> taken.forEach(each -> OrderProbe.sentFrom(site, each.id(), traceparent)))
        .map(
            taken ->
                submitted.single()
                    ? accepted(site, taken.get(0))
                    : Response.accepted(taken).build());
  }

  private static Response accepted(String site, Intake.Taken taken) {
    String location = "/v1/sites/" + segment(site) + "/orders/" + segment(taken.id());
    return Response.accepted(taken).header("Location", location).build();
  }

  /** JAX-RS's own builder leaves semicolons, which its router then takes for parameters. */
  private static String segment(String id) {
    return URLEncoder.encode(id, UTF_8).replace("+", "%20");
  }

  @GET
  @Operation(summary = "List orders by arrival; pass a page's \"next\" as the cursor for more")
  public Uni<Statuses.Page> list(
      @RestPath String site,
      @RestQuery @Parameter(description = "A state, or several with commas between")
          @Nullable String state,
      @RestQuery
          @Parameter(description = "Part of the id, a node, a station or the vehicle, in any case")
          @Nullable String q,
      @RestQuery @Parameter(schema = @Schema(enumeration = {"oldest", "newest"}))
          @Nullable String sort,
      @RestQuery @Parameter(schema = @Schema(implementation = Integer.class))
          @Nullable String limit,
      @RestQuery @Nullable String cursor,
      UriInfo uri) {
    Parameters.requireOnly(uri, List.of("state", "q", "sort", "limit", "cursor"));
    return statuses.page(
        site,
        Parameters.orders(state, q, sort),
        Parameters.number("cursor", cursor, 0, Long.MAX_VALUE, 0),
        (int) Parameters.number("limit", limit, 1, MAX_PAGE, DEFAULT_PAGE));
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Read an order's status and history")
  public Uni<OrderStatus> status(@RestPath String site, @RestPath String id) {
    return statuses.order(site, id);
  }

  @PATCH
  @Path("/{id}")
  @Blocking
  @ResponseStatus(202)
  @Operation(summary = "Ask for a change to an order that has not begun")
  @RequestBody(
      content =
          @Content(
              mediaType = "application/merge-patch+json",
              schema = @Schema(ref = "OrderFields")))
  @APIResponseSchema(value = OrderStatus.class, responseCode = "202", responseDescription = ASKED)
  public Uni<OrderStatus> change(@RestPath String site, @RestPath String id, InputStream body) {
    JsonNode patch = bodies.json(body);
    return admission
        .raise(site, Interventions.scope(id, patch), book -> Interventions.change(book, id, patch))
        .chain(() -> statuses.order(site, id));
  }

  @DELETE
  @Path("/{id}")
  @ResponseStatus(202)
  @Operation(summary = "Ask to withdraw an order that has not begun")
  @APIResponseSchema(value = OrderStatus.class, responseCode = "202", responseDescription = ASKED)
  public Uni<OrderStatus> withdraw(@RestPath String site, @RestPath String id) {
    return admission
        .raise(site, Interventions.scope(id), book -> Interventions.withdraw(book, id))
        .chain(() -> statuses.order(site, id));
  }
}
