package io.yardmaster.simulator.audit;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.SiteValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Small sites with groups, lanes for one type, lanes that cross, and nodes too close for their
 * vehicles. A tree of plain lanes joins everything, and each vehicle has a bay, so that all orders
 * could be served one vehicle at a time.
 */
final class RestrictedSite {
  private static final double PITCH = 3;
  private static final List<String> TYPES = List.of("tug", "fork");

  private final SplittableRandom random;
  private final int columns;
  private final int rows;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();

  private RestrictedSite(SplittableRandom random) {
    this.random = random;
    columns = 3 + random.nextInt(4);
    rows = 1 + random.nextInt(3);
  }

  static Site draw(SplittableRandom random) {
    return new RestrictedSite(random).build();
  }

  private Site build() {
    for (int cell = 0; cell < rows * columns; cell++) {
      int row = cell / columns;
      addNode(cell % columns, row, random.nextInt(5) == 0 ? List.of(Role.STATION) : List.of());
    }
    for (int cell = 1; cell < rows * columns; cell++) {
      joinToEarlier(cell);
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      addGroup();
    }
    int fleet = 2 + random.nextInt(columns - 1);
    for (int column = 0; column < columns; column++) {
      join((rows - 1) * columns + column, addNode(column, rows, List.of(Role.STATION)));
      if (column < fleet) {
        join(column, addNode(column, -1, List.of(Role.PARKING)));
      }
    }
    return withFleet(new Site("restricted", Spacing.CLEAR, nodes, lanes, List.of(), groups), fleet);
  }

  private void joinToEarlier(int cell) {
    boolean hasLeft = cell % columns > 0;
    boolean inside = hasLeft && cell >= columns;
    boolean left = inside ? random.nextBoolean() : hasLeft;
    join(left ? cell - 1 : cell - columns, cell);
    if (inside && random.nextBoolean()) {
      addShortcut(left ? cell - columns : cell - 1, cell);
    }
    if (inside && random.nextInt(3) == 0) {
      addShortcut(cell - columns - 1, cell);
      addShortcut(cell - columns, cell - 1);
    }
  }

  /** Some lanes have a node just past their start. */
  private void join(int from, int to) {
    Node start = nodes.get(from);
    Node end = nodes.get(to);
    if (random.nextInt(4) == 0) {
      double x = (4 * start.x() + end.x()) / 5 / PITCH;
      double y = (4 * start.y() + end.y()) / 5 / PITCH;
      Node near = nodes.get(addNode(x, y, List.of()));
      lanes.add(Lane.between(start.id(), near.id()));
      start = near;
    }
    lanes.add(Lane.between(start.id(), end.id()));
  }

  private void addShortcut(int from, int to) {
    List<String> types = random.nextBoolean() ? List.of(pick(TYPES)) : List.of();
    lanes.add(new Lane("n" + from, "n" + to, null, null, random.nextInt(3) == 0, null, types));
  }

  private void addGroup() {
    Lane one = pick(lanes);
    Lane other = pick(lanes);
    List<Group.LaneEnds> ends =
        Stream.of(one, other).map(lane -> new Group.LaneEnds(lane.from(), lane.to())).toList();
    String id = "g" + groups.size();
    groups.add(
        random.nextBoolean()
            ? new Group(id, List.of(one.from(), one.to()), List.of())
            : new Group(id, List.of(), ends));
  }

  private int addNode(double column, double row, List<Role> roles) {
    int capacity = random.nextInt(12) == 0 ? 2 : 1;
    nodes.add(new Node("n" + nodes.size(), column * PITCH, row * PITCH, 0, roles, capacity, 0));
    return nodes.size() - 1;
  }

  /** Vehicles start wherever they fit. The first can serve any order. */
  private Site withFleet(Site empty, int fleet) {
    double size = random.nextInt(4) == 0 ? 0 : 0.7 + 0.25 * random.nextInt(4);
    Site site = empty;
    while (site.vehicles().size() < fleet) {
      int index = site.vehicles().size();
      double speed = 0.75 + 0.25 * random.nextInt(4);
      Vehicle vehicle =
          new Vehicle(
              "v" + index,
              pick(nodes).id(),
              speed,
              2,
              List.of("lift"),
              null,
              pick(TYPES),
              size,
              null);
      Site larger =
          site.withVehicles(Stream.concat(site.vehicles().stream(), Stream.of(vehicle)).toList());
      site = isValid(larger) ? larger : site;
    }
    return site;
  }

  private static boolean isValid(Site site) {
    try {
      SiteValidator.validate(site);
      return true;
    } catch (BadInputException tooClose) {
      return false;
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
