package io.yardmaster.orders.book;

import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's vehicles as its log has them, and the changes that the path service has yet to answer.
 * Its components are its stored format.
 *
 * @param version rises with every change of this record
 * @param refused why the latest additions were refused, by vehicle id
 */
public record Fleet(
    long version,
    List<Vehicle> vehicles,
    List<Vehicle> joining,
    List<String> leaving,
    Map<String, String> refused) {
  private static final int REFUSALS_KEPT = 100;

  public static Fleet of(Site site) {
    return new Fleet(0, site.vehicles(), List.of(), List.of(), Map.of());
  }

  /**
   * The vehicles that an order may count on: those that are there, and those that were asked for.
   */
  public List<Vehicle> expected() {
    Map<String, Vehicle> byId = new LinkedHashMap<>();
    Stream.concat(vehicles.stream(), joining.stream()).forEach(each -> byId.put(each.id(), each));
    return List.copyOf(byId.values());
  }

  /** The vehicle that will have this id once all that was asked for is granted. */
  @Nullable Vehicle holderOf(String id) {
    return Stream.concat(joining.stream(), vehicles.stream())
        .filter(vehicle -> vehicle.id().equals(id) && !leaving.contains(id))
        .findFirst()
        .orElse(null);
  }

  Fleet askedToAdd(Vehicle vehicle) {
    return next(vehicles, with(joining, vehicle), without(vehicle.id()), null, "");
  }

  Fleet askedToRemove(String id) {
    List<String> going = Stream.concat(without(id).stream(), Stream.of(id)).toList();
    return next(vehicles, joining, going, null, "");
  }

  Fleet added(Vehicle vehicle) {
    return next(with(vehicles, vehicle), without(joining, vehicle.id()), leaving, null, "");
  }

  Fleet notAdded(String id, String reason) {
    return next(vehicles, without(joining, id), without(id), id, reason);
  }

  Fleet removed(String id) {
    return next(without(vehicles, id), joining, without(id), null, "");
  }

  Fleet notRemoved(String id) {
    return next(vehicles, joining, without(id), null, "");
  }

  private Fleet next(
      List<Vehicle> present,
      List<Vehicle> coming,
      List<String> going,
      @Nullable String refusedId,
      String reason) {
    Map<String, String> reasons = new LinkedHashMap<>(refused);
    coming.forEach(vehicle -> reasons.remove(vehicle.id()));
    if (refusedId != null) {
      reasons.put(refusedId, reason);
    }
    if (reasons.size() > REFUSALS_KEPT) {
      reasons.remove(reasons.keySet().iterator().next());
    }
    return new Fleet(version + 1, present, coming, going, reasons);
  }

  private static List<Vehicle> with(List<Vehicle> list, Vehicle vehicle) {
    return Stream.concat(without(list, vehicle.id()).stream(), Stream.of(vehicle)).toList();
  }

  private static List<Vehicle> without(List<Vehicle> list, String id) {
    return list.stream().filter(vehicle -> !vehicle.id().equals(id)).toList();
  }

  private List<String> without(String id) {
    return leaving.stream().filter(other -> !other.equals(id)).toList();
  }
}
