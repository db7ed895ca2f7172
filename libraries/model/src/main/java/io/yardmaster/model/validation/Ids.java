package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;

/** The rule for ids and skills: short text that is not blank and has no control character. */
public final class Ids {
  private Ids() {}

  /** Returns the id if it is usable, and else refuses it under the given name. */
  public static String check(String name, String id) {
    if (id.isBlank()) {
      throw new BadInputException(name + " must not be empty");
    }
    if (id.length() > Limits.ID_LENGTH) {
      throw new BadInputException(
          name + " has " + id.length() + " characters; the limit is " + Limits.ID_LENGTH);
    }
    if (id.codePoints().anyMatch(Quote::isControl)) {
      throw new BadInputException(name + " must not hold a control character: " + Quote.of(id));
    }
    return id;
  }
}
