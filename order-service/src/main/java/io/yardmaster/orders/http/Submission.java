package io.yardmaster.orders.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.internal.CloudEvents;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The orders in a request's body: one object, an array, JSON Lines or CSV, told by the content. An
 * object may be a CloudEvent that holds the order.
 *
 * @param single whether it is one object, and so is answered with one
 */
record Submission(InputText text, List<JsonNode> orders, boolean single) {
  static final int MAX_BATCH = 5000;

  static Submission read(InputText text) {
    List<JsonNode> orders = new ArrayList<>();
    if (isArray(text) || text.content().isBlank()) {
      text.parse(Json::parse).forEach(order -> add(order, orders));
      return new Submission(text, orders, false);
    }
    OrderFile.forEachRecord(text, order -> add(order, orders));
    return new Submission(text, orders, orders.size() == 1 && Json.begins(text.content()));
  }

  /** The same, with each CloudEvent replaced by its order. */
  Submission unwrapped(CloudEvents events) {
    List<JsonNode> plain = new ArrayList<>();
    try {
      orders.forEach(order -> plain.add(events.unwrap(order)));
    } catch (BadInputException fault) {
      throw located(fault, plain.size());
    }
    return new Submission(text, plain, single);
  }

  private static boolean isArray(InputText text) {
    return text.content().stripLeading().startsWith("[");
  }

  static <T> void add(T entry, List<T> batch) {
    if (batch.size() == MAX_BATCH) {
      throw new Refusal(
          Refusal.Kind.TOO_LARGE, "the body has too many entries; the limit is " + MAX_BATCH);
    }
    batch.add(entry);
  }

  /** Throws at the first order that is not taken. */
  List<Intake.Taken> takeInto(OrderBook book) {
    Intake intake = new Intake(book);
    List<Intake.Taken> taken = new ArrayList<>();
    try {
      orders.forEach(order -> taken.add(intake.take(order)));
      return taken;
    } catch (BadInputException fault) {
      throw located(fault, taken.size());
    } catch (Refusal refusal) {
      if (refusal.kind() == Refusal.Kind.BUSY) {
        throw refusal;
      }
      BadInputException fault = new BadInputException(String.valueOf(refusal.getMessage()));
      throw new Refusal(refusal.kind(), String.valueOf(located(fault, taken.size()).getMessage()));
    }
  }

  private BadInputException located(BadInputException fault, int index) {
    if (single) {
      return fault;
    } else if (isArray(text)) {
      return fault.at("entry " + (index + 1) + " of the array");
    }
    // The reader knows each record's line, and adds it to what is thrown at that record.
    AtomicInteger read = new AtomicInteger();
    try {
      OrderFile.forEachRecord(
          text,
          order -> {
            if (read.getAndIncrement() == index) {
              throw fault;
            }
          });
      return fault;
    } catch (BadInputException withLine) {
      return withLine;
    }
  }
}
