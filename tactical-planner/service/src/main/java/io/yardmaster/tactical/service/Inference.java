package io.yardmaster.tactical.service;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.StopId;
import io.yardmaster.tactical.batch.Solver;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The inference service, as the tactical planner reaches it. */
public interface Inference {
  /** Asks for each vehicle's stops, without waiting. They have not been checked. */
  CompletableFuture<Map<String, List<StopId>>> ask(Solver solver, Problem problem, Duration limit);
}
