package io.yardmaster.inference.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/** The settings of the inference service. */
@ConfigMapping(prefix = "yardmaster.inference")
public interface InferenceConfig {
  /** What to compute on. CUDA falls back to the processor. */
  enum Wish {
    AUTO,
    CPU,
    CUDA
  }

  @WithDefault("auto")
  Wish provider();

  /** In place of the shipped one. */
  Optional<Path> neuralModel();

  Optional<Path> deconnetModel();

  /** How many problems may wait for each model. */
  @WithDefault("64")
  int queueSize();

  /** How many problems one thread puts through a network together. */
  @WithDefault("16")
  int batchSize();

  /** For each model. */
  @WithDefault("1")
  int threads();

  /** Whether it answers requests over Kafka too. */
  @WithDefault("true")
  boolean kafka();

  /** Whether the process goes on without a shipped model that this machine cannot run. */
  @WithDefault("false")
  boolean optional();
}
