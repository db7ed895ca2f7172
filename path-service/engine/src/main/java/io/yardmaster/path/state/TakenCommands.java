package io.yardmaster.path.state;

import java.util.List;
import java.util.TreeSet;

/**
 * The serials of the latest commands, so that one that comes again has no effect. A command may
 * overtake another whose first sending failed, so the highest serial alone would not do.
 */
public final class TakenCommands {
  private static final int REMEMBERED = 1024;

  private final TreeSet<Long> serials = new TreeSet<>();

  TakenCommands() {}

  /** A serial below all that are remembered counts as taken. */
  public boolean contains(long serial) {
    return serials.contains(serial) || (serials.size() == REMEMBERED && serial < serials.first());
  }

  void add(long serial) {
    if (serials.add(serial) && serials.size() > REMEMBERED) {
      serials.pollFirst();
    }
  }

  List<Long> snapshot() {
    return List.copyOf(serials);
  }
}
