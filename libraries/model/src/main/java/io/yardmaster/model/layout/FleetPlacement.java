package io.yardmaster.model.layout;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.SiteValidator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds starts for vehicles that have none.
 *
 * <p>A vehicle goes into the largest part of the site that its type can drive around in. There it
 * takes a parking place that blocks nobody; else a node with no role that blocks nobody, which
 * becomes a parking place; else any node, stations last. It never shares a group with another, or
 * stands closer to one than their sizes allow.
 */
public final class FleetPlacement {
  /** The nodes that one type may start on, best first. */
  private record Candidates(Deque<Integer> nodes, Set<Integer> spare) {}

  private final Site site;
  private final List<Node> nodes;
  private final List<Vehicle> fleet = new ArrayList<>();
  private final SiteGraph graph;
  private final int[] standing;
  private final Map<Optional<String>, Candidates> candidates = new HashMap<>();

  private FleetPlacement(Site site, List<Vehicle> newcomers) {
    this.site = site;
    nodes = new ArrayList<>(site.nodes());
    // Which places exclude each other depends on the size of the newcomers too.
    graph =
        new SiteGraph(
            site.withVehicles(
                Stream.concat(site.vehicles().stream(), newcomers.stream()).toList()));
    standing = new int[graph.placeCount()];
    site.vehicles().forEach(vehicle -> put(vehicle, graph.node(vehicle.start())));
  }

  /** The site with further vehicles, whose own {@code start} is disregarded. */
  public static Site add(Site site, List<Vehicle> newcomers) {
    return add(
        site,
        newcomers,
        vehicle -> {
          throw new BadInputException(
              "no room for vehicle %s where the fleet can drive around; ask for fewer or smaller ones"
                  .formatted(Quote.of(vehicle.id())));
        });
  }

  /** The same, but hands on each vehicle for which there is no room. */
  static Site add(Site site, List<Vehicle> newcomers, Consumer<Vehicle> turnedAway) {
    if (newcomers.isEmpty()) {
      return site;
    }
    SiteValidator.validateStructure(site);
    FleetPlacement placement = new FleetPlacement(site, newcomers);
    for (Vehicle vehicle : newcomers) {
      if (!placement.place(vehicle)) {
        turnedAway.accept(vehicle);
      }
    }
    return new Site(
        site.id(),
        site.spacing(),
        placement.nodes,
        site.lanes(),
        placement.fleet,
        site.groups(),
        site.stations());
  }

  /** The site with its first vehicles alone, or with as many more of their kinds as it takes. */
  public static Site resize(Site site, int count) {
    return resize(site, count, vehicle -> vehicle);
  }

  /** The same, with each vehicle fitted out before it is placed. */
  public static Site resize(Site site, int count, Function<Vehicle, Vehicle> outfit) {
    List<Vehicle> fleet = extended(site.vehicles(), count).stream().map(outfit).toList();
    int kept = Math.min(count, site.vehicles().size());
    return add(site.withVehicles(fleet.subList(0, kept)), fleet.subList(kept, count));
  }

  /** So many vehicles: the given ones, and then copies of them in turn under new ids. */
  public static List<Vehicle> extended(List<Vehicle> own, int count) {
    Limits.requireAtMost(count, Limits.VEHICLES, "vehicles");
    List<Vehicle> fleet = new ArrayList<>(own.subList(0, Math.min(count, own.size())));
    Set<String> ids = own.stream().map(Vehicle::id).collect(Collectors.toSet());
    boolean numbered = ids.contains("0");
    for (int number = own.size(); fleet.size() < count; number++) {
      String id = numbered ? Integer.toString(number) : "v" + (number + 1);
      if (!ids.contains(id)) {
        fleet.add(
            own.isEmpty() ? Vehicle.at(id, "") : own.get(fleet.size() % own.size()).withId(id));
      }
    }
    return fleet;
  }

  private boolean place(Vehicle vehicle) {
    Candidates open =
        candidates.computeIfAbsent(
            Optional.ofNullable(vehicle.type()), type -> candidatesFor(type.orElse(null)));
    while (!open.nodes.isEmpty() && !hasRoom(open.nodes.getFirst())) {
      open.nodes.removeFirst();
    }
    if (open.nodes.isEmpty()) {
      return false;
    }
    int index = open.nodes.getFirst();
    if (open.spare.contains(index)) {
      nodes.set(index, nodes.get(index).withRoles(List.of(Role.PARKING)));
    }
    put(vehicle, index);
    return true;
  }

  private void put(Vehicle vehicle, int node) {
    fleet.add(vehicle.withStart(graph.nodeId(node)));
    standing[node]++;
  }

  private boolean hasRoom(int node) {
    return standing[node] < graph.capacity(node)
        && IntStream.of(graph.rivals(node)).allMatch(rival -> standing[rival] == 0);
  }

  private Candidates candidatesFor(@Nullable String type) {
    List<Lane> lanes = site.lanes().stream().filter(lane -> lane.admits(type)).toList();
    ParkingPlan parking =
        ParkingPlan.of(
            new SiteGraph(new Site(site.id(), site.spacing(), site.nodes(), lanes, List.of())));
    Set<Integer> spare =
        IntStream.of(parking.spareNodes())
            .filter(node -> graph.rivals(node).length == 0)
            .boxed()
            .collect(Collectors.toSet());
    List<Integer> ranked =
        IntStream.range(0, graph.nodeCount())
            .filter(parking::isHome)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    // A fixed shuffle spreads the fleet, and a larger fleet begins with a smaller one's starts.
    Collections.shuffle(ranked, new Random(0));
    ranked.sort(
        Comparator.<Integer, Boolean>comparing(node -> parking.roomAt(node) == 0)
            .thenComparing(node -> !spare.contains(node))
            .thenComparing(node -> nodes.get(node).has(Role.STATION))
            .thenComparing(node -> !nodes.get(node).has(Role.PARKING))
            .thenComparingInt(node -> graph.rivals(node).length));
    return new Candidates(new ArrayDeque<>(ranked), spare);
  }
}
