package io.yardmaster.model.generate;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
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
    List<String> stations = new ArrayList<>(stationsOf(site));
    SplittableRandom random = new SplittableRandom(seed);
    Collections.shuffle(stations, new Random(random.nextLong()));
    double[] weightUpTo = new double[stations.size()];
    Arrays.setAll(
        weightUpTo,
        rank -> (rank == 0 ? 0 : weightUpTo[rank - 1]) + StrictMath.pow(rank + 1, -skew));
    List<Order> orders = new ArrayList<>();
    double clock = 0;
    while (orders.size() < count) {
      int from = draw(weightUpTo, random);
      int to = draw(weightUpTo, random);
      if (from != to) {
        double release = Math.floor(clock);
        Double latest = deadlineSeconds == null ? null : release + deadlineSeconds;
        orders.add(
            Order.named(Integer.toString(orders.size()))
                .release(release)
                .pickup(new Stop(stations.get(from), 0, null, handlingSeconds))
                .delivery(new Stop(stations.get(to), 0, latest, handlingSeconds))
                .build());
        clock -= StrictMath.log(1 - random.nextDouble()) / rate;
      }
    }
    return orders;
  }

  private static int draw(double[] weightUpTo, SplittableRandom random) {
    int found =
        Arrays.binarySearch(weightUpTo, random.nextDouble(weightUpTo[weightUpTo.length - 1]));
    return found < 0 ? -found - 1 : found;
  }

  /**
   * Those that the first vehicle can go to and come back from. Any node will do if none is marked.
   */
  private static List<String> stationsOf(SiteGraph site) {
    List<Vehicle> fleet = site.site().vehicles();
    if (fleet.isEmpty()) {
      throw new BadInputException("the site has no vehicle to serve orders");
    }
    int part = site.component(site.node(fleet.get(0).start()));
    boolean marked = site.site().nodes().stream().anyMatch(node -> node.has(Role.STATION));
    List<String> stations =
        site.site().nodes().stream()
            .filter(node -> marked ? node.has(Role.STATION) : !node.has(Role.PARKING))
            .map(Node::id)
            .filter(id -> site.component(site.node(id)) == part)
            .toList();
    if (stations.size() < 2) {
      throw new BadInputException(
          "orders need two stations that vehicle "
              + Quote.of(fleet.get(0).id())
              + " can travel between");
    }
    return stations;
  }
}
