package io.yardmaster.orders.store;

/** A server is away or behind. A change may or may not have been kept, and can be repeated. */
public final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message is one line for the user. */
  public Unavailable(String message) {
    super(message, null, false, false);
  }

  private Unavailable(String message, Throwable cause) {
    super(message, cause);
  }

  static Unavailable database(Throwable cause) {
    return new Unavailable("the database is unavailable", cause);
  }
}
