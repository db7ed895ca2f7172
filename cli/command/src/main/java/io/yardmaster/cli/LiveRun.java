package io.yardmaster.cli;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.gateway.BrokerUrl;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.site.Site;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What {@code up} is asked to run, checked as far as it can be without starting anything.
 *
 * @param demo whether to make up orders for the site
 * @param port of HTTP; 0 for any free one, as with {@code kafkaPort}
 * @param fsync whether Kafka puts each write on the disk before it confirms it
 */
public record LiveRun(
    Site site,
    boolean demo,
    int port,
    int kafkaPort,
    Path dataFolder,
    double speed,
    PlannerSettings settings,
    double delayProbability,
    boolean fsync,
    @Nullable RealFleet realFleet) {

  /** Real vehicles, in place of simulated ones. */
  public record RealFleet(BrokerUrl broker, @Nullable Path dialects) {}

  /** Provided by the all-in-one application, so that no other command has to load the services. */
  public interface Launcher {
    /** Runs until the process is told to stop, and returns an {@link ExitStatus}. */
    int run(LiveRun run, PrintWriter out, PrintWriter err);
  }
}
