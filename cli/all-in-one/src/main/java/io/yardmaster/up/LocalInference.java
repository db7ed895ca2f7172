package io.yardmaster.up;

import io.yardmaster.inference.Architecture;
import io.yardmaster.inference.service.Models;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.StopId;
import io.yardmaster.tactical.batch.Solver;
import io.yardmaster.tactical.service.Inference;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * In one process, the tactical planner joins the inference service's queue without HTTP or a key.
 */
@Singleton
final class LocalInference implements Inference {
  private final Models models;

  LocalInference(Models models) {
    this.models = models;
  }

  @Override
  public CompletableFuture<Map<String, List<StopId>>> ask(
      Solver solver, Problem problem, Duration limit) {
    return models
        .solve(Architecture.named(solver.label()), problem, limit)
        .thenApply(Plan::sequences);
  }
}
