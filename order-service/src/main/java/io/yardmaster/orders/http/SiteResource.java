package io.yardmaster.orders.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.orders.Settings;
import io.yardmaster.orders.book.Interventions;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.book.Summary;
import io.yardmaster.orders.internal.SiteFaults;
import io.yardmaster.orders.store.Figures;
import io.yardmaster.orders.store.Statuses;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Sites as wholes. */
@Path("/v1/sites")
@Produces(MediaType.APPLICATION_JSON)
public class SiteResource {
  /** The ids of the registered sites, sorted. */
  public record Sites(List<String> sites) {}

  private static final String CLOCK = "clock";

  private static final String SOURCE = "source";
  private static final int LONGEST_STEP = 86_400;
  private static final int MOST_POINTS = 1000;

  private final Admission admission;
  private final Body bodies;
  private final Statuses statuses;
  private final Figures figures;
  private final SiteFaults faults;
  private final double speed;

  SiteResource(
      Admission admission,
      Body bodies,
      Statuses statuses,
      Figures figures,
      SiteFaults faults,
      Settings settings) {
    this.admission = admission;
    this.bodies = bodies;
    this.statuses = statuses;
    this.figures = figures;
    this.faults = faults;
    speed = settings.speed();
  }

  @GET
  @Operation(summary = "List the sites")
  public Uni<Sites> list() {
    return statuses.sites().map(Sites::new);
  }

  @PUT
  @Path("/{site}")
  @Blocking
  @Operation(summary = "Register a site from a layout in any format, and start its clock")
  @RequestBody(
      description = "A native site, LIF, openTCS XML, Open-RMF YAML, or a grid or MovingAI map",
      content = {
        @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Site")),
        @Content(mediaType = MediaType.WILDCARD, schema = @Schema(implementation = String.class))
      })
  @APIResponse(responseCode = "201", description = "Registered")
  @APIResponse(responseCode = "200", description = "The same site was registered before")
  public Uni<Response> register(@RestPath String site, InputStream body) {
    var file = SiteFile.layout(withoutReadOnlyFields(bodies.text(body)));
    Site given = file.site().withId(Ids.check("the site's id", site));
    return admission
        .register(given, speed)
        .call(() -> statuses.layout(site).invoke(stored -> stored.requireSame(given)))
        .chain(
            isNew ->
                read(site)
                    .invoke(
                        json ->
                            json.putObject(SOURCE)
                                .put("format", file.format())
                                .putPOJO("ignored", file.ignored())
                                .putPOJO("places", file.places()))
                    .map(json -> Response.status(isNew ? 201 : 200).entity(json).build()));
  }

  /** What was given as an answer can be put again. */
  private static InputText withoutReadOnlyFields(InputText text) {
    if (Json.begins(text.content())
        && text.content().contains('"' + CLOCK + '"')
        && text.parse(Json::parse) instanceof ObjectNode json
        && json.has(CLOCK)) {
      return new InputText(
          text.name(), json.remove(List.of(CLOCK, SOURCE)).toString(), text.usedCodePage());
    }
    return text;
  }

  @GET
  @Path("/{site}")
  @Operation(summary = "Read a site with its vehicles of today, and its clock")
  @APIResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "Site")))
  public Uni<ObjectNode> read(@RestPath String site) {
    return statuses
        .layout(site)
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
  @Path("/{site}/health")
  @Operation(summary = "Tell whether a service has failed for the site, and why")
  @APIResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "SiteHealth")))
  public Uni<ObjectNode> health(@RestPath String site) {
    return statuses.layout(site).map(known -> healthOf(faults.of(site)));
  }

  private static ObjectNode healthOf(List<SiteFaults.Notice> notices) {
    ObjectNode json = Json.object().put("status", notices.isEmpty() ? "ok" : "failed");
    ArrayNode listed = json.putArray("faults");
    for (SiteFaults.Notice notice : notices) {
      listed
          .addObject()
          .put("service", notice.fault().service())
          .put("cause", notice.fault().cause())
          .put("time", notice.time().toString());
    }
    return json;
  }

  @GET
  @Path("/{site}/summary")
  @Operation(summary = "Count the orders in each state, and give the run's figures")
  public Uni<Summary> summary(@RestPath String site) {
    return statuses.summary(site);
  }

  @GET
  @Path("/{site}/figures")
  @Operation(summary = "Give throughput, lateness and service time over the latest steps of time")
  public Uni<Figures.Series> figures(
      @RestPath String site,
      @RestQuery @Parameter(schema = @Schema(implementation = Integer.class)) @Nullable String step,
      @RestQuery @Parameter(schema = @Schema(implementation = Integer.class))
          @Nullable String points,
      UriInfo uri) {
    Parameters.requireOnly(uri, List.of("step", "points"));
    int seconds = (int) Parameters.number("step", step, Figures.PERIOD_SECONDS, LONGEST_STEP, 60);
    if (seconds % Figures.PERIOD_SECONDS != 0) {
      throw new BadInputException(
          "\"step\" must be a multiple of " + Figures.PERIOD_SECONDS + ", but is " + seconds);
    }
    return figures.series(
        site, seconds, (int) Parameters.number("points", points, 1, MOST_POINTS, 60));
  }

  @POST
  @Path("/{site}/incidents")
  @Blocking
  @ResponseStatus(202)
  @Operation(summary = "Raise an incident, now or at a later time")
  @RequestBody(
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "NewIncident")))
  @APIResponse(responseCode = "202", description = "Stored; the answer shows its time")
  public Uni<Incident> raise(@RestPath String site, InputStream body) {
    JsonNode json = bodies.json(body);
    return admission.change(
        site, Interventions.scope(json), book -> Interventions.raise(book, json));
  }
}
