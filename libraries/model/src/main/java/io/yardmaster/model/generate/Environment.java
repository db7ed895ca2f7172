package io.yardmaster.model.generate;

import io.yardmaster.model.layout.GridMap;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The six warehouses of Matsui's paper on Token Passing, rebuilt from their sizes and counts of
 * endpoints, with its orders. Shelves and aisles lie as in a {@link Warehouse}.
 *
 * <ul>
 *   <li>1 and 5 have two by five and eight by twenty shelves, between fields of parking places.
 *   <li>2 and 6 are those without the fields.
 *   <li>4 is 2 with a column of incoming stations on the left, and of outgoing ones on the right.
 *   <li>3 is 4 with an aisle and a row of parking places, both above and below.
 * </ul>
 *
 * @param number from 1 to 6
 */
public record Environment(int number) {
  private static final int SHELF_LENGTH = 10;
  private static final String AISLE = String.valueOf(GridMap.FREE);

  public Environment {
    new Range(1, 6).check("the environment's number", number);
  }

  /**
   * With {@code tight} spacing, and nodes and vehicles named as in a grid file. Vehicles start on
   * random parking places, or on random stations if there are none.
   */
  public Site site(int vehicles, long seed) {
    Site layout = layout();
    List<String> parking = nodesOf(layout, Role.PARKING).map(Node::id).toList();
    List<String> starts =
        new ArrayList<>(
            parking.isEmpty() ? nodesOf(layout, Role.STATION).map(Node::id).toList() : parking);
    new Range(1, parking.isEmpty() ? starts.size() - 1 : starts.size())
        .check("the number of vehicles in environment " + number, vehicles);
    Collections.shuffle(starts, new Random(new SplittableRandom(seed).split().nextLong()));
    List<Vehicle> fleet =
        IntStream.range(0, vehicles)
            .mapToObj(index -> Vehicle.at(Integer.toString(index), starts.get(index)))
            .toList();
    return new Site("environment-" + number, Spacing.TIGHT, layout.nodes(), layout.lanes(), fleet);
  }

  /**
   * 500 orders, or 1,000 in the large environments, between uniformly drawn stations. In 3 and 4
   * they are two flows: from incoming stations to the shelves, and from there to outgoing ones.
   *
   * @param perTick how many orders of each flow are released each second, from 0 on
   */
  public List<Order> orders(int perTick, long seed) {
    int count = isLarge() ? 1000 : 500;
    new Range(1, count).check("the number of orders a tick", perTick);
    List<Flow> flows = flows();
    SplittableRandom random = new SplittableRandom(seed);
    List<Order> orders = new ArrayList<>();
    while (orders.size() < count) {
      Flow flow = flows.get(orders.size() % flows.size());
      String from = flow.from().get(random.nextInt(flow.from().size()));
      String to = flow.to().get(random.nextInt(flow.to().size()));
      if (!from.equals(to)) {
        int tick = orders.size() / (perTick * flows.size());
        orders.add(
            Order.named(Integer.toString(orders.size()))
                .release(tick)
                .pickup(Stop.at(from))
                .delivery(Stop.at(to))
                .build());
      }
    }
    return orders;
  }

  private record Flow(List<String> from, List<String> to) {}

  private List<Flow> flows() {
    List<Node> stations = nodesOf(layout(), Role.STATION).toList();
    int right = rows().get(0).length() - 1;
    List<String> shelves = inColumns(stations, 1, right - 1);
    return hasDocks()
        ? List.of(
            new Flow(inColumns(stations, 0, 0), shelves),
            new Flow(shelves, inColumns(stations, right, right)))
        : List.of(new Flow(shelves, shelves));
  }

  private static List<String> inColumns(List<Node> nodes, int first, int last) {
    return nodes.stream()
        .filter(node -> node.x() >= first && node.x() <= last)
        .map(Node::id)
        .toList();
  }

  private static Stream<Node> nodesOf(Site site, Role role) {
    return site.nodes().stream().filter(node -> node.has(role));
  }

  private Site layout() {
    return GridMap.siteOf(rows());
  }

  private List<String> rows() {
    String margin = margin();
    String mirrored = new StringBuilder(margin).reverse().toString();
    List<String> rows = new ArrayList<>();
    for (int shelf = 0; shelf < (isLarge() ? 20 : 5); shelf++) {
      for (char cell :
          new char[] {GridMap.STATION, GridMap.BLOCKED, GridMap.STATION, GridMap.FREE}) {
        rows.add(margin + blocksOf(cell) + mirrored);
      }
    }
    String aisle = AISLE.repeat(rows.get(0).length());
    rows.set(rows.size() - 1, aisle);
    rows.add(0, aisle);
    if (number == 3) {
      String parking = AISLE + blocksOf(GridMap.PARKING) + AISLE;
      rows.addAll(0, List.of(parking, aisle));
      rows.addAll(List.of(aisle, parking));
    }
    return rows;
  }

  /** What lies left of the shelves, in all rows but the outer aisles. */
  private String margin() {
    if (number == 1 || number == 5) {
      return (AISLE + GridMap.PARKING + GridMap.PARKING).repeat(2);
    }
    return hasDocks() ? String.valueOf(GridMap.STATION) : "";
  }

  private String blocksOf(char cell) {
    return AISLE + (String.valueOf(cell).repeat(SHELF_LENGTH) + AISLE).repeat(isLarge() ? 8 : 2);
  }

  private boolean isLarge() {
    return number >= 5;
  }

  private boolean hasDocks() {
    return number == 3 || number == 4;
  }
}
