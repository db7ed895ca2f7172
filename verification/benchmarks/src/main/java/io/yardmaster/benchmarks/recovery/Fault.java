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
  public static final Fault FROZEN_DATABASE = new Fault(Kind.FREEZE_DATABASE, null);
  public static final Fault FAIL_OVER = new Fault(Kind.SILENCE_DATABASE, null);
  public static final Fault RESTORE = new Fault(Kind.RESTORE_DATABASE, null);

  /**
   * A replica or broker stays away until the others have its work. A lone server restarts at once.
   */
  public enum Kind {
    KILL("kill -9"),
    PAUSE("pause past its lease"),
    STOP("stop, as in a rolling restart"),
    KILL_BROKER("kill -9 and restart Kafka"),
    KILL_DATABASE("kill -9 and restart PostgreSQL"),
    FREEZE_DATABASE("freeze PostgreSQL for 40 s"),
    SILENCE_DATABASE("fail PostgreSQL over, with silent connections"),
    RESTORE_DATABASE("restore an older backup of PostgreSQL");

    private final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  String label() {
    return victim == null ? kind.label : victim.label() + ": " + kind.label;
  }
}
