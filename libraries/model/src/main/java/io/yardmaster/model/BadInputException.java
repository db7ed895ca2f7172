package io.yardmaster.model;

/** Input that cannot be used. The message is one line for the user, naming the place and cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  /** The same fault, seen from the file, line or record that holds it. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage());
  }
}
