package io.yardmaster.host.quarkus;

import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.yardmaster.host.EngineHost;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** Starts and stops every {@link EngineHost} that is a bean of the application. */
@Singleton
final class HostLifecycle {
  private final List<EngineHost<?>> hosts;

  HostLifecycle(@All List<EngineHost<?>> hosts) {
    this.hosts = hosts;
  }

  void start(@Observes StartupEvent event) {
    hosts.forEach(EngineHost::start);
  }

  void stop(@Observes ShutdownEvent event) {
    hosts.forEach(EngineHost::close);
  }
}
