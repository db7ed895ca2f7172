package io.yardmaster.access;

/** A request goes no further. The message is for the caller, and never repeats a credential. */
final class Denial extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  private Denial(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  static Denial unknownCaller(String detail) {
    return new Denial(401, detail);
  }

  static Denial forbidden(String detail) {
    return new Denial(403, detail);
  }

  static Denial issuerAway() {
    return new Denial(503, "the token cannot be checked, since its issuer does not answer");
  }

  int status() {
    return status;
  }
}
