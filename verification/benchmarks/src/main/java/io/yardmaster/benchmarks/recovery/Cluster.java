package io.yardmaster.benchmarks.recovery;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Kafka, PostgreSQL and the services of a built checkout, each as processes of its own. */
final class Cluster implements AutoCloseable {
  private final Path folder;
  private final int partitions;
  private final Map<Service, List<Replica>> replicas = new EnumMap<>(Service.class);
  private final List<Child> children = new CopyOnWriteArrayList<>();
  private final List<String> javaOptions = new ArrayList<>();
  private final Thread hook = new Thread(this::killAll);
  private final Brokers brokers;
  private final List<Child> brokerProcesses = new ArrayList<>();
  private final Database database;

  Cluster(Path folder, int partitions) throws IOException {
    this(folder, partitions, 1);
  }

  /** Starts the servers. They keep their data in the folder, and all processes their logs. */
  Cluster(Path folder, int partitions, int brokerCount) throws IOException {
    this.folder = folder;
    this.partitions = partitions;
    brokers = new Brokers(brokerCount);
    for (int node = 0; node < brokerCount; node++) {
      String name = node == 0 ? "kafka" : "kafka-" + node;
      List<String> arguments =
          new ArrayList<>(
              List.of("-cp", System.getProperty("java.class.path"), Broker.class.getName()));
      arguments.addAll(brokers.arguments(node, folder.resolve(name), partitions));
      brokerProcesses.add(start(name, arguments));
    }
    database = new Database(folder.resolve("postgres"));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Where {@code ./yardmaster} is. */
  static Path checkout() {
    return Path.of(System.getProperty("yardmaster.launcher", "yardmaster"))
        .toAbsolutePath()
        .resolveSibling("");
  }

  private Child start(String name, List<String> arguments) throws IOException {
    Child child =
        Child.java(
            Stream.concat(javaOptions.stream(), arguments.stream()).toList(),
            folder.resolve(name + ".log"));
    children.add(child);
    return child;
  }

  /** Runs any other program for as long as the cluster lasts. */
  void startProgram(String name, String... command) throws IOException {
    children.add(new Child(List.of(command), folder.resolve(name + ".log")));
  }

  /** For the processes that are started from now on. */
  void addJavaOptions(String... options) {
    javaOptions.addAll(List.of(options));
  }

  void startServices(Path checkout, ToIntFunction<Service> counts, Map<String, String> settings)
      throws IOException {
    for (Service service : Service.values()) {
      List<Replica> started = new ArrayList<>();
      for (int number = 1; number <= counts.applyAsInt(service); number++) {
        Map<String, String> own = new HashMap<>(settings);
        if (service == Service.ORDER_SERVICE) {
          own.putAll(database.quarkusProperties());
        }
        started.add(startReplica(service.label(), number, service.jarIn(checkout), own));
      }
      replicas.put(service, started);
    }
  }

  Replica startReplica(String service, int number, Path jar, Map<String, String> settings)
      throws IOException {
    int port = Loopback.freePort();
    Map<String, Object> properties = new HashMap<>(settings);
    properties.put("kafka.bootstrap.servers", brokers.bootstrapServers());
    properties.put("quarkus.http.host", Loopback.HOST);
    properties.put("quarkus.http.port", port);
    List<String> arguments = new ArrayList<>();
    properties.forEach((name, value) -> arguments.add("-D" + name + "=" + value));
    arguments.addAll(List.of("-jar", jar.toString()));
    return new Replica(service, start(service + "-" + number, arguments), port);
  }

  /** Registers copies of a site, spread evenly over the partitions, and waits until they run. */
  List<Site> register(Site layout, int count) throws InterruptedException {
    List<Site> sites = new ArrayList<>();
    for (int number = 1; sites.size() < count; number++) {
      if (Topics.partitionOf("site-" + number, partitions) == sites.size() % partitions) {
        sites.add(layout.withId("site-" + number));
      }
    }
    register(sites, count);
    return sites;
  }

  /** Registers sites, and waits until so many run in all. */
  void register(List<Site> sites, int count) throws InterruptedException {
    Replica orders = of(Service.ORDER_SERVICE).get(0);
    for (Site site : sites) {
      String json = SiteJson.toJson(site).toString();
      Waiting.until(
          site.id() + " is registered",
          () -> orders.send("PUT", "/v1/sites/" + site.id(), json).isSuccess());
    }
    for (Service service : Service.values()) {
      awaitShared(service, count);
    }
  }

  List<Replica> of(Service service) {
    return requireNonNull(replicas.get(service));
  }

  /** Waits until all replicas of a service are ready, and each engine has a share of the sites. */
  void awaitShared(Service service, int sites) throws InterruptedException {
    Waiting.until(
        "the replicas of " + service.label() + " share the sites",
        () -> {
          int least = service == Service.ORDER_SERVICE ? 0 : 1;
          int running = 0;
          for (Replica replica : of(service)) {
            if (!replica.process().isAlive()) {
              throw new IllegalStateException(
                  service.label() + " has ended; its log is in " + folder);
            }
            int own = replica.runningSites();
            if (own < least) {
              return false;
            }
            running += own;
          }
          return of(service).isEmpty() || running == least * sites;
        });
  }

  /** What an order service answers. */
  String get(String path) throws InterruptedException {
    AtomicReference<Replica.Answer> answer = new AtomicReference<>();
    Waiting.until(
        path + " answers",
        () -> {
          answer.set(of(Service.ORDER_SERVICE).get(0).send("GET", path, ""));
          return requireNonNull(answer.get()).isSuccess();
        });
    return requireNonNull(answer.get()).body();
  }

  /** In any state. */
  long orders(Site site) throws InterruptedException {
    JsonNode counts = Json.parse(get("/v1/sites/" + site.id() + "/summary")).path("orders");
    return counts.valueStream().mapToLong(JsonNode::asLong).sum();
  }

  long delivered(Site site) throws InterruptedException {
    return Json.parse(get("/v1/sites/" + site.id() + "/summary")).at("/orders/delivered").asLong();
  }

  Map<String, Object> kafka() {
    return brokers.connection();
  }

  Brokers brokers() {
    return brokers;
  }

  Child broker(int node) {
    return brokerProcesses.get(node);
  }

  Database database() {
    return database;
  }

  Connection connectToDatabase() throws SQLException {
    return database.connect();
  }

  /** Of the processes that PostgreSQL has now. */
  double databaseCpuSeconds() throws SQLException {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement();
        ResultSet processes =
            statement.executeQuery(
                "select pid from pg_stat_activity where pid <> pg_backend_pid()")) {
      double seconds = 0;
      while (processes.next()) {
        seconds += ProcessHandle.of(processes.getLong(1)).map(Child::cpuSecondsOf).orElse(0.0);
      }
      return seconds;
    }
  }

  private void killAll() {
    children.forEach(Child::kill);
    try {
      database.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Leaves only the logs. */
  @Override
  public void close() throws IOException {
    Runtime.getRuntime().removeShutdownHook(hook);
    killAll();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path data : entries.filter(Files::isDirectory).toList()) {
        if (data.getFileName().toString().matches("kafka(-\\d+)?|postgres")) {
          Utils.delete(data.toFile());
        }
      }
    }
  }
}
