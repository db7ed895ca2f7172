package io.yardmaster.tactical.service;

import io.yardmaster.http.ProblemDocument;
import io.yardmaster.http.QueryParameters;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import io.yardmaster.tactical.batch.Solver;
import io.yardmaster.tactical.service.PlanStatus.State;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Batch plans. Any replica answers for any plan. Each method blocks, on a worker thread. */
@Path("/v1/plans")
@Produces(MediaType.APPLICATION_JSON)
public class PlanResource {
  private static final int MAX_BODY_BYTES = 16 << 20;
  private static final Range TIME_LIMIT = new Range(0, 3600);
  private static final Range SEED = new Range(-1e15, 1e15);

  /** How long a note that is durable may take to reach this replica's board. */
  private static final Duration OWN_NOTE = Duration.ofSeconds(10);

  private static final Duration OTHERS_NOTE = Duration.ofMillis(500);

  private final PlanReplica replica;
  private final Advice advice;

  PlanResource(BatchHosting hosting, Advice advice) {
    this.advice = advice;
    replica = hosting.replica;
  }

  @POST
  @Operation(summary = "Submit a batch problem: native JSON, or a Cordeau or Li & Lim file")
  @RequestBody(
      content = {
        @Content(
            mediaType = MediaType.APPLICATION_JSON,
            schema = @Schema(type = SchemaType.OBJECT)),
        @Content(mediaType = MediaType.TEXT_PLAIN, schema = @Schema(type = SchemaType.STRING))
      })
  @APIResponse(responseCode = "202", description = "Durable; the Location header names the plan")
  public Response submit(
      @RestQuery @Nullable String solver,
      @RestQuery @Nullable String timeLimit,
      @RestQuery @Nullable String seed,
      UriInfo uri,
      @Nullable InputStream body)
      throws IOException, InterruptedException {
    QueryParameters.requireOnly(
        uri.getQueryParameters().keySet(), List.of("solver", "timeLimit", "seed"));
    Solver chosen = solver == null ? Solver.DEFAULT : Solver.named(solver);
    advice.checkAvailable(chosen);
    double seconds = number("timeLimit", timeLimit, TIME_LIMIT, chosen.usualSeconds());
    long firstSeed = (long) number("seed", seed, SEED, 0);
    InputText text = read(body);
    Problem problem = ProblemFile.read(text);
    chosen.checkSizeOf(problem);
    String id = UUID.randomUUID().toString();
    PlanNote.Submitted request =
        new PlanNote.Submitted(
            id, text.content(), problem.orders().size(), chosen.label(), seconds, firstSeed);
    if (!board().hasRoomFor(request)) {
      throw new Refused(
          429,
          "the queue of plans is full, at %d plans or %d MiB; wait for one, or cancel one"
              .formatted(PlanBoard.MAX_OPEN, PlanBoard.MAX_BYTES >> 20));
    }
    replica.send(List.of(PlanReplica.record(request)));
    board().await(id, state -> true, OWN_NOTE);
    PlanStatus status =
        Objects.requireNonNullElse(
            board().status(id, PlanReplica.now()),
            new PlanStatus(request, State.QUEUED, List.of(), null, null));
    return Response.accepted(status.toJson()).header("Location", "/v1/plans/" + id).build();
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Read a plan's state, and its best routes so far")
  public Response status(@RestPath String id) throws InterruptedException {
    return Response.ok(find(id).toJson()).build();
  }

  @DELETE
  @Path("/{id}")
  @Operation(summary = "Stop work on a plan; its best routes so far can still be read")
  public Response cancel(@RestPath String id) throws InterruptedException {
    if (!find(id).state().isOver()) {
      replica.send(List.of(PlanReplica.record(new PlanNote.Cancelled(id))));
      board().await(id, State::isOver, OWN_NOTE);
    }
    return status(id);
  }

  @POST
  @Path("/{id}/start")
  @Operation(summary = "Submit a finished plan's orders to a site, with its routes to start from")
  @APIResponse(responseCode = "202", description = "Durable; the site's orders will soon show them")
  public Response start(@RestPath String id, @RestQuery @Nullable String site, UriInfo uri)
      throws InterruptedException {
    QueryParameters.requireOnly(uri.getQueryParameters().keySet(), List.of("site"));
    PlanStatus status = find(id);
    if (!status.state().isOver()) {
      throw new Refused(409, "the plan is not finished; wait for it, or stop it with DELETE");
    } else if (status.best() == null) {
      throw new Refused(409, "the plan ended before it had any routes");
    }
    Problem problem = ProblemFile.parse(status.request().problem());
    String siteId = site == null ? problem.site().id() : Ids.check("\"site\"", site);
    int orders = new Handover(replica).start(siteId, problem, status.best());
    return Response.accepted(Json.object().put("site", siteId).put("orders", orders)).build();
  }

  private PlanBoard board() {
    if (!replica.isReady()) {
      throw new Refused(503, "the stored plans have not been read from Kafka yet");
    }
    return replica.board();
  }

  private PlanStatus find(String id) throws InterruptedException {
    board().await(id, state -> true, OTHERS_NOTE);
    PlanStatus status = board().status(id, PlanReplica.now());
    if (status == null) {
      throw new Refused(404, "there is no plan " + Quote.of(id) + ", or it is no longer kept");
    }
    return status;
  }

  private static InputText read(@Nullable InputStream body) throws IOException {
    byte[] bytes = body == null ? new byte[0] : body.readNBytes(MAX_BODY_BYTES + 1);
    if (bytes.length > MAX_BODY_BYTES) {
      throw new Refused(413, "the problem is larger than " + (MAX_BODY_BYTES >> 20) + " MiB");
    }
    return InputText.decode("the body", bytes);
  }

  private static double number(String name, @Nullable String text, Range range, double otherwise) {
    if (text != null && !text.matches("-?\\d{1,20}(\\.\\d{1,20})?")) {
      throw new BadInputException(Quote.of(name) + " takes a number, but found " + Quote.of(text));
    }
    return text == null ? otherwise : range.check(Quote.of(name), Double.parseDouble(text));
  }

  @ServerExceptionMapper
  public Response badInput(BadInputException fault) {
    return refused(new Refused(400, String.valueOf(fault.getMessage())));
  }

  @ServerExceptionMapper
  public Response kafkaIsAway(KafkaException fault) {
    return refused(new Refused(503, "Kafka is unavailable: " + fault.getMessage()));
  }

  @ServerExceptionMapper
  public Response refused(Refused refusal) {

    return Response.status(refusal.status)
        .type(ProblemDocument.MEDIA_TYPE)
        .header("Retry-After", refusal.status == 429 || refusal.status == 503 ? 5 : null)
        .entity(ProblemDocument.of(refusal.status, refusal.getMessage()).toString())
        .build();
  }
}
