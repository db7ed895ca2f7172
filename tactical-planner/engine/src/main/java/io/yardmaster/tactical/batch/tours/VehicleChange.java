package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.IntSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a ruin what moving single orders cannot do in a mixed fleet: it gives a whole route to a
 * vehicle of another type. Whatever that vehicle cannot take is removed, which splits the route. If
 * it has room to spare, the routes nearby may be removed too, which merges them.
 */
final class VehicleChange {
  /** The share of ruins that it adds to, where vehicles differ in size or in cost. */
  private static final double MIXED_RATE = 0.15;

  /** Where they differ only otherwise, as in their start, a route seldom suits another. */
  private static final double ALIKE_RATE = 0.02;

  /** The chance of trading routes with a vehicle in use, even though one of that type is idle. */
  private static final double TRADE_RATE = 0.3;

  private static final double MERGE_RATE = 0.3;

  /** The chance that a second route changes too, as when one grows and its neighbour shrinks. */
  private static final double SECOND_RATE = 0.3;

  private final Schedule schedule;
  private final Instance instance;
  private final SplittableRandom random;
  private final double rate;

  VehicleChange(Schedule schedule, SplittableRandom random) {
    this.schedule = schedule;
    this.random = random;
    instance = schedule.instance;
    long kinds =
        instance.types.stream()
            .map(type -> List.of(type.capacity, type.fixedCost, type.costPerMetre))
            .distinct()
            .count();
    rate = kinds > 1 ? MIXED_RATE : ALIKE_RATE;
  }

  /** Now and then changes the vehicle of ruined tours, and adds what it removes to the set. */
  void follow(IntSet ruined, IntSet removed) {
    if (instance.types.size() == 1 || ruined.size() == 0 || random.nextDouble() >= rate) {
      return;
    }
    do {
      Tour tour = schedule.tours[ruined.get(random.nextInt(ruined.size()))];
      Tour other = tour.size == 0 ? null : partnerFor(tour);
      if (other == null) {
        return;
      }
      boolean idle = other.size == 0;
      schedule.exchange(tour, other);
      shed(tour, removed);
      shed(other, removed);
      if (idle && random.nextDouble() < MERGE_RATE) {
        mergeInto(other, ruined, removed);
      }
    } while (random.nextDouble() < SECOND_RATE);
  }

  private @Nullable Tour partnerFor(Tour tour) {
    int types = instance.types.size();
    VehicleType type =
        instance.types.get((tour.type.index + 1 + random.nextInt(types - 1)) % types);
    Tour idle = schedule.idleOf(type);
    if (idle != null && random.nextDouble() >= TRADE_RATE) {
      return idle;
    }
    Tour any = schedule.tours[schedule.used.get(random.nextInt(schedule.used.size()))];
    return any.type == tour.type ? idle : any;
  }

  /** Removes the orders that the tour's vehicle may not serve, and then a string until all fits. */
  private void shed(Tour tour, IntSet removed) {
    for (int position = 1; position <= tour.size; position++) {
      if (!tour.type.mayServe[instance.orderOf(tour.stops[position])]) {
        remove(tour, position, removed);
      }
    }
    schedule.settle();
    int position = 1 + random.nextInt(Math.max(1, tour.size));
    while (tour.size > 0 && !tour.keepsLimits()) {
      position = Math.min(position, tour.size);
      remove(tour, position, removed);
      schedule.settle();
    }
  }

  private void mergeInto(Tour tour, IntSet ruined, IntSet removed) {
    double room = tour.type.capacity - tour.peak[tour.size];
    for (int index = 0; index < ruined.size(); index++) {
      Tour near = schedule.tours[ruined.get(index)];
      if (near != tour && near.peak[near.size] <= room) {
        room -= near.peak[near.size];
        for (int position = 1; position <= near.size; position++) {
          remove(near, position, removed);
        }
      }
    }
    schedule.settle();
  }

  private void remove(Tour tour, int position, IntSet removed) {
    int order = instance.orderOf(tour.stops[position]);
    if (schedule.serves(order)) {
      schedule.remove(order);
      removed.add(order);
    }
  }
}
