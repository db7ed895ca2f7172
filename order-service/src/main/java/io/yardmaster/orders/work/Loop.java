package io.yardmaster.orders.work;

import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** A thread that repeats a task until it is stopped, and waits out whatever fails meanwhile. */
public final class Loop {
  private static final Logger LOG = Logger.getLogger(Loop.class);
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 5000;
  private static final long STOP_MILLIS = 3000;

  private final Thread thread;
  private volatile boolean stopping;
  private volatile boolean working;

  /** The task is made on the thread, where making it may block or fail as well. */
  public Loop(String name, Supplier<Task> start) {
    thread = new Thread(() -> run(start), name);
    thread.setDaemon(true);
  }

  public void start() {
    thread.start();
  }

  public String name() {
    return thread.getName();
  }

  /** Whether its latest step went well. */
  public boolean isWorking() {
    return working && thread.isAlive();
  }

  /** False once an error, such as a full heap, has ended its thread. */
  public boolean isAlive() {
    return thread.isAlive();
  }

  private void run(Supplier<Task> start) {
    Task task = null;
    long pause = FIRST_PAUSE_MILLIS;
    try {
      while (!stopping) {
        try {
          if (task == null) {
            task = start.get();
            working = true;
          }
          task.step();
          working = true;
          pause = FIRST_PAUSE_MILLIS;
        } catch (RuntimeException failure) {
          working = false;
          report(failure, pause == FIRST_PAUSE_MILLIS);
          Thread.sleep(stopping ? 0 : pause);
          pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
        }
      }
    } catch (InterruptedException stopped) {
      LOG.debugf("%s was interrupted", name());
    } finally {
      if (task != null) {
        task.close();
      }
    }
  }

  private void report(RuntimeException failure, boolean first) {
    if (!stopping) {
      LOG.warnf(first ? failure : null, "%s will try again: %s", name(), failure.getMessage());
    }
  }

  /** Lets the step in hand finish. */
  public void beginStopping() {
    stopping = true;
  }

  public void awaitStop() throws InterruptedException {
    thread.join(STOP_MILLIS);
    thread.interrupt();
  }
}
