package io.yardmaster.model.generate;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.internal.WorkPlaces;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Random orders between a site's stations, arriving as a Poisson process. Releases are whole
 * seconds, and ids count from "0".
 *
 * @param rate mean orders a second
 * @param skew 0 for uniform demand; else the k-th most popular station has the weight k^-skew
 * @param handlingSeconds the duration of each stop
 * @param deadlineSeconds how long after its release an order is due, if it is
 */
public record OrderStream(
    int count,
    double rate,
    double skew,
    double handlingSeconds,
    @Nullable Double deadlineSeconds,
    long seed) {
  public OrderStream {
    new Range(0, Limits.ORDERS_IN_FILE).check("the number of orders", count);
    new Range(1e-6, 1e9).check("the rate", rate);
    new Range(0, 4).check("the skew", skew);
    new Range(0, Limits.STAY_SECONDS).check("the duration", handlingSeconds);
    double due = Range.TIME.check("the deadline", Objects.requireNonNullElse(deadlineSeconds, 0.0));
    // A few dozen gaps cover all chance in a short stream, and a tenth more in a long one.
    if ((1.1 * count + 50) / rate + due > Range.TIME.most()) {
      throw new BadInputException(
          "the orders would outlast the site's clock; raise the rate, or ask for fewer");
    }
  }

  /** Uniform demand, with no handling time and no deadlines. */
  public static OrderStream of(int count, double rate) {
    return new OrderStream(count, rate, 0, 0, null, 0);
  }

  public OrderStream withSkew(double value) {
    return new OrderStream(count, rate, value, handlingSeconds, deadlineSeconds, seed);
  }

  public OrderStream withHandlingSeconds(double value) {
    return new OrderStream(count, rate, skew, value, deadlineSeconds, seed);
  }

  public OrderStream withDeadlineSeconds(@Nullable Double value) {
    return new OrderStream(count, rate, skew, handlingSeconds, value, seed);
  }

  public OrderStream withSeed(long value) {
    return new OrderStream(count, rate, skew, handlingSeconds, deadlineSeconds, value);
  }

  /** A longer stream begins with the same orders as a shorter one. */
  public List<Order> orders(SiteGraph site) {
    return draw(site, 0);
  }

  /**
   * Orders with lists of 2 to {@code mostStops} stops. Pickups and deliveries take turns, and an
   * odd stop is a visit at the end. A stop names its node's station, if there is one.
   */
  public List<Order> lists(SiteGraph site, int mostStops) {
    new Range(2, Limits.STOPS).check("the number of stops", mostStops);
    return draw(site, mostStops);
  }

  /** With no list if {@code mostStops} is 0. */
  private List<Order> draw(SiteGraph site, int mostStops) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Area> areas = areasOf(site).stream().map(stations -> ranked(stations, random)).toList();
    List<Order> orders = new ArrayList<>();
    double clock = 0;
    while (orders.size() < count) {
      Area area = areas.get(areas.size() == 1 ? 0 : random.nextInt(areas.size()));
      String from = area.draw(random);
      String to = area.draw(random);
      if (!from.equals(to)) {
        double release = Math.floor(clock);
        Double latest = deadlineSeconds == null ? null : release + deadlineSeconds;
        OrderBuilder order = Order.named(Integer.toString(orders.size())).release(release);
        if (mostStops == 0) {
          order
              .pickup(new Stop(from, 0, null, handlingSeconds))
              .delivery(new Stop(to, 0, latest, handlingSeconds));
        } else {
          List<String> nodes = new ArrayList<>(List.of(from, to));
          area.extend(nodes, 2 + random.nextInt(mostStops - 1), random);
          order.stops(listThrough(nodes, latest, site));
        }
        orders.add(order.build());
        clock -= StrictMath.log(1 - random.nextDouble()) / rate;
      }
    }
    return orders;
  }

  private List<OrderStop> listThrough(List<String> nodes, @Nullable Double latest, SiteGraph site) {
    List<OrderStop> stops = new ArrayList<>();
    for (String node : nodes) {
      boolean isLast = stops.size() == nodes.size() - 1;
      Stop stop = new Stop(placeOf(node, site), 0, isLast ? latest : null, handlingSeconds);
      if (stops.size() % 2 == 1) {
        stops.add(OrderStop.delivery(stop, 1));
      } else {
        stops.add(isLast ? OrderStop.visit(stop) : OrderStop.pickup(stop, 1));
      }
    }
    return stops;
  }

  private static String placeOf(String node, SiteGraph site) {
    Station station = site.stationOf(Stop.at(node));
    return station == null || site.node(station.id()) >= 0 ? node : station.id();
  }

  private Area ranked(List<String> stations, SplittableRandom random) {
    List<String> shuffled = new ArrayList<>(stations);
    Collections.shuffle(shuffled, new Random(random.nextLong()));
    double[] weightUpTo = new double[shuffled.size()];
    Arrays.setAll(
        weightUpTo,
        rank -> (rank == 0 ? 0 : weightUpTo[rank - 1]) + StrictMath.pow(rank + 1, -skew));
    return new Area(shuffled, weightUpTo);
  }

  /** The stations of each type's first vehicle, if it has two. */
  private static List<List<String>> areasOf(SiteGraph site) {
    List<Vehicle> fleet = site.site().vehicles();
    if (fleet.isEmpty()) {
      throw new BadInputException("the site has no vehicle to serve orders");
    }
    Set<Optional<String>> types = new HashSet<>();
    List<List<String>> areas =
        fleet.stream()
            .filter(vehicle -> types.add(Optional.ofNullable(vehicle.type())))
            .map(vehicle -> stationsOf(site, vehicle))
            .filter(stations -> stations.size() >= 2)
            .distinct()
            .toList();
    if (areas.isEmpty()) {
      throw new BadInputException(
          "orders need two stations that vehicle "
              + Quote.of(fleet.get(0).id())
              + " can travel between");
    }
    return areas;
  }

  /** Those that the vehicle can go to and come back from. Any node will do if none is marked. */
  private static List<String> stationsOf(SiteGraph site, Vehicle vehicle) {
    int index = site.vehicle(vehicle.id());
    int part = site.component(index, site.node(vehicle.start()));
    Set<String> marked = WorkPlaces.of(site.site());
    return site.site().nodes().stream()
        .filter(node -> marked.isEmpty() ? !node.has(Role.PARKING) : marked.contains(node.id()))
        .map(Node::id)
        .filter(id -> site.component(index, site.node(id)) == part)
        .toList();
  }

  /** Stations that one vehicle can travel between, the most popular first. */
  private static final class Area {
    private final List<String> stations;
    private final double[] weightUpTo;

    Area(List<String> stations, double[] weightUpTo) {
      this.stations = stations;
      this.weightUpTo = weightUpTo;
    }

    /** Draws until the way has so many nodes, each unlike the one before. */
    void extend(List<String> way, int length, SplittableRandom random) {
      while (way.size() < length) {
        String next = draw(random);
        if (!next.equals(way.get(way.size() - 1))) {
          way.add(next);
        }
      }
    }

    String draw(SplittableRandom random) {
      int found =
          Arrays.binarySearch(weightUpTo, random.nextDouble(weightUpTo[weightUpTo.length - 1]));
      return stations.get(found < 0 ? -found - 1 : found);
    }
  }
}
