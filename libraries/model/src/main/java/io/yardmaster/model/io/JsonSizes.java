package io.yardmaster.model.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a long JSON text whose lists are past their limits, in one pass that keeps nothing. Its
 * tree would take twenty times the text's memory first. The readers still check each limit exactly.
 */
final class JsonSizes {
  /** A shorter text is cheap to build, and its reader can name the place better. */
  static final int FROM_CHARACTERS = 1 << 20;

  private static final int UNLIMITED = Integer.MAX_VALUE;

  private final JsonParser parser;
  private final @Nullable RecordCount records;

  /** {@code records} counts the objects of a file of records, which may stand in one list. */
  JsonSizes(JsonParser parser, @Nullable RecordCount records) {
    this.parser = parser;
    this.records = records;
  }

  void check() throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token == JsonToken.START_OBJECT) {
        String id = checkObject(null, true);
        if (records != null) {
          records.add(id);
        }
      }
    }
  }

  /** Returns its id, if it is a record and has one. Nulls do not count, as in a patch. */
  private @Nullable String checkObject(@Nullable String owner, boolean isRecord)
      throws IOException {
    String id = null;
    int count = 0;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      count += token == JsonToken.VALUE_NULL ? 0 : 1;
      if (token == JsonToken.START_ARRAY) {
        checkList(name, limitOf(name, owner));
      } else if (token == JsonToken.START_OBJECT) {
        checkObject(name, false);
      } else if (isRecord && token == JsonToken.VALUE_STRING && name.equals("id")) {
        id = parser.getText();
      }
    }
    if (owner != null && (owner.equals("metadata") || owner.equals("parameters"))) {
      require(owner, count, Limits.NAMED_VALUES);
    }
    return id;
  }

  private void checkList(String name, int limit) throws IOException {
    int count = 0;
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      count++;
      if (token == JsonToken.START_ARRAY) {
        checkList(name, UNLIMITED);
      } else if (token == JsonToken.START_OBJECT) {
        checkObject(name + "[]", false);
      }
    }
    require(name, count, limit);
  }

  /** The owner is the field that holds the list's object, or null at the top. */
  private static int limitOf(String list, @Nullable String owner) {
    if ("parameters".equals(owner)) {
      return Limits.PARAMETERS_LENGTH / 2;
    }
    return switch (list) {
      case "nodes" ->
          "groups[]".equals(owner) || "stations[]".equals(owner)
              ? Limits.LIST_LENGTH
              : Limits.NODES;
      case "lanes" -> Limits.LANES;
      case "skills", "after", "vehicleTypes" -> Limits.LIST_LENGTH;
      case "stops", "flights" -> "routes[]".equals(owner) ? Limits.ORDERS_IN_FILE : Limits.STOPS;
      case "groups" -> owner == null ? Limits.GROUPS : UNLIMITED;
      case "stations" -> owner == null ? Limits.STATIONS : UNLIMITED;
      case "vehicles", "routes" -> owner == null ? Limits.VEHICLES : UNLIMITED;
      case "orders" -> owner == null ? ProblemValidator.MAX_ORDERS : UNLIMITED;
      default -> UNLIMITED;
    };
  }

  private void require(String name, int count, int limit) {
    if (count > limit) {
      throw new BadInputException(
              Quote.of(name) + " has " + count + " entries; the limit is " + limit)
          .at("line " + parser.currentTokenLocation().getLineNr());
    }
  }
}
