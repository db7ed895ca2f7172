package io.yardmaster.model.layout;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Group;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  private final List<Node> starts = new ArrayList<>();
  private final Map<String, Integer> standing = new HashMap<>();
  private final Map<String, List<String>> groupsAt = new HashMap<>();
  private final Set<String> takenGroups = new HashSet<>();
  private final Map<Optional<String>, Candidates> candidates = new HashMap<>();
  private double largestSize;

  private FleetPlacement(Site site) {
    this.site = site;
    nodes = new ArrayList<>(site.nodes());
    for (Group group : site.groups()) {
      for (String node : group.nodes()) {
        groupsAt.computeIfAbsent(node, id -> new ArrayList<>()).add(group.id());
      }
    }
    Map<String, Node> byId = nodes.stream().collect(Collectors.toMap(Node::id, node -> node));
    site.vehicles().forEach(vehicle -> put(vehicle, requireNonNull(byId.get(vehicle.start()))));
  }

  /** The site with further vehicles, whose own {@code start} is disregarded. */
  public static Site add(Site site, List<Vehicle> newcomers) {
    if (newcomers.isEmpty()) {
      return site;
    }
    SiteValidator.validateStructure(site);
    FleetPlacement placement = new FleetPlacement(site);
    newcomers.forEach(placement::place);
    return new Site(
        site.id(), site.spacing(), placement.nodes, site.lanes(), placement.fleet, site.groups());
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

  private void place(Vehicle vehicle) {
    Candidates open =
        candidates.computeIfAbsent(
            Optional.ofNullable(vehicle.type()), type -> candidatesFor(type.orElse(null)));
    while (!open.nodes.isEmpty() && !fits(vehicle, nodes.get(open.nodes.getFirst()))) {
      open.nodes.removeFirst();
    }
    if (open.nodes.isEmpty()) {
      throw new BadInputException(
          "no room for vehicle %s: the site is full with %s"
              .formatted(Quote.of(vehicle.id()), fleet.size()));
    }
    int index = open.nodes.getFirst();
    if (open.spare.contains(index)) {
      nodes.set(index, nodes.get(index).withRoles(List.of(Role.PARKING)));
    }
    put(vehicle, nodes.get(index));
  }

  private void put(Vehicle vehicle, Node node) {
    fleet.add(vehicle.withStart(node.id()));
    starts.add(node);
    standing.merge(node.id(), 1, Integer::sum);
    takenGroups.addAll(groupsAt.getOrDefault(node.id(), List.of()));
    largestSize = Math.max(largestSize, vehicle.size());
  }

  private boolean fits(Vehicle vehicle, Node node) {
    if (standing.getOrDefault(node.id(), 0) >= node.capacity()
        || groupsAt.getOrDefault(node.id(), List.of()).stream().anyMatch(takenGroups::contains)) {
      return false;
    }
    double size = Math.max(largestSize, vehicle.size());
    return size == 0
        || starts.stream()
            .filter(other -> !other.id().equals(node.id()))
            .filter(other -> Objects.equals(other.map(), node.map()))
            .allMatch(other -> other.straightLineTo(node) >= size);
  }

  private Candidates candidatesFor(@Nullable String type) {
    List<Lane> lanes = site.lanes().stream().filter(lane -> lane.admits(type)).toList();
    SiteGraph graph =
        new SiteGraph(new Site(site.id(), site.spacing(), site.nodes(), lanes, List.of()));
    ParkingPlan parking = ParkingPlan.of(graph);
    Set<Integer> spare = IntStream.of(parking.spareNodes()).boxed().collect(Collectors.toSet());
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
            .thenComparing(node -> !nodes.get(node).has(Role.PARKING)));
    return new Candidates(new ArrayDeque<>(ranked), spare);
  }
}
