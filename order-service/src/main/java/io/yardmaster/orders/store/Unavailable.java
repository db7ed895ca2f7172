package io.yardmaster.orders.store;

/** The database did not answer. A change may or may not have been kept, and can be repeated. */
public final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unavailable(Throwable cause) {
    super("the database is unavailable: " + cause, cause);
  }
}
