package io.yardmaster.simulator.audit;

import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Small, narrow, uneven sites: trees, one-way rings and sparse meshes, with stations in corridors
 * and dead ends. Most give every vehicle a parking bay, and so guarantee progress.
 */
final class RandomSite {
  private final SplittableRandom random;
  private final boolean uneven;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();

  private RandomSite(SplittableRandom random) {
    this.random = random;
    uneven = random.nextInt(3) > 0;
  }

  static Site draw(SplittableRandom random) {
    return new RandomSite(random).build();
  }

  private Site build() {
    int core = 3 + random.nextInt(14);
    int shape = random.nextInt(3);
    for (int index = 0; index < core; index++) {
      addNode(random.nextInt(4) == 0 ? List.of(Role.STATION) : List.of());
      if (index > 0) {
        boolean ring = shape == 0;
        addLane(ring || random.nextBoolean() ? index - 1 : random.nextInt(index), index, ring);
      }
    }
    if (shape == 0) {
      addLane(core - 1, 0, true);
    }
    for (int extra = shape == 1 ? 0 : random.nextInt(4); extra > 0; extra--) {
      int from = random.nextInt(core);
      addLane(from, (from + 1 + random.nextInt(core - 1)) % core, random.nextBoolean());
    }
    for (int stations = 2 + random.nextInt(3); stations > 0; stations--) {
      addDeadEnd(random.nextInt(core), 1 + random.nextInt(4), Role.STATION);
    }
    int fleet = 1 + random.nextInt(7);
    int bays = random.nextInt(8) == 0 ? random.nextInt(fleet) : fleet;
    for (int bay = 0; bay < bays; bay++) {
      addDeadEnd(random.nextInt(core), 1, Role.PARKING);
    }
    Spacing spacing = random.nextBoolean() ? Spacing.CLEAR : Spacing.TIGHT;
    return new Site("random", spacing, nodes, lanes, fleet(Math.min(fleet, nodes.size() - 2)));
  }

  private void addDeadEnd(int from, int depth, Role role) {
    for (int step = 1, last = from; step <= depth; step++, last = nodes.size() - 1) {
      addNode(step == depth ? List.of(role) : List.of());
      addLane(last, nodes.size() - 1, false);
    }
  }

  private void addNode(List<Role> roles) {
    int index = nodes.size();
    int capacity = uneven && random.nextInt(8) == 0 ? 2 + random.nextInt(2) : 1;
    double crossing = uneven && random.nextInt(6) == 0 ? 0.25 * random.nextInt(8) : 0;
    nodes.add(new Node("n" + index, index, 0, 0, roles, capacity, crossing));
  }

  private void addLane(int from, int to, boolean oneWay) {
    double length = uneven ? 0.4 + random.nextDouble() * (random.nextInt(10) == 0 ? 20 : 3) : 1;
    Double limit = uneven && random.nextInt(6) == 0 ? Double.valueOf(0.7) : null;
    lanes.add(new Lane("n" + from, "n" + to, length, limit, oneWay));
  }

  /** Vehicles start anywhere. The first can serve any order. */
  private List<Vehicle> fleet(int size) {
    List<Node> free = new ArrayList<>(nodes);
    List<Vehicle> vehicles = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      String start = free.remove(random.nextInt(free.size())).id();
      double speed = uneven ? 0.5 + 0.25 * random.nextInt(7) : 1;
      double capacity = index == 0 ? 2 : 1 + random.nextInt(3);
      List<String> skills = index == 0 || random.nextBoolean() ? List.of("lift") : List.of();
      vehicles.add(new Vehicle("v" + index, start, speed, capacity, skills, null));
    }
    return vehicles;
  }
}
