package io.yardmaster.inference;

/** A model could not be run, or gave something other than scores. */
public final class ModelFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  ModelFault(String message) {
    super(message);
  }

  /** The runtime's messages span lines. */
  ModelFault(Exception cause) {
    super(String.valueOf(cause.getMessage()).replaceAll("\\s+", " ").strip(), cause);
  }
}
