package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Technique;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;

/**
 * Spends a round's budget on the tours. A large fleet is split into two random halves, which are
 * annealed side by side and then briefly as one. The split does not depend on the machine.
 */
final class SequenceSearch {
  private static final int BASE_MOVES = 30_000;
  private static final int LEAST_MOVES_PER_ORDER = 50;
  private static final int MOST_MOVES_PER_ORDER = 300;
  private static final int PARALLEL_FROM_VEHICLES = 80;
  private static final int PARALLEL_FROM_MOVES = 10_000;

  private final Workload work;
  private final Tour[] tours;
  private final Annealer first;
  private final Annealer second;
  private final Random random;
  private final double effort;
  private final boolean parallel;
  private final List<Tour> available = new ArrayList<>();

  SequenceSearch(Workload work, Tour[] tours, SiteGraph graph, PlannerSettings settings) {
    this.work = work;
    this.tours = tours;
    boolean interleaves = settings.uses(Technique.INTERLEAVING);
    first = new Annealer(work, tours, graph, interleaves, settings.seed());
    second = new Annealer(work, tours, graph, interleaves, ~settings.seed());
    random = new Random(settings.seed());
    effort = settings.uses(Technique.ANNEALING) ? settings.effort() : 0;
    parallel = settings.uses(Technique.PARALLEL) && tours.length >= PARALLEL_FROM_VEHICLES;
  }

  void improve(BooleanSupplier timeIsUp) {
    available.clear();
    for (Tour tour : tours) {
      if (tour.available) {
        available.add(tour);
      }
    }
    long moves = budget();
    // A small budget could not undo the disorder of the full temperature.
    double heat = work.tripSeconds * Math.min(1, Math.sqrt(4 * effort));
    if (!parallel || moves < PARALLEL_FROM_MOVES) {
      first.anneal(available, moves, heat, timeIsUp);
      return;
    }
    Collections.shuffle(available, random);
    List<Tour> left = available.subList(0, available.size() / 2);
    List<Tour> right = available.subList(left.size(), available.size());
    long share = moves * 2 / 5;
    ForkJoinTask.invokeAll(
        ForkJoinTask.adapt(() -> first.anneal(left, share, heat, timeIsUp)),
        ForkJoinTask.adapt(() -> second.anneal(right, share, heat, timeIsUp)));
    first.anneal(available, moves / 5, heat / 2, timeIsUp);
  }

  /** A handful of orders has few arrangements, and gets few moves. */
  private long budget() {
    long orders = work.size();
    long useful = orders * Math.min(MOST_MOVES_PER_ORDER, 100 + 10 * orders);
    return (long) (effort * Math.min(useful, Math.max(BASE_MOVES, LEAST_MOVES_PER_ORDER * orders)));
  }
}
