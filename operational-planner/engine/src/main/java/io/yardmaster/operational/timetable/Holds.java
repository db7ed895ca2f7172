package io.yardmaster.operational.timetable;

import java.util.Arrays;

/**
 * Who holds each place when, and when each place is full. A hold includes its start, not its end.
 *
 * <p>Both are kept as spans of three ints, sorted by start: start, end and vehicle. For a place
 * that holds one vehicle they are the same array. The gaps between full spans are the safe
 * intervals.
 */
public final class Holds {
  public static final int ALWAYS = Integer.MIN_VALUE;
  public static final int FOREVER = Integer.MAX_VALUE;

  /** The ints of one span. The first of an array holds its length in use; spans follow. */
  public static final int SPAN = 3;

  public static final int FIRST = 1;

  private static final int[] EMPTY = {FIRST};

  private final int[] capacities;
  private final int[][] held;
  private final int[][] full;

  Holds(int[] capacities) {
    this.capacities = capacities;
    held = new int[capacities.length][];
    full = new int[capacities.length][];
    Arrays.fill(held, EMPTY);
    Arrays.fill(full, EMPTY);
  }

  /** The holds on a place. Valid until the next change. */
  public int[] held(int place) {
    return held[place];
  }

  /** When a place is full. Valid until the next change. */
  public int[] full(int place) {
    return full[place];
  }

  /** From when the place has room for good; {@link #FOREVER} if it never has. */
  public int roomFrom(int place) {
    int[] spans = full[place];
    return spans[0] == FIRST ? ALWAYS : spans[spans[0] - 2];
  }

  /** The first time from {@code start} at which the place has room for this long. */
  public int firstRoom(int place, int start, int duration) {
    int[] spans = full[place];
    int time = start;
    for (int at = FIRST; at < spans[0] && spans[at] < (long) time + duration; at += SPAN) {
      time = Math.max(time, spans[at + 1]);
    }
    return time;
  }

  boolean hasRoom(int place, int start, int end) {
    int[] spans = full[place];
    for (int at = FIRST; at < spans[0] && spans[at] < end; at += SPAN) {
      if (spans[at + 1] > start) {
        return false;
      }
    }
    return true;
  }

  void add(int place, int start, int end, int vehicle) {
    int[] spans = withRoom(held, place, held[place][0] + SPAN);
    int at = spans[0];
    for (; at > FIRST && spans[at - SPAN] > start; at -= SPAN) {
      spans[at] = spans[at - SPAN];
      spans[at + 1] = spans[at - 2];
      spans[at + 2] = spans[at - 1];
    }
    spans[at] = start;
    spans[at + 1] = end;
    spans[at + 2] = vehicle;
    spans[0] += SPAN;
    changed(place);
  }

  /** Removes all of a vehicle's holds on a place. */
  void remove(int place, int vehicle) {
    int[] spans = held[place];
    int kept = FIRST;
    for (int at = FIRST; at < spans[0]; at += SPAN) {
      if (spans[at + 2] != vehicle) {
        spans[kept] = spans[at];
        spans[kept + 1] = spans[at + 1];
        spans[kept + 2] = spans[at + 2];
        kept += SPAN;
      }
    }
    if (kept < spans[0]) {
      spans[0] = kept;
      changed(place);
    }
  }

  /** Gives the vehicle's last hold on a place an end. */
  void endLast(int place, int vehicle, int end) {
    int[] spans = held[place];
    int at = spans[0] - SPAN;
    while (spans[at + 2] != vehicle) {
      at -= SPAN;
    }
    spans[at + 1] = end;
    changed(place);
  }

  void clear(int place) {
    if (held[place][0] > FIRST) {
      held[place][0] = FIRST;
      changed(place);
    }
  }

  private void changed(int place) {
    if (capacities[place] == 1) {
      full[place] = held[place];
    } else {
      findFullSpans(place);
    }
  }

  /** A place fills only at the start of a hold, and then stays full until the first one ends. */
  private void findFullSpans(int place) {
    int[] spans = held[place];
    int[] result = withRoom(full, place, spans[0] + SPAN);
    int size = FIRST;
    for (int at = FIRST + (capacities[place] - 1) * SPAN; at < spans[0]; at += SPAN) {
      int inside = 0;
      int firstEnd = FOREVER;
      for (int other = FIRST; other <= at; other += SPAN) {
        if (spans[other + 1] > spans[at]) {
          inside++;
          firstEnd = Math.min(firstEnd, spans[other + 1]);
        }
      }
      if (inside >= capacities[place]) {
        result[size] = spans[at];
        result[size + 1] = firstEnd;
        result[size + 2] = spans[at + 2];
        size += SPAN;
      }
    }
    result[0] = size;
  }

  private static int[] withRoom(int[][] table, int place, int length) {
    if (table[place].length < length) {
      table[place] = Arrays.copyOf(table[place], length + 3 * SPAN);
    }
    return table[place];
  }
}
