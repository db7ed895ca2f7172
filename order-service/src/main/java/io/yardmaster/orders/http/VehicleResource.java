package io.yardmaster.orders.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.VehicleJson;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.orders.book.FleetChanges;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.fleet.FleetView;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.fleet.VehicleStatus;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** A site's vehicles. */
@Path("/v1/sites/{site}/vehicles")
@Produces(MediaType.APPLICATION_JSON)
public class VehicleResource {
  private final Fleets fleets;
  private final Admission admission;
  private final Body bodies;

  VehicleResource(Fleets fleets, Admission admission, Body bodies) {
    this.fleets = fleets;
    this.admission = admission;
    this.bodies = bodies;
  }

  @GET
  @Operation(summary = "Tell where each vehicle is, what it carries, and why it waits")
  public FleetView.Vehicles list(@RestPath String site) {
    return fleets.vehicles(site);
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Tell how one vehicle stands, or why adding it was refused")
  public VehicleStatus status(@RestPath String site, @RestPath String id) {
    return fleets.vehicle(site, id);
  }

  @POST
  @Blocking
  @Operation(summary = "Ask for a vehicle, or an array of them, to join the fleet")
  @RequestBody(
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "NewVehicles")))
  @APIResponse(
      responseCode = "202",
      description = "Asked for. An array is answered with an array",
      content = @Content(schema = @Schema(implementation = FleetChanges.Added.class)))
  public Uni<Response> add(@RestPath String site, InputStream body) {
    JsonNode json = bodies.json(body);
    List<Vehicle> vehicles = json.isArray() ? readAll(json) : List.of(VehicleJson.read(json));
    return admission
        .change(site, Scope.NONE, book -> FleetChanges.add(book, vehicles))
        .map(added -> Response.accepted(json.isArray() ? added : added.get(0)).build());
  }

  private static List<Vehicle> readAll(JsonNode array) {
    List<Vehicle> vehicles = new ArrayList<>();
    try {
      array.forEach(entry -> Submission.add(VehicleJson.read(entry), vehicles));
      return vehicles;
    } catch (BadInputException fault) {
      throw fault.at("entry " + (vehicles.size() + 1) + " of the array");
    }
  }

  @DELETE
  @Path("/{id}")
  @ResponseStatus(202)
  @Operation(summary = "Ask for a vehicle to halt and leave the fleet")
  @APIResponse(responseCode = "202", description = "Asked for; the answer is the incident")
  public Uni<Incident> remove(@RestPath String site, @RestPath String id) {
    return admission.change(site, Scope.NONE, book -> FleetChanges.remove(book, id));
  }
}
