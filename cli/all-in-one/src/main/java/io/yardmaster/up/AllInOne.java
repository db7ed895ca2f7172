package io.yardmaster.up;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.yardmaster.cli.LiveRun;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;

/** Runs {@code up}: starts PostgreSQL and Kafka, then the services, and stops them in reverse. */
public final class AllInOne implements LiveRun.Launcher {
  private static final Duration LONGEST_STOP = Duration.ofMinutes(1);
  private static final String VEHICLES = "yardmaster.vehicles";
  private static final String RELEASE_AHEAD = "yardmaster.release-ahead-seconds";
  private static final int REAL_RELEASE_AHEAD_SECONDS = 2;

  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private final CompletableFuture<Void> stopRequest = new CompletableFuture<>();

  @Override
  public int run(LiveRun run, PrintWriter out, PrintWriter err) {
    try (DataFolder folder = DataFolder.lock(run.dataFolder())) {
      int port = claim(run.port(), "--port");
      int kafkaPort = claim(run.kafkaPort(), "--kafka-port");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitStop(err), "up-stop"));
      err.println("Starting Kafka, PostgreSQL and the services...");
      try (Servers servers = Servers.start(folder, kafkaPort, run.fsync(), stopRequest, err)) {
        if (stopRequest.isDone()) {
          return ExitStatus.DONE;
        }
        Map<String, Object> kafka = servers.kafka().connection();
        Topics.create(kafka);
        Map<String, StoredSite> stored = StoredSite.allIn(kafka);
        configure(run, port, servers);
        return stopRequest.isDone()
            ? ExitStatus.DONE
            : serve(new Launch(run, stored, new Welcome(run, port, kafkaPort), out), err);
      }
    } catch (IOException | UncheckedIOException | KafkaException e) {
      if (!stopRequest.isDone()) {
        err.println("yardmaster: cannot run: " + Quote.printable(String.valueOf(e.getMessage())));
      }
      return ExitStatus.UNFINISHED;
    } finally {
      stopped.complete(null);
    }
  }

  /** The process ends with its last shutdown hook, and must not leave PostgreSQL behind. */
  private void awaitStop(PrintWriter err) {
    stopRequest.complete(null);
    if (!stopped.isDone()) {
      err.println("Stopping...");
      stopped.completeOnTimeout(null, LONGEST_STOP.toSeconds(), TimeUnit.SECONDS).join();
    }
  }

  private static int claim(int port, String option) {
    try {
      return Loopback.probe(port);
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      throw new BadInputException(
          "port %s %s; choose another with %s"
              .formatted(
                  port,
                  cause.contains("in use") ? "is already in use" : "cannot be used (" + cause + ")",
                  option));
    }
  }

  static BadInputException differentSite(LiveRun run) {
    return new BadInputException(
            "it holds a different site with the id %s; give this one another --site-id or --data-dir"
                .formatted(Quote.of(run.site().id())))
        .at(run.dataFolder().toString());
  }

  private static void configure(LiveRun run, int port, Servers servers) {
    PlannerSettings settings = run.settings();
    Map<String, Object> properties = new HashMap<>(servers.database());
    properties.put("quarkus.http.port", port);
    properties.put("kafka.bootstrap.servers", servers.kafka().bootstrapServers());
    properties.put("yardmaster.speed", run.speed());
    properties.put("yardmaster.planner.name", settings.planner());
    properties.put("yardmaster.planner.effort", settings.effort());
    properties.put("yardmaster.planner.seed", settings.seed());
    properties.put("yardmaster.planner.max-alternatives", settings.maxAlternatives());
    properties.put("yardmaster.planner.without", String.join(",", settings.without()));
    properties.put("yardmaster.fleet.seed", settings.seed());
    properties.put("yardmaster.fleet.delay-probability", run.delayProbability());
    chooseFleet(run, properties);
    properties.forEach((name, value) -> System.setProperty(name, value.toString()));
  }

  private static void chooseFleet(LiveRun run, Map<String, Object> properties) {
    LiveRun.RealFleet real = run.realFleet();
    if (real == null) {
      properties.put(VEHICLES, System.getProperty(VEHICLES, "simulated"));
      return;
    }
    properties.put(VEHICLES, "real");
    if (System.getProperty(RELEASE_AHEAD) == null
        && System.getenv("YARDMASTER_RELEASE_AHEAD_SECONDS") == null) {
      properties.put(RELEASE_AHEAD, REAL_RELEASE_AHEAD_SECONDS);
    }
    properties.put("yardmaster.gateway.mqtt.url", real.broker());
    // A comma would split the list, and a dollar sign begin an expression.
    String site = run.site().id().replaceAll("[\\\\,$]", "\\\\$0");
    properties.put("yardmaster.gateway.sites", site);
    properties.put("yardmaster.served-sites", site);
    if (real.dialects() != null) {
      properties.put("yardmaster.gateway.dialects", real.dialects());
    }
  }

  private int serve(Launch launch, PrintWriter err) {
    CompletableFuture<Integer> exit = new CompletableFuture<>();
    Launch.announce(launch);
    Quarkus.run(
        null,
        (status, fault) -> {
          if (fault == null) {
            exit.complete(ExitStatus.DONE);
          } else {
            exit.completeExceptionally(fault);
          }
        });
    try {
      return exit.join();
    } catch (CompletionException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof BadInputException bad) {
        throw bad;
      }
      if (cause instanceof ConfigurationException) {
        throw new BadInputException(String.valueOf(cause.getMessage()));
      }
      if (!stopRequest.isDone()) {
        err.println("yardmaster: the services failed: " + Quote.printable(cause.toString()));
      }
      return ExitStatus.UNFINISHED;
    }
  }
}
