package io.yardmaster.path;

/** A reason to refuse a proposal. */
final class Objection extends Exception {
  private static final long serialVersionUID = 1L;

  Objection(String reason) {
    super(reason, null, false, false);
  }
}
