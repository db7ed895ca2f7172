package io.yardmaster.up;

import static java.util.Objects.requireNonNull;

import io.yardmaster.cli.LiveRun;
import java.io.PrintWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the beans of the application need from before its start.
 *
 * @param stored the sites of earlier runs, by id
 */
record Launch(LiveRun run, Map<String, StoredSite> stored, Welcome welcome, PrintWriter out) {
  // Quarkus makes the beans, and offers no other way to hand them an object.
  private static volatile @Nullable Launch current;

  static void announce(Launch launch) {
    current = launch;
  }

  static Launch current() {
    return requireNonNull(current, "the application must be started by yardmaster up");
  }
}
