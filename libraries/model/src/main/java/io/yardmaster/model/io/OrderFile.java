package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.OrderBook;
import io.yardmaster.model.validation.OrderValidator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads live orders that a site can serve, in whichever format their content shows. */
public final class OrderFile {
  private static final String CSV_HEADER = "a CSV header such as id,pickup,delivery";

  private OrderFile() {}

  public static List<Order> read(Path file, SiteGraph site) {
    return read(InputText.read(file), site);
  }

  /** The orders in file order. One that is repeated unchanged is there once. */
  public static List<Order> read(InputText text, SiteGraph site) {
    OrderValidator validator = new OrderValidator(site);
    OrderBook book = new OrderBook();
    Consumer<Order> admit =
        order -> {
          validator.validate(order);
          book.add(order);
        };
    return text.parse(
        content -> {
          forEachOrder(content, site.site(), admit);
          book.checkPrecedence();
          return book.orders();
        });
  }

  /** The orders as written, for a service to judge. Only their form is checked. */
  public static List<JsonNode> records(InputText text) {
    OrderJson form = OrderJson.live(Timestamps.UNCONVERTED);
    OrderBook book = new OrderBook();
    List<JsonNode> records = new ArrayList<>();
    Consumer<JsonNode> admit =
        json -> {
          book.add(form.read(json, 0));
          records.add(json);
        };
    forEachRecord(text, admit);
    return records;
  }

  /** Passes on each order's JSON unchecked, and adds its place to whatever the reader refuses. */
  public static void forEachRecord(InputText text, Consumer<JsonNode> reader) {
    if (!text.parse(content -> readRecords(content, reader))) {
      throw Line.unknownFormat(text.content(), "JSON Lines, or " + CSV_HEADER).at(text.name());
    }
  }

  private static void forEachOrder(String content, Site site, Consumer<Order> reader) {
    if (readRecords(content, json -> reader.accept(OrderJson.FILE.read(json, 0)))) {
      return;
    } else if (!TaskList.begins(content)) {
      throw Line.unknownFormat(content, "JSON Lines, " + CSV_HEADER + ", or a count of tasks");
    }
    TaskList.forEachOrder(content, site, reader);
  }

  /** False if the text is neither JSON nor CSV. */
  private static boolean readRecords(String content, Consumer<JsonNode> reader) {
    if (content.isBlank() || Json.begins(content)) {
      Json.forEachRecord(content, "orders", (json, line) -> reader.accept(json));
    } else if (OrderCsv.begins(content)) {
      OrderCsv.forEachRecord(content, reader);
    } else {
      return false;
    }
    return true;
  }
}
