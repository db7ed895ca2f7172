package io.yardmaster.orders.book;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;

/** Orders and vehicles are addressed by their ids, as the last part of a path. */
final class Addresses {
  private Addresses() {}

  /** Clients and servers resolve these two, even when they are percent-encoded. */
  static void requireOneFor(String kind, String id) {
    if (id.equals(".") || id.equals("..")) {
      throw new BadInputException(
          kind + " " + Quote.of(id) + " needs another id, since no URL can name it");
    }
  }
}
