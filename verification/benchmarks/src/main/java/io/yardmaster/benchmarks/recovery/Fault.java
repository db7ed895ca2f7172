package io.yardmaster.benchmarks.recovery;

import org.jspecify.annotations.Nullable;

/**
 * Something that is done to a running cluster.
 *
 * @param victim the service, for those kinds that strike one of its replicas
 */
public record Fault(Kind kind, @Nullable Service victim) {
  public static final Fault BROKER = new Fault(Kind.KILL_BROKER, null);
  public static final Fault DATABASE = new Fault(Kind.KILL_DATABASE, null);

  /** A replica stays away until the others have its sites. A server is started again at once. */
  public enum Kind {
    KILL("kill -9"),
    PAUSE("pause past its lease"),
    STOP("stop, as in a rolling restart"),
    KILL_BROKER("kill -9 and restart Kafka"),
    KILL_DATABASE("kill -9 and restart PostgreSQL");

    private final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  String label() {
    return victim == null ? kind.label : victim.label() + ": " + kind.label;
  }
}
