package io.yardmaster.orders.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.SiteValidator;
import io.yardmaster.orders.Settings;
import io.yardmaster.orders.book.Interventions;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.book.Summary;
import io.yardmaster.orders.store.Layouts;
import io.yardmaster.orders.store.OrderBooks;
import io.yardmaster.orders.store.Statuses;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** A site as a whole. */
@Path("/v1/sites/{site}")
@Produces(MediaType.APPLICATION_JSON)
public class SiteResource {
  private static final String CLOCK = "clock";

  private final OrderBooks books;
  private final Layouts layouts;
  private final Statuses statuses;
  private final double speed;

  SiteResource(OrderBooks books, Layouts layouts, Statuses statuses, Settings settings) {
    this.books = books;
    this.layouts = layouts;
    this.statuses = statuses;
    speed = settings.speed();
  }

  @PUT
  @Blocking
  @Operation(summary = "Register a site, and start its clock")
  @RequestBody(
      content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Site")))
  @APIResponse(responseCode = "201", description = "Registered")
  @APIResponse(responseCode = "200", description = "The same site was registered before")
  public Uni<Response> register(@RestPath String site, InputStream body) {
    Site layout = parse(Body.text(body)).withId(Ids.check("the site's id", site));
    return books
        .register(layout, speed)
        .chain(
            isNew ->
                read(site).map(json -> Response.status(isNew ? 201 : 200).entity(json).build()));
  }

  /** What {@link #read} gave can be put again, with its clock. */
  private static Site parse(InputText text) {
    if (!Json.begins(text.content())) {
      return SiteFile.read(text);
    }
    Site site = SiteJson.read(text.parse(Json::parse), List.of(CLOCK), List.of());
    SiteValidator.validate(site);
    return site;
  }

  @GET
  @Operation(summary = "Read a site and its clock")
  @APIResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "Site")))
  public Uni<ObjectNode> read(@RestPath String site) {
    return layouts
        .of(site)
        .chain(
            layout ->
                statuses
                    .run(site)
                    .emitOn(Infrastructure.getDefaultWorkerPool())
                    .map(run -> withClock(layout.site(), run)));
  }

  private static ObjectNode withClock(Site site, SiteRun run) {
    ObjectNode json = SiteJson.toJson(site);
    long now = System.currentTimeMillis();
    json.putObject(CLOCK)
        .put("seconds", run.timeAt(now))
        .put("time", Instant.ofEpochMilli(now).toString())
        .put("speed", run.clock().speed());
    return json;
  }

  @GET
  @Path("/summary")
  @Operation(summary = "Count the orders in each state, and give the run's figures")
  public Uni<Summary> summary(@RestPath String site) {
    return statuses.summary(site);
  }

  @POST
  @Path("/incidents")
  @Blocking
  @ResponseStatus(202)
  @Operation(summary = "Raise an incident, now or at a later time")
  @RequestBody(
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "NewIncident")))
  @APIResponse(responseCode = "202", description = "Stored; the answer shows its time")
  public Uni<Incident> raise(@RestPath String site, InputStream body) {
    JsonNode json = Body.json(body);
    return books.change(site, Interventions.scope(json), book -> Interventions.raise(book, json));
  }
}
