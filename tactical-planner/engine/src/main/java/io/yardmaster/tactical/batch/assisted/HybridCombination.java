package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The hybrid combination algorithm of Zhou, Di and Xing (2021), for one vehicle and one assistant.
 *
 * <p>A route has a turn vertex: its stop that is furthest from the start. For each such vertex and
 * each time of arrival there, the way out and the way back are each built in three ways, and the
 * best combination of all is kept. The divisions come in random sequence, so that a time limit
 * leaves a fair sample of them.
 */
public final class HybridCombination {
  /** Times of arrival are tried in whole seconds, or in longer steps if there would be more. */
  private static final int MAX_ARRIVALS = 64;

  private record Division(int turn, double arrival) {}

  private final Coalition coalition;
  private final Instance instance;
  private final VehicleType type;
  private final int[] orders;
  private final Budget budget;
  private final SplittableRandom random;
  private final Operations operations;
  private final boolean searching;
  private double horizon;

  /** Without {@code searching}, each part is only constructed. */
  HybridCombination(
      Coalition coalition, Budget budget, SplittableRandom random, boolean searching) {
    this.coalition = coalition;
    this.budget = budget;
    this.random = random;
    this.searching = searching;
    instance = coalition.instance;
    type = instance.typeOf[0];
    orders = Sketch.byDeadline(coalition);
    operations = new Operations(budget, random);
  }

  public static void run(Coalition coalition, Budget budget, SplittableRandom random) {
    new HybridCombination(coalition, budget, random, true).run();
  }

  void run() {
    Sketch whole = new Sketch(instance, type, orders);
    Constructions.linesAndTriangles(whole, () -> false);
    if (searching) {
      Constructions.subjoin(whole);
    }
    offer(whole);
    horizon = Double.isFinite(type.returnBy) ? type.returnBy : whole.route.endAt();
    List<Division> divisions = divisions();
    for (int left = divisions.size(); left > 0 && budget.step(); left--) {
      Collections.swap(divisions, random.nextInt(left), left - 1);
      combine(divisions.get(left - 1));
    }
  }

  private List<Division> divisions() {
    List<Division> divisions = new ArrayList<>();
    Sketch empty = new Sketch(instance, type, orders);
    for (int turn : orders) {
      if (empty.mayDrive(turn) && empty.delayOfStop(turn, 0) < Openings.NEVER) {
        int stop = instance.lastStopOf(turn);
        double soonest = empty.route.earliestStart(stop, 0);
        double back = type.work.duration[stop] + type.seconds(instance.place[stop], type.endPlace);
        double span = Math.max(0, Math.min(instance.latest[stop], horizon - back) - soonest);
        int steps = (int) Math.min(MAX_ARRIVALS, Math.ceil(span));
        for (int step = 0; step <= steps; step++) {
          divisions.add(new Division(turn, soonest + span * step / Math.max(1, steps)));
        }
      }
    }
    return divisions;
  }

  private void combine(Division division) {
    Sketch outward = new Sketch(instance, type, orders);
    for (int order : orders) {
      outward.drivable[order] = remoteness(order) <= remoteness(division.turn);
    }
    outward.route.pinnedStop = instance.lastStopOf(division.turn);
    outward.route.pinnedBy = division.arrival;
    outward.drive(division.turn, 0);
    outward.tail = 1;
    for (Sketch homeward : partialRoutes(outward, division.arrival)) {
      homeward.first = homeward.route.size;
      homeward.tail = 0;
      partialRoutes(homeward, horizon - division.arrival).forEach(this::offer);
    }
  }

  private double remoteness(int order) {
    return type.seconds(type.startPlace, instance.place[instance.lastStopOf(order)]);
  }

  /** The paper's CADROUTES: a construction, and what each of the two searches makes of it. */
  private List<Sketch> partialRoutes(Sketch sketch, double seconds) {
    Constructions.linesAndTriangles(sketch, budget::spent);
    double share = seconds > 0 && horizon > 0 ? Math.min(1, seconds / horizon) : 0;
    return searching
        ? List.of(sketch, operations.localSearch(sketch), operations.anneal(sketch, share))
        : List.of(sketch);
  }

  private void offer(Sketch sketch) {
    if (instance.orderCount - sketch.served() <= coalition.incumbent.best().figures().missing()) {
      Column.offer(coalition, List.of(Column.of(sketch)));
    }
  }
}
