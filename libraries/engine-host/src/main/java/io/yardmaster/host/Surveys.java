package io.yardmaster.host;

import io.yardmaster.messaging.internal.SiteHomes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the sites' homes for a host. That is costly, so all who ask at one time share a survey. */
final class Surveys {
  private final Map<String, Object> connection;
  private final String commandGroup;
  private @Nullable SiteHomes latest;
  private long begunAt;

  Surveys(EngineSpec<?> spec, Map<String, Object> connection) {
    this.connection = connection;
    commandGroup = spec.writesLog() ? spec.group() : SiteHomes.PATH_SERVICE_GROUP;
  }

  /** The homes as they were at some moment after this reading of {@link System#nanoTime}. */
  synchronized SiteHomes since(long nanoTime) {
    if (latest == null || begunAt - nanoTime < 0) {
      long now = System.nanoTime();
      latest = SiteHomes.survey(connection, commandGroup);
      begunAt = now;
    }
    return latest;
  }
}
