package io.yardmaster.simulator.faults;

/** How many faults of each kind a run has met, and how many checkpoints it has written. */
public final class FaultCounts {
  long delayed;
  long repeated;
  long lost;
  long restarts;
  long checkpoints;

  public long delayed() {
    return delayed;
  }

  public long repeated() {
    return repeated;
  }

  public long lost() {
    return lost;
  }

  public long restarts() {
    return restarts;
  }

  public long checkpoints() {
    return checkpoints;
  }
}
