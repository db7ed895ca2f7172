package io.yardmaster.simulator.audit;

/** A rule that a trace breaks. */
public final class Foul extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private Foul(String message) {
    super(message);
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation would be this module's only use of its library.
  public static void unless(boolean condition, String format, Object... values) {
    if (!condition) {
      throw new Foul(format.formatted(values));
    }
  }
}
