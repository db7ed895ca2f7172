package io.yardmaster.path;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.SiteValidator;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds room, one by one, for vehicles of one speed, type and size that are to join a site. */
final class Newcomers {
  private final SiteState site;
  private final Vehicle sample;
  private final List<Vehicle> fleet;
  private final Set<String> ids;

  private @Nullable Occupancy occupancy;

  Newcomers(SiteState site, Vehicle sample) {
    this.site = site;
    this.sample = sample;
    fleet = new ArrayList<>(site.graph().site().vehicles());
    ids = fleet.stream().map(Vehicle::id).collect(Collectors.toCollection(HashSet::new));
  }

  boolean isOfTheirKind(Vehicle vehicle) {
    return vehicle.speed() == sample.speed()
        && vehicle.size() == sample.size()
        && Objects.equals(vehicle.type(), sample.type());
  }

  /** The site's vehicles, and those admitted. */
  List<Vehicle> fleet() {
    return fleet;
  }

  /** Admits a vehicle of their kind, or refuses it with a {@link BadInputException}. */
  void admit(Vehicle vehicle) {
    if (ids.contains(vehicle.id())) {
      throw new BadInputException("the site has a vehicle " + vehicle.id() + " already");
    }
    Limits.requireAtMost(fleet.size() + 1, Limits.VEHICLES, "vehicles");
    int start = site.graph().node(vehicle.start());
    if (start < 0) {
      throw new BadInputException("the site has no node " + vehicle.start());
    }
    if (occupancy == null) {
      occupancy = occupancyWith(vehicle);
    }
    if (occupancy.room(start) <= 0 || occupancy.excludes(fleet.size(), start)) {
      throw new BadInputException(
          "another vehicle holds node " + vehicle.start() + ", or a place that excludes it");
    }
    occupancy.stand(fleet.size(), start);
    fleet.add(vehicle);
    ids.add(vehicle.id());
  }

  /** A larger vehicle widens the gap that all must keep, so all that is released is checked. */
  private Occupancy occupancyWith(Vehicle vehicle) {
    Site present = site.graph().site();
    SiteValidator.validate(present.withVehicles(List.of(vehicle)));
    SiteGraph larger =
        new SiteGraph(
            present.withVehicles(Stream.concat(fleet.stream(), Stream.of(vehicle)).toList()));
    Occupancy held = new Occupancy(larger);
    held.read(site.table(), fleet.size());
    for (int place = 0; place < larger.placeCount(); place++) {
      int holder = held.holder(place);
      if (holder != Occupancy.FREE && held.excludes(holder, place)) {
        throw new BadInputException(
            "with a vehicle of this size on the site, those at %s would be too close together"
                .formatted(larger.describe(place)));
      }
    }
    return held;
  }
}
