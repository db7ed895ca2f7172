package io.yardmaster.cli;

import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.cli.console.SiteOption;
import io.yardmaster.gateway.BrokerUrl;
import io.yardmaster.gateway.GatewayEngine;
import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Range;
import io.yardmaster.model.validation.SiteValidator;
import io.yardmaster.operational.Routers;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs all the services live, in one process. */
@Command(
    name = "up",
    description =
        "Run every service, Kafka, PostgreSQL and a simulated fleet on 127.0.0.1, until Ctrl-C."
            + " With no --site, it runs a demo warehouse with demo orders."
            + " A later run on the same data folder goes on where this one stops.",
    sortOptions = false,
    customSynopsis = "yardmaster up [--site FILE] [OPTIONS]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster up",
      "  yardmaster up --site examples/plant/site.json --speed 5",
      "  yardmaster up --site examples/vda5050/site.json --mqtt mqtt://localhost:1883",
      "  yardmaster up --site grid.map --site-id hall --port 8090 --kafka-port 9192 --data-dir hall"
    })
final class UpCommand implements Callable<Integer> {
  private static final Range PORTS = new Range(0, 65_535);

  @Spec CommandSpec spec;

  @Mixin SiteOption source;

  @Option(
      names = "--site-id",
      paramLabel = "ID",
      description = "The site's id (default: the file's, else \"default\").")
  @Nullable String siteId;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The HTTP port; 0 for any free one (default: ${DEFAULT-VALUE}).")
  int port = 8080;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "Kafka's port; 0 for any free one (default: ${DEFAULT-VALUE}).")
  int kafkaPort = 9092;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where all is kept (default: .yardmaster/<the site file's name, or demo>).")
  @Nullable Path dataFolder;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Run the site's clock at X times real time (default: 1).")
  double speed = 1;

  @Option(
      names = "--mqtt",
      paramLabel = "URL",
      description =
          "Command real VDA 5050 vehicles through this broker, such as mqtt://localhost:1883,"
              + " in place of the simulated fleet.")
  @Nullable String mqtt;

  @Option(
      names = "--dialects",
      paramLabel = "FILE",
      description = "With --mqtt: how those vehicles differ from the standard.")
  @Nullable Path dialects;

  @Option(
      names = "--fsync",
      description =
          "Put each write to Kafka on the disk, to survive a power cut. It slows fast runs"
              + " (default: only with --mqtt at real time).")
  boolean fsync;

  @Mixin RunOptions options;

  @Mixin FleetOptions fleet;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    PORTS.check("--port", port);
    PORTS.check("--kafka-port", kafkaPort);
    if (port != 0 && port == kafkaPort) {
      throw new BadInputException("--port and --kafka-port must differ, but both are " + port);
    }
    Site site = site();
    LiveRun run =
        new LiveRun(
            site,
            source.file == null,
            port,
            kafkaPort,
            dataFolder(),
            new Range(0.01, 1000).check("--speed", speed),
            checked(options.settings(), site),
            options.delayProbability(),
            fsync || (mqtt != null && speed <= 1),
            realFleet(site));
    return ServiceLoader.load(LiveRun.Launcher.class)
        .findFirst()
        .orElseThrow(() -> new BadInputException("up must be the first word after ./yardmaster"))
        .run(run, spec.commandLine().getOut(), spec.commandLine().getErr());
  }

  private Site site() {
    Site site =
        source.file == null
            ? Warehouse.DEMO.site().withId(SiteJson.DEFAULT_ID)
            : input.site(source.file);
    site = fleet.applyTo(site);
    site = siteId == null ? site : site.withId(siteId);
    SiteValidator.validate(site);
    return site;
  }

  private LiveRun.@Nullable RealFleet realFleet(Site site) {
    if (mqtt == null) {
      if (dialects != null) {
        throw new BadInputException("--dialects is for real vehicles, and needs --mqtt");
      }
      return null;
    }
    if (source.file == null) {
      throw new BadInputException("--mqtt needs --site: the demo is not for real vehicles");
    }
    if (options.delayProbability() > 0) {
      throw new BadInputException("--delay-probability is for the simulated fleet, not --mqtt");
    }
    if (dialects != null) {
      Dialects.read(InputText.read(dialects));
    }
    try {
      GatewayEngine.requireClearSpacing(site);
      return new LiveRun.RealFleet(BrokerUrl.parse(mqtt), dialects);
    } catch (BadInputException fault) {
      throw fault.at("--mqtt");
    }
  }

  private Path dataFolder() {
    return dataFolder != null
        ? dataFolder
        : Path.of(
            ".yardmaster",
            source.file == null ? "demo" : String.valueOf(source.file.getFileName()));
  }

  private static PlannerSettings checked(PlannerSettings settings, Site site) {
    RunOptions.checkPlanner(settings);
    Routers.checkSite(settings, site);
    return settings;
  }
}
