package io.yardmaster.benchmarks.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Keeps every site supplied with orders, by HTTP and by Kafka in turn. Like a careful client, it
 * repeats a request, to the next replica, until that is accepted.
 */
final class Load implements AutoCloseable {
  private static final long PAUSE_MILLIS = 100;
  private static final int MOST_AT_ONCE = 500;

  /**
   * What each site is sent.
   *
   * @param open how many orders it is kept supplied with
   * @param visits whether they are visits, and not transports
   */
  record Demand(int open, boolean visits) {}

  private final Cluster cluster;
  private final Watch watch;
  private final List<Site> sites;
  private final List<String> stations;
  private final Demand demand;
  private final Producer<String, byte[]> producer;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<String, List<Order>> sentTo = new ConcurrentHashMap<>();
  private final Thread thread = new Thread(this::run, "load");
  private final Semaphore turn = new Semaphore(1, true);
  private volatile long most;
  private volatile long lastAcceptedAt;
  private volatile boolean closed;
  private int requests;

  /** Sends no site more than {@code most} orders in all. */
  Load(Cluster cluster, Watch watch, List<Site> sites, Demand demand, long most) {
    this.cluster = cluster;
    this.watch = watch;
    this.sites = sites;
    this.demand = demand;
    this.most = most;
    stations =
        sites.get(0).nodes().stream().filter(node -> node.has(Role.STATION)).map(Node::id).toList();
    sites.forEach(site -> sentTo.put(site.id(), Collections.synchronizedList(new ArrayList<>())));
    producer = KafkaClients.producer(cluster.kafka());
    thread.setDaemon(true);
    thread.start();
  }

  void limitTo(long orders) {
    most = orders;
  }

  /** Returns once all that was begun is accepted, and sends nothing until {@link #resume}. */
  void pause() throws InterruptedException {
    turn.acquire();
  }

  void resume() {
    turn.release();
  }

  /** All that a site has been sent; each is accepted sooner or later. */
  List<Order> sent(Site site) {
    return requireNonNull(sentTo.get(site.id()));
  }

  /** Returns when an HTTP request that began after this time was seen to be accepted. */
  long awaitIntake(long epochMillis) throws InterruptedException {
    Waiting.until("an order is accepted", () -> lastAcceptedAt >= epochMillis);
    return System.currentTimeMillis();
  }

  private void run() {
    try {
      while (!closed) {
        turn.acquire();
        try {
          for (Site site : sites) {
            supply(site);
          }
          // A repeat must be harmless, and shows whether orders are being taken.
          Site site = sites.get(random.nextInt(sites.size()));
          post(site, List.of(sent(site).get(sent(site).size() - 1)));
        } finally {
          turn.release();
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void supply(Site site) throws InterruptedException {
    List<Order> sent = sent(site);
    int first = sent.size();
    long wanted = Math.min(most, watch.delivered(site) + demand.open());
    int end = (int) Math.min(wanted, first + MOST_AT_ONCE);
    List<Order> orders = IntStream.range(first, end).mapToObj(this::order).toList();
    sent.addAll(orders);
    if (!orders.isEmpty() && random.nextBoolean()) {
      post(site, orders);
      return;
    }
    orders.stream()
        .map(order -> new ProducerRecord<>(Topics.ORDERS, site.id(), json(order).getBytes(UTF_8)))
        .map(producer::send)
        .toList()
        .forEach(KafkaClients::await);
  }

  private Order order(int number) {
    int from = random.nextInt(stations.size());
    if (demand.visits()) {
      return Order.named("order-" + number).visit(Stop.at(stations.get(from))).build();
    }
    int to = (from + 1 + random.nextInt(stations.size() - 1)) % stations.size();
    Stop first = Stop.at(stations.get(from));
    Stop last = Stop.at(stations.get(to));
    // Every fifth is a list, which ends with a visit where it has delivered.
    List<OrderStop> list =
        List.of(OrderStop.pickup(first, 1), OrderStop.delivery(last, 1), OrderStop.visit(last));
    return Order.named("order-" + number)
        .pickup(first)
        .delivery(last)
        .stops(number % 5 == 4 ? list : List.of())
        .build();
  }

  private static String json(Order order) {
    return OrderJson.toJson(order).without("release").toString();
  }

  private void post(Site site, List<Order> orders) throws InterruptedException {
    String body = orders.stream().map(Load::json).collect(Collectors.joining(",", "[", "]"));
    List<Replica> replicas = cluster.of(Service.ORDER_SERVICE);
    Waiting.until(
        "orders are accepted",
        () -> {
          long began = System.currentTimeMillis();
          Replica replica = replicas.get(requests++ % replicas.size());
          boolean taken =
              replica.send("POST", "/v1/sites/" + site.id() + "/orders", body).isSuccess();
          lastAcceptedAt = taken ? began : lastAcceptedAt;
          return taken;
        });
  }

  /** Sends nothing new from now on, and returns once all that was begun is accepted. */
  void finish() throws InterruptedException {
    closed = true;
    thread.join();
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    producer.close(Duration.ZERO);
  }
}
