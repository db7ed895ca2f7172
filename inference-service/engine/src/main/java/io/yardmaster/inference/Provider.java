package io.yardmaster.inference;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtProvider;
import java.util.Locale;

/** What ONNX Runtime computes on. */
public enum Provider {
  CPU,
  CUDA;

  /** CUDA if this build of the runtime has it, which says nothing of the machine. */
  public static Provider bestInBuild() {
    return OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA) ? CUDA : CPU;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
