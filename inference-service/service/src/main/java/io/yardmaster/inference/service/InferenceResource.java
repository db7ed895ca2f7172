package io.yardmaster.inference.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.yardmaster.inference.Model;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.validation.Quote;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.jspecify.annotations.Nullable;

/** Learned assignment over HTTP. */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
public class InferenceResource {
  private static final List<String> PARAMETERS = List.of(Requests.SOLVER, Requests.TIME_LIMIT);

  private final Requests requests;
  private final Models models;

  InferenceResource(Requests requests, Models models) {
    this.requests = requests;
    this.models = models;
  }

  @POST
  @Path("/assignments")
  @Blocking
  @Operation(summary = "Have a trained network plan a batch problem, and wait for its plan")
  @Parameter(
      name = Requests.SOLVER,
      in = ParameterIn.QUERY,
      description = "neural or deconnet",
      schema = @Schema(type = SchemaType.STRING))
  @Parameter(
      name = Requests.TIME_LIMIT,
      in = ParameterIn.QUERY,
      description = "Seconds",
      schema = @Schema(type = SchemaType.NUMBER))
  @RequestBody(
      content =
          @Content(
              mediaType = MediaType.APPLICATION_JSON,
              schema = @Schema(type = SchemaType.OBJECT)))
  public CompletionStage<Response> assign(UriInfo uri, @Nullable InputStream body)
      throws IOException {
    MultivaluedMap<String, String> query = uri.getQueryParameters();
    for (String name : query.keySet()) {
      if (!PARAMETERS.contains(name)) {
        return CompletableFuture.completedFuture(
            response(Reply.refusal(400, Quote.unknown("query parameter", name, PARAMETERS))));
      }
    }
    byte[] problem = body == null ? new byte[0] : body.readNBytes(Requests.MAX_BYTES + 1);
    // Not on the model's thread, which has other problems to get on with.
    return requests.answer(problem, query::getFirst).thenApplyAsync(InferenceResource::response);
  }

  private static Response response(Reply reply) {
    return Response.status(reply.status())
        .type(reply.contentType())
        .header("Retry-After", reply.status() == 429 || reply.status() == 503 ? 1 : null)
        .entity(reply.body().toString())
        .build();
  }

  @GET
  @Path("/models")
  @Operation(summary = "List the models in use, with their versions and providers")
  public Response models() {
    ObjectNode answer = Json.object();
    ArrayNode list = answer.putArray("models");
    for (Model model : models.all()) {
      list.addObject()
          .put("solver", model.architecture().label())
          .put("version", model.version())
          .put("provider", model.provider().label());
    }
    return Response.ok(answer.toString()).build();
  }
}
