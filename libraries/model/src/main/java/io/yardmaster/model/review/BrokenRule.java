package io.yardmaster.model.review;

import io.yardmaster.model.validation.Quote;
import java.util.stream.Stream;

/** A plan breaks a rule. The message names the vehicle or order, and the rule. */
public final class BrokenRule extends RuntimeException {
  private static final long serialVersionUID = 1;

  private BrokenRule(String message) {
    super(message);
  }

  /** Ids among the details are quoted, and numbers shortened. */
  static void require(boolean kept, String message, Object... details) {
    if (!kept) {
      Object[] shown =
          Stream.of(details)
              .map(
                  detail ->
                      detail instanceof String id
                          ? Quote.of(id)
                          : detail instanceof Double number ? Quote.number(number) : detail)
              .toArray();
      throw new BrokenRule(message.formatted(shown));
    }
  }
}
