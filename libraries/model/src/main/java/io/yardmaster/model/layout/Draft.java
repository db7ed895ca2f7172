package io.yardmaster.model.layout;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A site as a reader puts it together. What refers to nothing is left out, and noted. */
final class Draft {
  private record Members(Set<String> nodes, Set<Group.LaneEnds> lanes) {}

  private static final int MOST_MEMBERSHIPS = 2_000_000;

  private final Ignored ignored;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Set<Lane> lanes = new LinkedHashSet<>();
  private final Map<String, Members> groups = new LinkedHashMap<>();
  private final Map<String, List<String>> places = new LinkedHashMap<>();
  private final List<Vehicle> placed = new ArrayList<>();
  private final List<Vehicle> unplaced = new ArrayList<>();
  private int memberships;

  Draft(Ignored ignored) {
    this.ignored = ignored;
  }

  /** A node may come again where it was, as when two layouts of one file share it. */
  void addNode(Part source, String id, double x, double y, double z, @Nullable String map) {
    source.placed(() -> Ids.check("its id", id));
    for (double coordinate : new double[] {x, y, z}) {
      source.placed(() -> Range.COORDINATE.check("its position", coordinate));
    }
    Node node = new Node(id, x + 0.0, y + 0.0, z + 0.0, List.of(), 1, 0, map);
    Node earlier = nodes.putIfAbsent(id, node);
    if (earlier != null && !earlier.withRoles(List.of()).equals(node)) {
      throw source.fault("an earlier node has this id, and another position");
    }
    Limits.requireAtMost(nodes.size(), Limits.NODES, "nodes");
  }

  boolean has(String node) {
    return nodes.containsKey(node);
  }

  Node node(String id) {
    return requireNonNull(nodes.get(id));
  }

  Collection<Node> nodes() {
    return List.copyOf(nodes.values());
  }

  void addRole(String id, Role role) {
    Set<Role> roles = EnumSet.of(role);
    roles.addAll(node(id).roles());
    nodes.put(id, node(id).withRoles(List.copyOf(roles)));
  }

  /** Whether a lane could join these two. If not, it is noted under its name. */
  boolean canJoin(String from, String to, String name) {
    if (!has(from) || !has(to)) {
      ignored.add("lanes with an unknown end", name);
    } else if (from.equals(to)) {
      ignored.add("lanes from a node to itself", name);
    }
    return has(from) && has(to) && !from.equals(to);
  }

  /** Two one-way lanes that differ only in direction become one that runs both ways. */
  void addLane(Lane lane) {
    Limits.requireAtMost(lane.vehicleTypes().size(), Limits.LIST_LENGTH, "types on one lane");
    if (lanes.contains(turned(lane, false))) {
      return;
    }
    lanes.add(lanes.remove(turned(lane, true)) ? turned(lane, false) : lane);
    Limits.requireAtMost(lanes.size(), Limits.LANES, "lanes");
  }

  void addToGroup(String group, String node) {
    members(group).nodes.add(node);
  }

  void addToGroup(String group, String from, String to) {
    Set<Group.LaneEnds> members = members(group).lanes;
    if (!members.contains(new Group.LaneEnds(to, from))) {
      members.add(new Group.LaneEnds(from, to));
    }
  }

  /** Remembers a station's own name, unless it is its one node's. */
  void addPlace(String name, List<String> servedFrom) {
    if (!name.isEmpty() && !servedFrom.isEmpty() && !servedFrom.equals(List.of(name))) {
      places.put(name, servedFrom);
    }
  }

  /** One whose start is no node gets a free place. */
  void addVehicle(Vehicle vehicle) {
    (has(vehicle.start()) ? placed : unplaced).add(vehicle);
    Limits.requireAtMost(placed.size() + unplaced.size(), Limits.VEHICLES, "vehicles");
  }

  /** The file's own name becomes the site's id if it is fit for one. */
  Layout finish(String name, String format) {
    Limits.requireAtMost(groups.size(), Limits.GROUPS, "groups");
    List<Group> finished = new ArrayList<>();
    groups.forEach(
        (id, members) -> {
          Limits.requireAtMost(
              Math.max(members.nodes.size(), members.lanes.size()),
              Limits.LIST_LENGTH,
              "nodes or lanes in group " + Quote.of(id));
          finished.add(
              new Group(
                  Ids.check("a group's id", id),
                  List.copyOf(members.nodes),
                  List.copyOf(members.lanes)));
        });
    Site site =
        new Site(
            usable(name),
            Spacing.CLEAR,
            List.copyOf(nodes.values()),
            List.copyOf(lanes),
            placed,
            finished);
    Site manned =
        FleetPlacement.add(
            site, unplaced, vehicle -> ignored.add("vehicles that find no room", vehicle.id()));
    return new Layout(manned, format, ignored.lines(), places);
  }

  private Members members(String group) {
    // One name can stand for many nodes, so a small file could otherwise fill any memory.
    Limits.requireAtMost(++memberships, MOST_MEMBERSHIPS, "members of groups");
    return groups.computeIfAbsent(
        group, id -> new Members(new LinkedHashSet<>(), new LinkedHashSet<>()));
  }

  private static Lane turned(Lane lane, boolean oneWay) {
    return new Lane(
        lane.to(),
        lane.from(),
        lane.length(),
        lane.maxSpeed(),
        oneWay,
        lane.id(),
        lane.vehicleTypes());
  }

  private static String usable(String name) {
    try {
      return Ids.check("the name", name);
    } catch (BadInputException unfit) {
      return SiteJson.DEFAULT_ID;
    }
  }
}
