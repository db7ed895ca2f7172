package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.IntSet;
import io.yardmaster.tactical.batch.search.NearestStops;
import java.util.SplittableRandom;

/**
 * The ruin of SISR (Christiaens and Vanden Berghe, 2020): strings of consecutive stops are taken
 * from several tours that pass near one stop, which leaves slack where a repair can use it.
 */
final class StringRemoval {
  private static final double MEAN_STOPS = 10;
  private static final int MAX_LENGTH = 10;
  private static final double SPLIT_RATE = 0.5;

  /** The chance that the stops spared in the middle of a split string grow no further. */
  private static final double SPLIT_DEPTH = 0.1;

  private final Instance instance;
  private final Schedule schedule;
  private final NearestStops neighbours;
  private final SplittableRandom random;

  /** The vehicles whose tours the last ruin has cut. */
  final IntSet ruined;

  StringRemoval(Schedule schedule, NearestStops neighbours, SplittableRandom random) {
    this.schedule = schedule;
    instance = schedule.instance;
    this.neighbours = neighbours;
    this.random = random;
    ruined = new IntSet(schedule.tours.length);
  }

  /** Removes orders around a stop of this one, and adds them to the set with absent ones nearby. */
  void ruinAround(int order, IntSet removed) {
    int stops = 0;
    for (int index = 0; index < schedule.used.size(); index++) {
      stops += schedule.tours[schedule.used.get(index)].size;
    }
    double longest = Math.min(MAX_LENGTH, Math.max(1, stops / (schedule.used.size() + 1e-9)));
    int strings = (int) (1 + random.nextDouble() * (4 * MEAN_STOPS / (1 + longest) - 1));
    int seed =
        schedule.anyVariant(
            random.nextInt(instance.firstStopOf(order), instance.lastStopOf(order) + 1), random);
    int absentTaken = 0;
    ruined.clear();
    for (int stop : neighbours.of(seed)) {
      int vehicle = schedule.vehicleOf[instance.orderOf(stop)];
      if (vehicle < 0) {
        int near = instance.orderOf(stop);
        absentTaken +=
            absentTaken < MAX_LENGTH && schedule.absent.contains(near) && removed.add(near) ? 1 : 0;
      } else if (ruined.add(vehicle)) {
        removeString(schedule.tours[vehicle], schedule.positionOf[stop], longest, removed);
        if (ruined.size() == strings) {
          break;
        }
      }
    }
    schedule.settle();
  }

  private void removeString(Tour tour, int through, double longest, IntSet removed) {
    int length = 1 + random.nextInt((int) Math.min(tour.size, Math.ceil(longest)));
    int spared = 0;
    if (length > 1 && length < tour.size && random.nextDouble() < SPLIT_RATE) {
      do {
        spared++;
      } while (length + spared < tour.size && random.nextDouble() > SPLIT_DEPTH);
    }
    int span = length + spared;
    int first =
        random.nextInt(
            Math.max(1, through - span + 1), Math.min(through, tour.size - span + 1) + 1);
    int firstSpared = spared == 0 ? first : first + 1 + random.nextInt(length - 1);
    for (int position = first; position < first + span; position++) {
      int order = instance.orderOf(tour.stops[position]);
      if ((position < firstSpared || position >= firstSpared + spared) && removed.add(order)) {
        schedule.remove(order);
      }
    }
  }
}
