package io.yardmaster.benchmarks.recovery;

import static java.util.Objects.requireNonNull;

import io.yardmaster.embedded.LocalPostgres;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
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
  private final int kafkaPort = Loopback.freePort();
  private final int databasePort = Loopback.freePort();
  private final Map<Service, List<Replica>> replicas = new EnumMap<>(Service.class);
  private final List<Child> children = new CopyOnWriteArrayList<>();
  private final List<String> javaOptions = new ArrayList<>();
  private final Thread hook = new Thread(this::killAll);
  private final Child broker;
  private volatile LocalPostgres database;

  /** Starts the two servers. They keep their data in the folder, and all processes their logs. */
  Cluster(Path folder, int partitions) throws IOException {
    this.folder = folder;
    this.partitions = partitions;
    broker =
        start(
            "kafka",
            List.of(
                "-cp",
                System.getProperty("java.class.path"),
                Broker.class.getName(),
                folder.resolve("kafka").toString(),
                String.valueOf(kafkaPort),
                String.valueOf(partitions)));
    database = LocalPostgres.start(folder.resolve("postgres"), databasePort);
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
        new Child(
            Stream.concat(javaOptions.stream(), arguments.stream()).toList(),
            folder.resolve(name + ".log"));
    children.add(child);
    return child;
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
        int port = Loopback.freePort();
        Map<String, Object> properties = new HashMap<>(settings);
        properties.put("kafka.bootstrap.servers", bootstrapServers());
        properties.put("quarkus.http.host", Loopback.HOST);
        properties.put("quarkus.http.port", port);
        if (service == Service.ORDER_SERVICE) {
          properties.putAll(database.quarkusProperties());
        }
        List<String> arguments = new ArrayList<>();
        properties.forEach((name, value) -> arguments.add("-D" + name + "=" + value));
        arguments.addAll(List.of("-jar", service.jarIn(checkout).toString()));
        started.add(new Replica(service, start(service.label() + "-" + number, arguments), port));
      }
      replicas.put(service, started);
    }
  }

  /** Registers copies of a site, spread evenly over the partitions, and waits until they run. */
  List<Site> register(Site layout, int count) throws InterruptedException {
    List<Site> sites = new ArrayList<>();
    for (int number = 1; sites.size() < count; number++) {
      if (Topics.partitionOf("site-" + number, partitions) == sites.size() % partitions) {
        sites.add(layout.withId("site-" + number));
      }
    }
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
    return sites;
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

  long delivered(Site site) throws InterruptedException {
    return Json.parse(get("/v1/sites/" + site.id() + "/summary")).at("/orders/delivered").asLong();
  }

  private String bootstrapServers() {
    return Loopback.HOST + ":" + kafkaPort;
  }

  Map<String, Object> kafka() {
    return Map.of("bootstrap.servers", bootstrapServers());
  }

  Child broker() {
    return broker;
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

  void killDatabase() throws IOException {
    database.kill();
  }

  void restartDatabase() throws IOException {
    database = LocalPostgres.start(folder.resolve("postgres"), databasePort);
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
    for (String data : List.of("kafka", "postgres")) {
      Utils.delete(folder.resolve(data).toFile());
    }
  }
}
