package io.yardmaster.model.endpoints;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a site stands to the conditions of Ma, Li, Kumar and Koenig, under which Token Passing serves
 * every order: each vehicle has a parking place, and from each endpoint a way leads to every other
 * that passes no third one.
 *
 * @param isPlain whether it lacks groups, sizes, lanes for certain types and batteries
 * @param parkingPlaces how many vehicles the parking places that are no stations hold
 * @param endpointPlaces how many all endpoints hold
 * @param cutOff endpoints that lack such a way to or from some other
 * @param inTheWay the endpoints that the ways to and from those pass
 */
public record WellFormedness(
    boolean isPlain,
    int vehicles,
    long parkingPlaces,
    long endpointPlaces,
    List<String> cutOff,
    List<String> inTheWay) {

  public static WellFormedness of(SiteGraph graph) {
    Endpoints endpoints = new Endpoints(graph.site());
    AisleReach reach = new AisleReach(graph, endpoints);
    return new WellFormedness(
        graph.isPlain(),
        graph.vehicleCount(),
        endpoints.parkingPlaces(),
        endpoints.places(),
        reach.cutOff().stream().mapToObj(graph::nodeId).toList(),
        reach.inTheWay().stream().mapToObj(graph::nodeId).toList());
  }

  /** Why the site is not well formed, or null if it is. */
  public @Nullable String fault() {
    String fault = faultWithStationsAsParking();
    return fault == null && vehicles > parkingPlaces
        ? "it has %s vehicles but %s parking places".formatted(vehicles, parkingPlaces)
        : fault;
  }

  /** As {@link #fault}, by Matsui's weaker condition: one place on any endpoint must stay free. */
  public @Nullable String faultWithStationsAsParking() {
    if (!isPlain) {
      return "it has groups, vehicle sizes, lanes for certain types or batteries";
    }
    if (endpointPlaces == 0) {
      return "it has no endpoints, which are stations and parking places";
    }
    if (!cutOff.isEmpty()) {
      return "these endpoints lack a way to or from another that passes no third one: "
          + Quote.some(cutOff)
          + (inTheWay.isEmpty() ? "" : " (in the way: " + Quote.some(inTheWay) + ")");
    }
    return vehicles > parkingPlaces && vehicles >= endpointPlaces
        ? "it has %s vehicles, %s parking places and %s places on all endpoints together"
            .formatted(vehicles, parkingPlaces, endpointPlaces)
        : null;
  }
}
