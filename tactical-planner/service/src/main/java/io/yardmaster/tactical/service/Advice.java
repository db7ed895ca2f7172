package io.yardmaster.tactical.service;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.StopId;
import io.yardmaster.tactical.batch.Solver;
import io.yardmaster.tactical.routing.WarmStart;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Waits for the {@link Inference} service, and never for longer than its caller can afford. */
@Startup
@Singleton
final class Advice implements WarmStart {
  private static final Logger LOG = Logger.getLogger(Advice.class);

  private final @Nullable Inference inference;
  private final WarmStartConfig config;
  private final MeterRegistry meters;

  /** So that an outage is logged once. */
  private volatile boolean failing;

  /** A URL goes before a service in this process. */
  @Inject
  Advice(Instance<Inference> local, WarmStartConfig config, MeterRegistry meters) {
    this(
        config
            .url()
            .<Inference>map(url -> new HttpInference(url, config.key()))
            .or(() -> local.stream().findFirst())
            .orElse(null),
        config,
        meters);
  }

  Advice(@Nullable Inference inference, WarmStartConfig config, MeterRegistry meters) {
    this.inference = inference;
    this.config = config;
    this.meters = meters;
  }

  @Override
  public boolean suits(int orders) {
    return inference != null
        && orders >= Math.max(1, config.minOrders())
        && orders <= config.maxOrders();
  }

  @Override
  public Map<String, List<StopId>> suggest(Problem problem, Duration budget) {
    String outcome = "answered";
    Map<String, List<StopId>> sequences = Map.of();
    try {
      sequences = await(Solver.NEURAL, problem, budget);
      failing = false;
    } catch (TimeoutException late) {
      outcome = "late";
    } catch (ExecutionException fault) {
      outcome = "failed";
      if (!failing) {
        LOG.warnf(
            "Planning goes on without warm starts, as the inference service failed: %s",
            fault.getCause());
      }
      failing = true;
    }
    meters.counter("yardmaster.warm.starts", "outcome", outcome).increment();
    return sequences;
  }

  /** Refuses a learned solver if nobody could run it. */
  void checkAvailable(Solver solver) {
    if (solver.isLearned() && inference == null) {
      throw new BadInputException(
          "the solver "
              + solver.label()
              + " needs an inference service; set yardmaster.warm-start.url");
    }
  }

  /** The routes of a learned solver, which the user has asked for by name. */
  Map<String, List<StopId>> require(Solver solver, Problem problem, Duration limit) {
    checkAvailable(solver);
    try {
      return await(solver, problem, limit);
    } catch (TimeoutException late) {
      throw new BadInputException("the inference service did not answer within the time limit");
    } catch (ExecutionException fault) {
      throw new BadInputException("the inference service failed: " + fault.getCause());
    }
  }

  private Map<String, List<StopId>> await(Solver solver, Problem problem, Duration limit)
      throws ExecutionException, TimeoutException {
    long deadline = System.nanoTime() + limit.toNanos();
    if (limit.isNegative() || limit.isZero()) {
      throw new TimeoutException();
    }
    try {
      return requireNonNull(inference)
          .ask(solver, problem, limit)
          .get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException fault) {
      if (fault.getCause() instanceof TimeoutException late) {
        throw late;
      }
      throw fault;
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new TimeoutException("interrupted");
    } catch (RuntimeException fault) {
      throw new ExecutionException(fault);
    }
  }
}
