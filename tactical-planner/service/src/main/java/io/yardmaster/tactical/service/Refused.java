package io.yardmaster.tactical.service;

/** A request about a batch plan that is well formed, but cannot be granted. */
final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The HTTP status that says why. */
  final int status;

  Refused(int status, String detail) {
    super(detail);
    this.status = status;
  }
}
