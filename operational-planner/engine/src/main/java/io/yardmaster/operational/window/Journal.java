package io.yardmaster.operational.window;

import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The repairs made on a copy of a timetable, to be repeated on the original where they still fit.
 */
final class Journal {
  private final List<TimedPath> paths = new ArrayList<>();
  private final BitSet lastOfRepair = new BitSet();
  private final TimedPath[] replaced = new TimedPath[Neighbourhood.MAX_SIZE];
  private int size;

  Journal() {
    Arrays.setAll(replaced, index -> new TimedPath());
  }

  void record(Timetable timetable, Neighbourhood repaired) {
    for (int index = 0; index < repaired.size(); index++) {
      if (size == paths.size()) {
        paths.add(new TimedPath());
      }
      paths.get(size++).copyFrom(timetable.path(repaired.member(index)));
    }
    lastOfRepair.set(size - 1);
  }

  /** Repeats, in order, each repair that fits and costs no more. Empties the journal. */
  void replayOn(Timetable timetable, int horizon) {
    for (int from = 0; from < size; from = lastOfRepair.nextSetBit(from) + 1) {
      replay(timetable, horizon, from, lastOfRepair.nextSetBit(from) + 1 - from);
    }
    size = 0;
    lastOfRepair.clear();
  }

  private void replay(Timetable timetable, int horizon, int from, int count) {
    Situation situation = timetable.situation();
    double change = 0;
    for (int index = 0; index < count; index++) {
      TimedPath path = paths.get(from + index);
      replaced[index].copyFrom(timetable.path(path.vehicle()));
      change += path.cost(situation, horizon) - replaced[index].cost(situation, horizon);
    }
    if (change > 1e-3) {
      return;
    }
    for (int index = 0; index < count; index++) {
      timetable.lift(replaced[index].vehicle());
    }
    int put = 0;
    for (; put < count && timetable.fits(paths.get(from + put)); put++) {
      timetable.put(paths.get(from + put));
    }
    if (put < count) {
      for (int index = 0; index < put; index++) {
        timetable.lift(replaced[index].vehicle());
      }
      for (int index = 0; index < count; index++) {
        timetable.put(replaced[index]);
      }
    }
  }
}
