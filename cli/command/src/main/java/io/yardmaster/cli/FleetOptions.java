package io.yardmaster.cli;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.VehicleJson;
import io.yardmaster.model.layout.FleetPlacement;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import io.yardmaster.model.validation.SiteValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Gives a layout a fleet, or changes the one that it has. */
final class FleetOptions {
  @Option(
      names = "--vehicles",
      paramLabel = "N",
      order = 800,
      description =
          "The size of the fleet. Vehicles that the site lacks go to free parking places.")
  @Nullable Integer count;

  @Option(
      names = "--vehicles-at",
      paramLabel = "NODE,...",
      order = 801,
      description = "Where the vehicles start, in turn. May be repeated.")
  List<String> starts = new ArrayList<>();

  @Option(
      names = "--vehicle-type",
      paramLabel = "TYPE",
      order = 802,
      description = "Every vehicle's type, which decides the lanes that it may use.")
  @Nullable String type;

  @Option(
      names = "--vehicle-size",
      paramLabel = "METRES",
      order = 803,
      description = "The diameter of the circle that each vehicle needs; 0 for none.")
  @Nullable Double size;

  @Option(
      names = "--vehicle-speed",
      paramLabel = "M/S",
      order = 804,
      description = "Every vehicle's speed.")
  @Nullable Double speed;

  @Option(
      names = "--battery-range",
      paramLabel = "METRES",
      order = 805,
      description = "Give every vehicle a battery that lasts this far.")
  @Nullable Double range;

  @Option(
      names = "--battery-floor",
      paramLabel = "SHARE",
      order = 806,
      description = "The charge that plans leave unused (default: 0.1).")
  @Nullable Double floor;

  @Option(
      names = "--charge-seconds",
      paramLabel = "SECONDS",
      order = 807,
      description = "How long a battery takes from empty to full (default: 3600).")
  @Nullable Double chargeSeconds;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      order = 808,
      description = "The load that every vehicle can have aboard.")
  @Nullable Double capacity;

  @Option(
      names = "--spacing",
      paramLabel = "S",
      order = 809,
      description = "How closely vehicles follow: clear or tight (default: the site's).")
  @Nullable Spacing spacing;

  /** The valid site with the fleet that the options ask for. */
  Site applyTo(Site site) {
    List<String> nodes = startNodes(site);
    if (count != null && count < nodes.size()) {
      throw new BadInputException(
          "--vehicles-at names %s nodes, but --vehicles is %s".formatted(nodes.size(), count));
    }
    int usual = nodes.isEmpty() ? site.vehicles().size() : nodes.size();
    return applyTo(site, Objects.requireNonNullElse(count, usual));
  }

  /** The same, with this many vehicles whatever {@code --vehicles} says. */
  Site applyTo(Site layout, int vehicles) {
    Site site = spacing == null ? layout : layout.withSpacing(spacing);
    new Range(0, Limits.VEHICLES).check("--vehicles", vehicles);
    if (vehicles == 0 && Stream.of(type, size, speed, range).anyMatch(Objects::nonNull)) {
      throw new BadInputException(
          "the site has no vehicles to fit out; add some, as with --vehicles 3");
    }
    checkType(site);
    List<String> nodes = startNodes(site);
    Site fitted;
    if (nodes.isEmpty()) {
      fitted = FleetPlacement.resize(site, vehicles, this::outfit);
    } else {
      List<Vehicle> fleet =
          FleetPlacement.extended(site.vehicles(), vehicles).stream().map(this::outfit).toList();
      int named = Math.min(vehicles, nodes.size());
      List<Vehicle> placed =
          IntStream.range(0, named).mapToObj(at -> fleet.get(at).withStart(nodes.get(at))).toList();
      fitted = FleetPlacement.add(site.withVehicles(placed), fleet.subList(named, vehicles));
    }
    if (!fitted.equals(layout)) {
      SiteValidator.validate(fitted);
    }
    return fitted;
  }

  /** A value is split at its commas only if it is no id as a whole, as a grid's "3,5" is. */
  private List<String> startNodes(Site site) {
    if (starts.isEmpty()) {
      return List.of();
    }
    Set<String> known = site.nodes().stream().map(Node::id).collect(Collectors.toSet());
    List<String> nodes = new ArrayList<>();
    for (String value : starts) {
      for (String id : known.contains(value) ? List.of(value) : List.of(value.split(" *, *"))) {
        if (!known.contains(id)) {
          throw new BadInputException(Quote.unknown("node", id, known)).at("--vehicles-at");
        }
        nodes.add(id);
      }
    }
    return nodes;
  }

  /** A type that no lane admits could not move, and is most likely misspelt. */
  private void checkType(Site site) {
    if (type == null) {
      return;
    }
    Ids.check("--vehicle-type", type);
    if (!site.lanes().isEmpty() && site.lanes().stream().noneMatch(lane -> lane.admits(type))) {
      Set<String> known = new TreeSet<>();
      site.lanes().forEach(lane -> known.addAll(lane.vehicleTypes()));
      throw new BadInputException(Quote.unknown("type", type, known)).at("--vehicle-type");
    }
  }

  private Vehicle outfit(Vehicle vehicle) {
    return vehicle
        .withType(type == null ? vehicle.type() : type)
        .withSize(given("--vehicle-size", size, VehicleJson.SIZE, vehicle.size()))
        .withSpeed(given("--vehicle-speed", speed, Range.SPEED, vehicle.speed()))
        .withCapacity(given("--capacity", capacity, Range.AMOUNT, vehicle.capacity()))
        .withBattery(battery(vehicle.battery()));
  }

  private @Nullable Battery battery(@Nullable Battery own) {
    if (own == null && range == null) {
      if (floor != null || chargeSeconds != null) {
        throw new BadInputException("--battery-floor and --charge-seconds need --battery-range");
      }
      return null;
    }
    Battery base =
        own != null
            ? own
            : new Battery(0, 1, Battery.DEFAULT_FLOOR, Battery.DEFAULT_CHARGE_SECONDS);
    return new Battery(
        given("--battery-range", range, VehicleJson.RANGE, base.range()),
        base.charge(),
        given("--battery-floor", floor, Range.SHARE, base.floor()),
        given("--charge-seconds", chargeSeconds, VehicleJson.CHARGE_TIME, base.chargeSeconds()));
  }

  private static double given(String option, @Nullable Double value, Range range, double own) {
    return value == null ? own : range.check(option, value);
  }
}
