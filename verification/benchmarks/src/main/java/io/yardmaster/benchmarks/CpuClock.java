package io.yardmaster.benchmarks;

import java.lang.management.ManagementFactory;

/** The processor time that a thread has used, which other work on the machine does not change. */
public final class CpuClock {
  private CpuClock() {}

  /** Of the calling thread. */
  public static double seconds() {
    return secondsOf(Thread.currentThread());
  }

  public static double secondsOf(Thread thread) {
    return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) / 1e9;
  }
}
