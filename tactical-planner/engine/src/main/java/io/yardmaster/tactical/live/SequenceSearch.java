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
 * Spends a round's budget on the tours. A large plan is split into two random halves of the fleet,
 * which are annealed side by side and then briefly as one. The split does not depend on the
 * machine.
 */
final class SequenceSearch {
  private final int MOVES_PER_ORDER = Integer.getInteger("mpo", 400);
  private final int BASE_MOVES = Integer.getInteger("moves", 60_000);
  private final int MOVES_PER_VEHICLE = Integer.getInteger("vmoves", 100);
  private final int PARALLEL_FROM_ORDERS = Integer.getInteger("tpar", 100);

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
    parallel = settings.uses(Technique.PARALLEL);
  }

  void improve(BooleanSupplier timeIsUp) {
    available.clear();
    for (Tour tour : tours) {
      if (tour.available) {
        available.add(tour);
      }
    }
    long most = BASE_MOVES + (long) MOVES_PER_VEHICLE * tours.length;
    long moves =
        (long)
            (effort
                * Math.min(most, Math.min(MOVES_PER_ORDER, 10L * work.size() + 100) * work.size()));
    // A small budget could not undo the disorder of the full temperature.
    double heat = work.tripSeconds * Math.min(1, Math.sqrt(4 * effort));
    if (!parallel || effort < 0.25 || work.size() < PARALLEL_FROM_ORDERS || available.size() < 8) {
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
    first.anneal(available, moves / 5, heat, timeIsUp);
  }
}
