package io.yardmaster.benchmarks.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Range;
import io.yardmaster.simulator.audit.Foul;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Freezes the gateway that commands three virtual vehicles, until the other one has taken over. */
@Command(
    name = "gateway",
    description = "Freezes one of two gateways under virtual vehicles. Needs mosquitto and node.")
final class GatewayBenchmark implements Callable<Integer> {
  private static final int SPEED = 4;

  @Parameters(paramLabel = "VEHICLES", description = "A folder that .ci/vehicles has filled.")
  Path vehicles = Path.of("");

  @Option(names = "--rounds", description = "How often to freeze one (${DEFAULT-VALUE}).")
  int rounds = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    new Range(1, 1000).check("--rounds", rounds);
    Site site = SiteFile.layout(InputText.read(vehicles.resolve("site.json"))).site();
    Path folder = Files.createTempDirectory("yardmaster-gateway");
    System.err.println("Logs go to " + folder);
    try (Cluster cluster = new Cluster(folder, 1)) {
      List<Replica> gateways = start(cluster, site);
      try (Watch watch = new Watch(cluster.kafka());
          Load load = new Load(cluster, watch, List.of(site), FaultRun.DEMAND, Long.MAX_VALUE)) {
        List<Double> pauses = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
          pauses.add(freezeOwner(gateways, watch, site));
        }
        load.finish();
        Audit.deliveredOnce(cluster, watch, site, load.sent(site).size());
        Audit.noDeadLetters(cluster);
        requireNoNodeHeldTwice(folder.resolve("vehicles.log"));
        System.out.printf(
            "Vehicles are heard again after %s s. All %s orders were delivered once, and no node"
                + " was held twice.%n",
            FaultBenchmark.listed(pauses.stream()), load.sent(site).size());
      }
    }
    return 0;
  }

  private List<Replica> start(Cluster cluster, Site site) throws IOException, InterruptedException {
    int port = Loopback.freePort();
    String url = "mqtt://" + Loopback.HOST + ":" + port;
    // Without a file of settings it listens on loopback alone.
    cluster.startProgram("mosquitto", "mosquitto", "-p", String.valueOf(port));
    Map<String, String> settings = new HashMap<>(FaultRun.settings(SPEED));
    cluster.startServices(
        Cluster.checkout(), service -> service == Service.SIMULATED_FLEET ? 0 : 1, settings);
    cluster.register(List.of(site), 1);
    String script = vehicles.resolve("vehicles.js").toString();
    cluster.startProgram("vehicles", "node", script, "--mqtt", url, "--speed", "" + SPEED);
    settings.put("yardmaster.gateway.mqtt.url", url);
    settings.put("yardmaster.gateway.sites", site.id());
    settings.put("yardmaster.gateway.dialects", vehicles.resolve("dialects.json").toString());
    Path jar = Service.jarOf("vehicle-gateway/service", Cluster.checkout());
    return List.of(
        cluster.startReplica("vehicle-gateway", 1, jar, settings),
        cluster.startReplica("vehicle-gateway", 2, jar, settings));
  }

  /** Returns the seconds until the site has had a report from the other. */
  private static double freezeOwner(List<Replica> gateways, Watch watch, Site site)
      throws InterruptedException {
    long delivered = watch.delivered(site);
    Waiting.until("an order is delivered", () -> watch.delivered(site) > delivered);
    Waiting.until(
        "one gateway has the site and the other stands by",
        () -> gateways.get(0).runningSites() + gateways.get(1).runningSites() == 1);
    Child owner = gateways.get(gateways.get(0).runningSites() == 1 ? 0 : 1).process();
    long began = System.currentTimeMillis();
    owner.pause();
    watch.lookFrom(began + FaultRun.IN_FLIGHT_MILLIS);
    long planned = watch.awaitPlanning(1);
    owner.resume();
    return (planned - began) / 1000.0;
  }

  /** Each vehicle prints the nodes that it holds whenever they change. */
  private static void requireNoNodeHeldTwice(Path log) throws IOException {
    Map<String, String> holders = new HashMap<>();
    for (String line : Files.readAllLines(log)) {
      if (line.startsWith("{")) {
        JsonNode change = Json.parse(line);
        String vehicle = change.path("vehicle").asText();
        holders.values().removeIf(vehicle::equals);
        for (JsonNode node : change.path("holds")) {
          Foul.unless(
              holders.put(node.asText(), vehicle) == null, "a node is held twice: %s", line);
        }
      }
    }
    Foul.unless(!holders.isEmpty(), "%s tells of no vehicle", log);
  }
}
