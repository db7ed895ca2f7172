package io.yardmaster.up;

import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.vertx.http.HttpServerStart;
import io.smallrye.health.SmallRyeHealthReporter;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.SiteStatus;
import io.yardmaster.orders.Bootstrap;
import io.yardmaster.path.PathEngine;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/** Waits for the site to run in every service, then greets the user and begins the demo. */
@Readiness
@Singleton
final class Reception implements HealthCheck {
  private static final Logger LOG = Logger.getLogger(Reception.class);
  private static final long LOOK_EVERY_MILLIS = 100;
  private static final int BEFORE_THE_SERVICES = 2000;

  private final Launch launch = Launch.current();
  private final List<EngineHost<?>> hosts;
  private final SmallRyeHealthReporter health;
  private final DemoOrders demo;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private boolean greeted;

  Reception(
      @All List<EngineHost<?>> hosts,
      EngineHost<PathEngine> path,
      Bootstrap orderService,
      SmallRyeHealthReporter health) {
    this.hosts = hosts;
    this.health = health;
    demo = new DemoOrders(launch.run().site(), launch.run().settings().seed(), path, orderService);
  }

  @Override
  public HealthCheckResponse call() {
    String site = launch.run().site().id();
    return HealthCheckResponse.named("site")
        .status(hosts.stream().allMatch(host -> host.sites().get(site) == SiteStatus.RUNNING))
        .build();
  }

  void start(@ObservesAsync HttpServerStart event) {
    var unused =
        timer.scheduleWithFixedDelay(this::look, 0, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void look() {
    try {
      if (!greeted && !health.getReadiness().isDown()) {
        greeted = true;
        launch.out().println(launch.welcome().text(launch.stored().get(launch.run().site().id())));
      }
      if (greeted && launch.run().demo()) {
        demo.submitDue();
      }
    } catch (RuntimeException e) {
      if (!timer.isShutdown()) {
        LOG.warnf("The demo could not submit its orders: %s", e);
      }
    }
  }

  void stop(@Observes @Priority(BEFORE_THE_SERVICES) ShutdownEvent event) {
    timer.shutdownNow();
  }
}
