package io.yardmaster.benchmarks.intake;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Measured waits. Thread-safe. */
final class Latencies {
  private final List<Long> nanos = new ArrayList<>();

  synchronized void add(long waitNanos) {
    nanos.add(waitNanos);
  }

  synchronized int count() {
    return nanos.size();
  }

  /** In milliseconds, by nearest rank. */
  synchronized double percentile(double share) {
    Collections.sort(nanos);
    return nanos.get((int) Math.ceil(share * nanos.size()) - 1) / 1e6;
  }
}
