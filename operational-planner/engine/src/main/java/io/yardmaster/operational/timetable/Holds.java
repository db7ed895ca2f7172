package io.yardmaster.operational.timetable;

import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;

/**
 * Who holds each place when, and when each place is full. A hold includes its start, not its end.
 *
 * <p>Both are kept as spans of three ints, sorted by start: start, end and vehicle. For a place
 * that holds one vehicle they are the same array. The gaps between full spans are the safe
 * intervals.
 *
 * <p>A hold also casts a shadow on each rival of its place, which is then full for all other
 * vehicles.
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
  private final int[][] shadows;
  private final int[][] full;
  private final SiteGraph graph;

  Holds(SiteGraph graph) {
    this.graph = graph;
    capacities = new int[graph.placeCount()];
    Arrays.setAll(
        capacities,
        place ->
            place < graph.nodeCount()
                ? Math.min(graph.capacity(place), graph.vehicleCount() + 1)
                : 1);
    held = new int[capacities.length][];
    shadows = new int[capacities.length][];
    full = new int[capacities.length][];
    Arrays.fill(held, EMPTY);
    Arrays.fill(shadows, EMPTY);
    Arrays.fill(full, EMPTY);
  }

  /** The holds on a place. Valid until the next change. */
  public int[] held(int place) {
    return held[place];
  }

  /** The holds on the place's rivals. Valid until the next change. */
  public int[] shadows(int place) {
    return shadows[place];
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

  /** As {@link #roomFrom}, for a vehicle whose own holds may cast shadows there. */
  int roomFrom(int place, int vehicle) {
    int[] cast = shadows[place];
    if (cast[0] == FIRST) {
      return roomFrom(place);
    }
    int time = ALWAYS;
    for (int at = FIRST; at < cast[0]; at += SPAN) {
      time = cast[at + 2] == vehicle ? time : Math.max(time, cast[at + 1]);
    }
    int[] spans =
        capacities[place] == 1 ? held[place] : crowdedSpans(place, new int[held[place][0] + SPAN]);
    return spans[0] == FIRST ? time : Math.max(time, spans[spans[0] - 2]);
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
    insert(withRoom(held, place, held[place][0] + SPAN), start, end, vehicle);
    changed(place);
    if (graph.hasRivals()) {
      for (int rival : graph.rivals(place)) {
        insert(withRoom(shadows, rival, shadows[rival][0] + SPAN), start, end, vehicle);
        changed(rival);
      }
    }
  }

  private static void insert(int[] spans, int start, int end, int vehicle) {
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
  }

  /**
   * Removes a vehicle's holds on a place, and all its shadows on the rivals, whatever cast them.
   */
  void remove(int place, int vehicle) {
    removeFrom(held[place], place, vehicle);
    if (graph.hasRivals()) {
      for (int rival : graph.rivals(place)) {
        removeFrom(shadows[rival], rival, vehicle);
      }
    }
  }

  private void removeFrom(int[] spans, int place, int vehicle) {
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

  /** Gives an end to the hold by which a vehicle stays on a place for good. */
  void endStay(int place, int vehicle, int end) {
    endStayIn(held[place], place, vehicle, end);
    if (graph.hasRivals()) {
      for (int rival : graph.rivals(place)) {
        endStayIn(shadows[rival], rival, vehicle, end);
      }
    }
  }

  private void endStayIn(int[] spans, int place, int vehicle, int end) {
    int at = spans[0] - SPAN;
    while (spans[at + 2] != vehicle || spans[at + 1] != FOREVER) {
      at -= SPAN;
    }
    spans[at + 1] = end;
    changed(place);
  }

  /** Removes the holds on a place, and all shadows on its rivals. */
  void clear(int place) {
    empty(held[place], place);
    if (graph.hasRivals()) {
      for (int rival : graph.rivals(place)) {
        empty(shadows[rival], rival);
      }
    }
  }

  private void empty(int[] spans, int place) {
    if (spans[0] > FIRST) {
      spans[0] = FIRST;
      changed(place);
    }
  }

  private void changed(int place) {
    boolean shaded = graph.hasRivals() && graph.rivals(place).length > 0;
    if (capacities[place] == 1 && !shaded) {
      full[place] = held[place];
      return;
    }
    int[] result =
        crowdedSpans(place, withRoom(full, place, held[place][0] + shadows[place][0] + SPAN));
    if (shaded) {
      int[] cast = shadows[place];
      for (int at = FIRST; at < cast[0]; at += SPAN) {
        insert(result, cast[at], cast[at + 1], cast[at + 2]);
      }
      mergeOverlaps(result);
    }
  }

  /** A place fills only at the start of a hold, and then stays full until the first one ends. */
  private int[] crowdedSpans(int place, int[] result) {
    int[] spans = held[place];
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
    return result;
  }

  private static void mergeOverlaps(int[] spans) {
    int size = FIRST;
    for (int at = FIRST; at < spans[0]; at += SPAN) {
      if (size > FIRST && spans[at] <= spans[size - 2]) {
        spans[size - 2] = Math.max(spans[size - 2], spans[at + 1]);
      } else {
        System.arraycopy(spans, at, spans, size, SPAN);
        size += SPAN;
      }
    }
    spans[0] = size;
  }

  private static int[] withRoom(int[][] table, int place, int length) {
    if (table[place].length < length) {
      table[place] = Arrays.copyOf(table[place], length + 3 * SPAN);
    }
    return table[place];
  }
}
