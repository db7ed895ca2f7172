package io.yardmaster.simulator.audit;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Station;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link RandomSite} with orders of every kind, and incidents that all pass. */
public final class RandomScenario {
  private static final int SPAN_SECONDS = 80;
  private static final int LONGEST_LIST = 20;

  private final SplittableRandom random;
  private final boolean hasLists;
  private final Site site;
  private final List<String> places;

  private RandomScenario(long seed, Function<SplittableRandom, Site> sites, boolean hasLists) {
    this.hasLists = hasLists;
    random = new SplittableRandom(seed);
    Site drawn = sites.apply(random);
    List<String> nodes =
        drawn.nodes().stream().filter(node -> node.has(Role.STATION)).map(Node::id).toList();
    int stations = hasLists ? random.nextInt(3) : 0;
    site =
        drawn.withStations(
            IntStream.range(0, stations).mapToObj(index -> station(index, nodes)).toList());
    places = Stream.concat(nodes.stream(), site.stations().stream().map(Station::id)).toList();
  }

  public static Scenario of(long seed) {
    return new RandomScenario(seed, RandomSite::draw, false).build(seed);
  }

  /** The same on a {@link RestrictedSite}. */
  public static Scenario restricted(long seed) {
    return new RandomScenario(seed, RestrictedSite::draw, false).build(seed);
  }

  /** As {@link #of} or {@link #restricted}, with stations, and with lists of up to 20 stops. */
  public static Scenario withLists(long seed, boolean restricted) {
    return new RandomScenario(seed, restricted ? RestrictedSite::draw : RandomSite::draw, true)
        .build(seed);
  }

  /**
   * Runs a scenario and audits it. Returns what went wrong, or null: a broken rule, a refused
   * proposal, or an order left over though the site guarantees progress.
   */
  public static @Nullable String faultOf(Scenario scenario, Outcome outcome) {
    try {
      TraceAudit.check(scenario, outcome.trace());
    } catch (Foul foul) {
      return foul.getMessage();
    }
    if (!outcome.refusals().isEmpty()) {
      return "a proposal was refused: " + outcome.refusals().get(0);
    }
    return leavesWork(outcome) && guaranteesProgress(scenario)
        ? "left unserved: " + outcome.unserved().get(0) + " " + outcome.stuck()
        : null;
  }

  /** Orders that were withdrawn, or had to follow one that was, are not work. */
  public static boolean leavesWork(Outcome outcome) {
    return outcome.unserved().stream()
        .anyMatch(
            order -> order.state() != OrderState.WITHDRAWN && order.state() != OrderState.FAILED);
  }

  public static boolean guaranteesProgress(Scenario scenario) {
    return ParkingPlan.of(new SiteGraph(scenario.site())).guaranteesProgress();
  }

  private Scenario build(long seed) {
    List<Order> orders = IntStream.range(0, 4 + random.nextInt(14)).mapToObj(this::order).toList();
    List<Incident> incidents = new ArrayList<>();
    for (int count = random.nextInt(6); count > 0; count--) {
      addIncident(incidents, orders.size());
    }
    return Scenario.of(site, orders)
        .withIncidents(incidents)
        .withSettings(PlannerSettings.DEFAULT.withSeed(seed))
        .withDelayProbability(random.nextInt(3) == 0 ? 0.2 : 0);
  }

  private Station station(int index, List<String> nodes) {
    return new Station(
        "station-" + index,
        Stream.generate(() -> pick(nodes)).limit(3).distinct().toList(),
        Map.of());
  }

  private Order order(int index) {
    OrderBuilder order = Order.named("o" + index).release(time()).priority(random.nextInt(8) / 6);
    if (random.nextInt(6) == 0) {
      order.visit(stop());
    } else if (hasLists && random.nextInt(4) == 0) {
      order.stops(list(2 + random.nextInt(random.nextInt(4) == 0 ? LONGEST_LIST - 1 : 4)));
    } else {
      order.pickup(stop()).delivery(stop());
    }
    switch (random.nextInt(8)) {
      case 0, 1 -> order.vehicle(pick(site.vehicles()).id());
      case 2 -> order.skills(List.of("lift"));
      case 3 -> order.load(2);
      case 4 -> order.after(index == 0 ? List.of() : List.of("o" + random.nextInt(index)));
      default -> {}
    }
    return order.build();
  }

  /** It has at most two half loads aboard, so that any vehicle has room for it. */
  private List<OrderStop> list(int length) {
    List<OrderStop> stops = new ArrayList<>();
    int halves = 0;
    for (int left = length; left > 0; left--) {
      int choice = random.nextInt(3);
      if (halves > 0 && (left == 1 || choice == 0)) {
        int unloaded = left == 1 ? halves : 1 + random.nextInt(halves);
        stops.add(OrderStop.delivery(stop(), 0.5 * unloaded));
        halves -= unloaded;
      } else if (halves < 2 && left > 1 && (halves == 0 ? choice < 2 : choice == 1)) {
        stops.add(OrderStop.pickup(stop(), 0.5));
        halves++;
      } else {
        stops.add(OrderStop.visit(stop()));
      }
    }
    return stops;
  }

  private Stop stop() {
    double earliest = random.nextInt(8) == 0 ? 2 * time() : 0;
    Double latest = random.nextInt(5) == 0 ? Double.valueOf(earliest + 2 * time()) : null;
    return new Stop(
        pick(places), earliest, latest, random.nextBoolean() ? 0 : 0.5 * random.nextInt(12));
  }

  private void addIncident(List<Incident> incidents, int orderCount) {
    double at = time();
    double seconds = 1 + time();
    String vehicle = pick(site.vehicles()).id();
    Lane lane = pick(site.lanes());
    switch (random.nextInt(7)) {
      case 0, 1 -> incidents.add(new Incident.Stall(at, vehicle, seconds));
      case 2, 3 -> incidents.add(new Incident.CloseLane(at, lane.from(), lane.to(), seconds));
      case 4 -> incidents.add(new Incident.Withdraw(at, "o" + random.nextInt(orderCount)));
      case 5 -> incidents.add(new Incident.Change(at, order(random.nextInt(orderCount))));
      default -> {
        incidents.add(new Incident.Breakdown(at, vehicle));
        incidents.add(new Incident.Repair(at + seconds, vehicle));
      }
    }
  }

  private double time() {
    return 0.25 * random.nextInt(4 * SPAN_SECONDS);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
