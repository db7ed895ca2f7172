package io.yardmaster.model.io;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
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
          if (TaskList.begins(content)) {
            TaskList.forEachOrder(content, site.site(), admit);
          } else {
            Json.forEachRecord(
                content, (record, line) -> admit.accept(OrderJson.FILE.read(record, 0)));
          }
          book.checkPrecedence();
          return book.orders();
        });
  }
}
