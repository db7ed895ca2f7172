package io.yardmaster.http;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.util.Collection;
import java.util.List;

/** A misspelt parameter is an error, as a misspelt field is. */
public final class QueryParameters {
  private QueryParameters() {}

  public static void requireOnly(Collection<String> given, List<String> known) {
    for (String name : given) {
      if (!known.contains(name)) {
        throw new BadInputException(Quote.unknown("query parameter", name, known));
      }
    }
  }
}
