package io.yardmaster.benchmarks.recovery;

import io.yardmaster.messaging.Topics;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.simulator.audit.Foul;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Strikes a loaded cluster with one fault after another, and then audits every site. */
public final class FaultRun {
  static final Site LAYOUT = new Warehouse(1, 1, 5, 4, Spacing.CLEAR, 0).site();
  static final Load.Demand DEMAND = new Load.Demand(8, false);
  // What the victim had sent just before is no sign of life.
  static final long IN_FLIGHT_MILLIS = 1000;
  // Longer than a connection may stay silent.
  private static final Duration FREEZE = Duration.ofSeconds(40);

  /**
   * What to run.
   *
   * @param replicas how many processes each service has
   * @param speed of the sites' clocks
   * @param brokers how many Kafka has, and with that how many copies of each partition
   */
  public record Script(
      int sites, ToIntFunction<Service> replicas, double speed, List<Fault> faults, int brokers) {
    public Script(int sites, ToIntFunction<Service> replicas, double speed, List<Fault> faults) {
      this(sites, replicas, speed, faults, 1);
    }
  }

  /** Seconds from a fault until every site was planned again, and until an order was accepted. */
  public record Recovery(Fault fault, double planning, double intake) {}

  /** Every one of the orders was delivered once, and no trace breaks a rule. */
  public record Result(List<Recovery> recoveries, int orders) {}

  private final Script script;
  private final Cluster cluster;
  private final Watch watch;
  private final Load load;
  private final List<Site> sites;
  private int brokersKilled;

  private FaultRun(Script script, Cluster cluster, Watch watch, Load load, List<Site> sites) {
    this.script = script;
    this.cluster = cluster;
    this.watch = watch;
    this.load = load;
    this.sites = sites;
  }

  /**
   * Leaves the processes' logs in the folder, and each site's layout, orders and trace.
   *
   * @throws Foul if a trace breaks a rule, or an order is not served exactly once
   * @throws IllegalStateException if the cluster does not recover
   */
  public static Result run(Script script, Path checkout, Path folder)
      throws IOException, InterruptedException {
    try (Cluster cluster = new Cluster(folder, Math.min(4, script.sites()), script.brokers())) {
      if (script.faults().contains(Fault.FAIL_OVER)) {
        cluster.database().putBehindRelay();
      }
      cluster.startServices(checkout, script.replicas(), settings(script.speed()));
      List<Site> sites = cluster.register(LAYOUT, script.sites());
      try (Watch watch = new Watch(cluster.kafka());
          Load load = new Load(cluster, watch, sites, DEMAND, Long.MAX_VALUE)) {
        FaultRun run = new FaultRun(script, cluster, watch, load, sites);
        List<Recovery> recoveries = run.strikeAll();
        load.finish();
        for (Site site : sites) {
          Audit.deliveredOnce(cluster, watch, site, load.sent(site).size());
          Audit.trace(cluster, site, load.sent(site), folder);
        }
        Audit.noDeadLetters(cluster);
        return new Result(recoveries, (int) run.ordersSent());
      }
    }
  }

  static Map<String, String> settings(double speed) {
    return Map.of(
        "yardmaster.speed", String.valueOf(speed),
        "yardmaster.planner.effort", "0.05",
        // So that most recoveries start from a checkpoint, in a log that has been cut.
        "yardmaster.log.checkpoint-bytes", "32768",
        "yardmaster.log.keep", "2m");
  }

  private List<Recovery> strikeAll() throws IOException, InterruptedException {
    List<Recovery> recoveries = new ArrayList<>();
    for (Fault fault : script.faults()) {
      Service victim = fault.victim();
      Recovery recovery =
          victim == null ? strikeServer(fault) : strikeReplica(fault, victim, recoveries.size());
      System.err.printf(
          Locale.ROOT,
          "%s: planning after %.1f s, intake after %.1f s%n",
          fault.label(),
          recovery.planning(),
          recovery.intake());
      recoveries.add(recovery);
    }
    return recoveries;
  }

  private Recovery strikeServer(Fault fault) throws IOException, InterruptedException {
    if (fault.equals(Fault.BROKER)) {
      return killBroker();
    } else if (fault.equals(Fault.RESTORE)) {
      return restoreBackup();
    }
    long began = begin();
    switch (fault.kind()) {
      case FREEZE_DATABASE -> cluster.database().freezeFor(FREEZE);
      case SILENCE_DATABASE -> cluster.database().failOver();
      default -> cluster.database().killAndRestart();
    }
    return awaitRecovery(fault, began);
  }

  private Recovery killBroker() throws IOException, InterruptedException {
    Child broker = cluster.broker(brokersKilled++ % script.brokers());
    long began = begin();
    broker.kill();
    if (script.brokers() == 1) {
      broker.restart();
    }
    Recovery recovery = awaitRecovery(Fault.BROKER, began);
    if (script.brokers() > 1) {
      broker.restart();
      cluster.brokers().awaitInSync();
    }
    return recovery;
  }

  /** By the steps of docs/operations.md. Orders are accepted and delivered after the backup. */
  private Recovery restoreBackup() throws IOException, InterruptedException {
    cluster.database().backUp();
    long backedUp = ordersSent();
    Waiting.until("the backup is out of date", () -> ordersSent() >= backedUp + sites.size());
    long began = begin();
    load.pause();
    Waiting.until("all orders have reached the log", () -> watch.opened() >= ordersSent());
    List<Replica> orderServices = cluster.of(Service.ORDER_SERVICE);
    orderServices.forEach(replica -> replica.process().stop());
    cluster.database().restore();
    cluster.brokers().resetToEarliest(Topics.PROJECTION_GROUP, Topics.name(Topic.PROGRESS));
    for (Replica replica : orderServices) {
      replica.process().restart();
    }
    for (Site site : sites) {
      Waiting.until(
          site.id() + " has all its orders again",
          () -> cluster.orders(site) == load.sent(site).size());
    }
    load.resume();
    return awaitRecovery(Fault.RESTORE, began);
  }

  private long ordersSent() {
    return sites.stream().mapToLong(site -> load.sent(site).size()).sum();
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
}
