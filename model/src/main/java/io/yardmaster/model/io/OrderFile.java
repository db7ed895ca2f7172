package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.OrderBook;
import io.yardmaster.model.validation.OrderValidator;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads live orders that a site can serve, in whichever format their content shows. */
public final class OrderFile {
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

  private static void forEachOrder(String content, Site site, Consumer<Order> reader) {
    Consumer<JsonNode> records = json -> reader.accept(OrderJson.FILE.read(json, 0));
    if (content.isBlank() || Json.begins(content)) {
      Json.forEachRecord(content, (json, line) -> records.accept(json));
    } else if (OrderCsv.begins(content)) {
      OrderCsv.forEachRecord(content, records);
    } else if (TaskList.begins(content)) {
      TaskList.forEachOrder(content, site, reader);
    } else {
      throw Line.unknownFormat(
          content, "JSON Lines, a CSV header such as id,pickup,delivery, or a count of tasks");
    }
  }
}
