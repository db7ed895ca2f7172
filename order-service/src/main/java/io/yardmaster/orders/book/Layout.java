package io.yardmaster.orders.book;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.model.validation.Quote;
import org.jspecify.annotations.Nullable;

/** A valid site with its fleet of today, and what is worked out from them once. Thread-safe. */
public final class Layout {
  private record Checks(SiteGraph graph, OrderValidator orders) {}

  private final Site registered;
  private final Fleet fleet;
  private @Nullable Checks checks;

  public Layout(Site site) {
    this(site, Fleet.of(site));
  }

  private Layout(Site registered, Fleet fleet) {
    this.registered = registered;
    this.fleet = fleet;
  }

  public Layout with(Fleet changed) {
    return new Layout(registered, changed);
  }

  public String id() {
    return registered.id();
  }

  /** The site with the fleet that it began with. */
  public Site registered() {
    return registered;
  }

  /** The site with the vehicles that it has now. */
  public Site site() {
    return registered.withVehicles(fleet.vehicles());
  }

  public Fleet fleet() {
    return fleet;
  }

  /** Refuses a site that is neither the one that was registered nor what has become of it. */
  public void requireSame(Site other) {
    if (!other.equals(registered) && !other.equals(site())) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "site "
              + Quote.of(id())
              + " exists with another layout or fleet; use a new id, or change its /vehicles");
    }
  }

  /** The graph with the {@link Fleet#expected} vehicles. */
  SiteGraph graph() {
    return checks().graph();
  }

  /** Why the site could never serve this order; null if it could. */
  @Nullable String objectionTo(Order order) {
    try {
      checks().orders().validate(order);
      return null;
    } catch (BadInputException fault) {
      return fault.getMessage();
    }
  }

  private synchronized Checks checks() {
    if (checks == null) {
      SiteGraph graph = new SiteGraph(registered.withVehicles(fleet.expected()));
      checks = new Checks(graph, new OrderValidator(graph));
    }
    return checks;
  }
}
