package io.yardmaster.benchmarks.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.audit.Foul;
import io.yardmaster.simulator.audit.TraceAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Strikes a loaded cluster with one fault after another, and then audits every site. */
public final class FaultRun {
  private static final Site LAYOUT = new Warehouse(1, 1, 5, 4, Spacing.CLEAR, 0).site();
  private static final Load.Demand DEMAND = new Load.Demand(8, false);
  // What the victim had sent just before is no sign of life.
  private static final long IN_FLIGHT_MILLIS = 1000;

  /**
   * What to run.
   *
   * @param replicas how many processes each service has
   * @param speed of the sites' clocks
   */
  public record Script(
      int sites, ToIntFunction<Service> replicas, double speed, List<Fault> faults) {}

  /** Seconds from a fault until every site was planned again, and until an order was accepted. */
  public record Recovery(Fault fault, double planning, double intake) {}

  /** Every one of the orders was delivered once, and no trace breaks a rule. */
  public record Result(List<Recovery> recoveries, int orders) {}

  private final Script script;
  private final Cluster cluster;
  private final Watch watch;
  private final Load load;

  private FaultRun(Script script, Cluster cluster, Watch watch, Load load) {
    this.script = script;
    this.cluster = cluster;
    this.watch = watch;
    this.load = load;
  }

  /**
   * Leaves the processes' logs in the folder, and each site's layout, orders and trace.
   *
   * @throws Foul if a trace breaks a rule, or an order is not served exactly once
   * @throws IllegalStateException if the cluster does not recover
   */
  public static Result run(Script script, Path checkout, Path folder)
      throws IOException, InterruptedException {
    try (Cluster cluster = new Cluster(folder, Math.min(4, script.sites()))) {
      cluster.startServices(
          checkout,
          script.replicas(),
          Map.of(
              "yardmaster.speed", String.valueOf(script.speed()),
              "yardmaster.planner.effort", "0.05",
              // So that most recoveries start from a checkpoint, in a log that has been cut.
              "yardmaster.log.checkpoint-bytes", "32768",
              "yardmaster.log.keep", "60s"));
      List<Site> sites = cluster.register(LAYOUT, script.sites());
      try (Watch watch = new Watch(cluster.kafka());
          Load load = new Load(cluster, watch, sites, DEMAND, Long.MAX_VALUE)) {
        FaultRun run = new FaultRun(script, cluster, watch, load);
        List<Recovery> recoveries = run.strikeAll();
        load.finish();
        for (Site site : sites) {
          run.audit(site, folder);
        }
        StoredRecords.read(
            cluster.kafka(),
            Topics.DEAD_LETTERS,
            letter -> Foul.unless(false, "there is a dead letter: %s", letter));
        return new Result(
            recoveries, sites.stream().mapToInt(site -> load.sent(site).size()).sum());
      }
    }
  }

  private List<Recovery> strikeAll() throws IOException, InterruptedException {
    List<Recovery> recoveries = new ArrayList<>();
    for (Fault fault : script.faults()) {
      Service victim = fault.victim();
      Recovery recovery =
          victim == null ? strikeServer(fault) : strikeReplica(fault, victim, recoveries.size());
      System.err.printf(
          Locale.ROOT, "%s: planning after %.1f s%n", fault.label(), recovery.planning());
      recoveries.add(recovery);
    }
    return recoveries;
  }

  private Recovery strikeServer(Fault fault) throws IOException, InterruptedException {
    long began = begin();
    if (fault.equals(Fault.BROKER)) {
      cluster.broker().kill();
      cluster.broker().restart();
    } else {
      cluster.killDatabase();
      cluster.restartDatabase();
    }
    return awaitRecovery(fault, began);
  }

  private Recovery strikeReplica(Fault fault, Service victim, int turn)
      throws IOException, InterruptedException {
    cluster.awaitShared(victim, script.sites());
    Child process = cluster.of(victim).get(turn % cluster.of(victim).size()).process();
    long began = begin();
    switch (fault.kind()) {
      case PAUSE -> process.pause();
      case STOP -> process.stop();
      default -> process.kill();
    }
    Recovery recovery = awaitRecovery(fault, began);
    if (fault.kind() == Fault.Kind.PAUSE) {
      process.resume();
    } else {
      process.restart();
    }
    return recovery;
  }

  /** Waits until all is well, and returns the time from which the next fault counts. */
  private long begin() throws InterruptedException {
    watch.lookFrom(System.currentTimeMillis());
    watch.awaitPlanning(script.sites());
    long now = System.currentTimeMillis();
    watch.lookFrom(now + IN_FLIGHT_MILLIS);
    return now;
  }

  private Recovery awaitRecovery(Fault fault, long began) throws InterruptedException {
    long intake = load.awaitIntake(began + IN_FLIGHT_MILLIS);
    long planning = watch.awaitPlanning(script.sites());
    return new Recovery(fault, (planning - began) / 1000.0, (intake - began) / 1000.0);
  }

  private void audit(Site site, Path folder) throws IOException, InterruptedException {
    List<Order> orders = load.sent(site);
    Waiting.until(
        "all orders of " + site.id() + " are delivered",
        () -> cluster.delivered(site) >= orders.size());
    String text = cluster.get("/v1/sites/" + site.id() + "/trace");
    Files.writeString(folder.resolve(site.id() + ".trace.jsonl"), text);
    Files.writeString(folder.resolve(site.id() + ".json"), SiteJson.toJson(site).toString());
    try (var out = Files.newBufferedWriter(folder.resolve(site.id() + ".orders.jsonl"))) {
      OrderJson.write(orders, out);
    }
    Trace trace = traceIn(text);
    TraceAudit.check(Scenario.of(site, orders), trace);
    Foul.unless(trace.services().size() == orders.size(), "%s has lost an order", site.id());
  }

  private static Trace traceIn(String text) {
    List<Trace.Journey> journeys = new ArrayList<>();
    List<Trace.Service> services = new ArrayList<>();
    for (JsonNode line : text.lines().map(Json::parse).toList()) {
      String vehicle = line.path("vehicle").asText();
      if (line.has("order")) {
        Double pickupAt = time(line.path("pickupAt"));
        Double deliveryAt = time(line.path("deliveryAt"));
        services.add(
            new Trace.Service(line.path("order").asText(), vehicle, pickupAt, deliveryAt, null));
      } else {
        List<Trace.Visit> visits = new ArrayList<>();
        for (JsonNode visit : line.path("visits")) {
          visits.add(
              new Trace.Visit(visit.path(0).asText(), time(visit.path(1)), time(visit.path(2))));
        }
        journeys.add(new Trace.Journey(vehicle, visits));
      }
    }
    return new Trace(journeys, services);
  }

  private static @Nullable Double time(JsonNode value) {
    return value.isNumber() ? value.asDouble() : null;
  }
}
