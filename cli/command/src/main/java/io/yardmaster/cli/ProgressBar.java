package io.yardmaster.cli;

import io.yardmaster.simulator.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Shows on one line of a terminal how many orders have ended. Elsewhere it shows nothing. */
final class ProgressBar implements Simulation.Listener, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long PAUSE_NANOS = 100_000_000;
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintWriter err;
  private final boolean shown;
  private final int orders;
  private long drawnAt = System.nanoTime() - PAUSE_NANOS;

  ProgressBar(PrintWriter err, boolean shown, int orders) {
    this.err = err;
    this.shown = shown;
    this.orders = orders;
  }

  /** Java can only tell whether stdin and stdout are a terminal; Linux tells it of stderr. */
  static boolean stderrIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Its replacement needs Java 22.
  private static boolean hasConsole() {
    return Runtime.version().feature() < 22 && System.console() != null;
  }

  @Override
  public void onProgress(double clock, int endedOrders) {
    if (!shown || System.nanoTime() - drawnAt < PAUSE_NANOS) {
      return;
    }
    drawnAt = System.nanoTime();
    int filled = Math.min(WIDTH, WIDTH * endedOrders / Math.max(1, orders));
    err.printf(
        Locale.ROOT,
        "%s[%s%s] %d of %d orders, at %.0f s",
        CLEAR_LINE,
        "#".repeat(filled),
        "-".repeat(WIDTH - filled),
        endedOrders,
        orders,
        clock);
    err.flush();
  }

  @Override
  public void close() {
    if (shown) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }
}
