package io.yardmaster.inference.service;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.yardmaster.inference.Architecture;
import io.yardmaster.inference.MicroBatcher;
import io.yardmaster.inference.Model;
import io.yardmaster.inference.Provider;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.validation.Range;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The models of this process, each loaded and checked at its start, and each with its queue. */
@Startup
@Singleton
public final class Models {
  private static final Logger LOG = Logger.getLogger(Models.class);
  private static final Duration[] BUCKETS =
      LongStream.of(2, 5, 10, 25, 100, 500, 2000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final Map<Architecture, Model> models = new EnumMap<>(Architecture.class);
  private final Map<Architecture, MicroBatcher> batchers = new EnumMap<>(Architecture.class);
  private final MeterRegistry meters;

  Models(InferenceConfig config, MeterRegistry meters) {
    this.meters = meters;
    try {
      new Range(1, 10_000).check("yardmaster.inference.queue-size", config.queueSize());
      new Range(1, 256).check("yardmaster.inference.batch-size", config.batchSize());
      new Range(1, 256).check("yardmaster.inference.threads", config.threads());
      start(Architecture.NEURAL, config.neuralModel().orElse(null), config);
      start(Architecture.DECONNET, config.deconnetModel().orElse(null), config);
    } catch (BadInputException fault) {
      // Quarkus prints this kind as one line, provided that it has no cause.
      throw new ConfigurationException(fault.getMessage());
    }
  }

  private void start(Architecture architecture, @Nullable Path file, InferenceConfig config) {
    Model model;
    try {
      model = load(architecture, file, config.provider());
    } catch (BadInputException fault) {
      if (file != null || !config.optional()) {
        throw fault;
      }
      LOG.warnf("Going on without %s: %s", architecture.label(), fault.getMessage());
      return;
    }
    LOG.infof("Model %s runs on %s", model.version(), model.provider().label());
    String solver = architecture.label();
    DistributionSummary passes =
        DistributionSummary.builder("yardmaster.inference.batch")
            .description("Problems in a pass through the network")
            .tag("solver", solver)
            .register(meters);
    var sizes = new MicroBatcher.Sizes(config.queueSize(), config.batchSize(), config.threads());
    MicroBatcher batcher = new MicroBatcher(model, sizes, passes::record);
    Gauge.builder("yardmaster.inference.queue", batcher::waiting)
        .description("Problems that wait")
        .tag("solver", solver)
        .register(meters);
    Gauge.builder("yardmaster.inference.model", () -> 1)
        .description("The model and the provider in use")
        .tags("solver", solver, "version", model.version(), "provider", model.provider().label())
        .register(meters);
    models.put(architecture, model);
    batchers.put(architecture, batcher);
  }

  private static Model load(
      Architecture architecture, @Nullable Path file, InferenceConfig.Wish wish) {
    // First, so that a bad file is not taken for a missing GPU.
    Model onCpu = Model.load(architecture, file, Provider.CPU);
    if (wish == InferenceConfig.Wish.CPU
        || (wish == InferenceConfig.Wish.AUTO && Provider.bestInBuild() == Provider.CPU)) {
      return onCpu;
    }
    try {
      Model onGpu = Model.load(architecture, file, Provider.CUDA);
      onCpu.close();
      return onGpu;
    } catch (BadInputException fault) {
      LOG.warnf(
          "CUDA cannot be used, so %s falls back to the CPU: %s",
          architecture.label(), fault.getMessage());
      return onCpu;
    }
  }

  /**
   * Queues a problem. The future fails with {@link RejectedExecutionException} if there is no room
   * or no such model, and with a timeout once the limit has passed.
   */
  public CompletableFuture<Plan> solve(Architecture architecture, Problem problem, Duration limit) {
    MicroBatcher batcher = batchers.get(architecture);
    Timer.Sample began = Timer.start(meters);
    CompletableFuture<Plan> plan =
        batcher == null
            ? CompletableFuture.failedFuture(
                new RejectedExecutionException("this machine cannot run the model; see the log"))
            : batcher.submit(problem).orTimeout(limit.toNanos(), TimeUnit.NANOSECONDS);
    return plan.whenComplete(
        (answer, fault) ->
            began.stop(
                Timer.builder("yardmaster.inference.request")
                    .description("From a problem's arrival in the queue to its answer")
                    .tags(
                        "solver",
                        architecture.label(),
                        "status",
                        String.valueOf(Reply.statusOf(fault)))
                    .serviceLevelObjectives(BUCKETS)
                    .register(meters)));
  }

  Collection<Model> all() {
    return models.values();
  }

  @Nullable String versionOf(Architecture architecture) {
    Model model = models.get(architecture);
    return model == null ? null : model.version();
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck ready() {
    return () -> {
      HealthCheckResponseBuilder check = HealthCheckResponse.named("inference").up();
      for (Model model : all()) {
        String solver = model.architecture().label();
        check.withData(solver + ".version", model.version());
        check.withData(solver + ".provider", model.provider().label());
      }
      return check.build();
    };
  }

  @PreDestroy
  void close() {
    batchers.values().forEach(MicroBatcher::close);
    models.values().forEach(Model::close);
  }
}
