package io.yardmaster.orders.book;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.OrderValidator;
import org.jspecify.annotations.Nullable;

/** A valid site, with what is worked out from it once. Thread-safe. */
public final class Layout {
  private final SiteGraph graph;
  private final OrderValidator validator;

  public Layout(Site site) {
    graph = new SiteGraph(site);
    validator = new OrderValidator(graph);
  }

  public Site site() {
    return graph.site();
  }

  public SiteGraph graph() {
    return graph;
  }

  /** Why the site could never serve this order; null if it could. */
  @Nullable String objectionTo(Order order) {
    try {
      validator.validate(order);
      return null;
    } catch (BadInputException fault) {
      return fault.getMessage();
    }
  }
}
