package io.yardmaster.tactical.token;

import io.yardmaster.model.endpoints.Endpoints;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.path.state.SiteState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says why Token Passing will never take an open order, or why it has not yet. */
final class Admission {
  private final SiteState site;
  private final Techniques techniques;
  private final List<Vehicle> fleet;
  private final Endpoints endpoints;
  private final @Nullable String siteObjection;

  Admission(SiteState site, Techniques techniques) {
    this.site = site;
    this.techniques = techniques;
    fleet = site.graph().site().vehicles();
    endpoints = new Endpoints(site.graph().site());
    siteObjection =
        techniques.objectionToFirstFleet(
            site.graph(), vehicle -> site.table().of(vehicle).joinedAt());
  }

  /** Whether the answers for an order can change while it waits. */
  static boolean hasConditions(Order order) {
    return order.onLate() == OnLate.REJECT
        || order.energy() > 0
        || !order.after().isEmpty()
        || order.firstStop().earliest() > 0;
  }

  /** Why the order has to be rejected, or null. */
  @Nullable String objectionTo(Order order, double now) {
    String objection =
        siteObjection != null ? siteObjection : techniques.objectionTo(order, site.graph());
    if (objection != null) {
      return objection;
    }
    for (Stop stop : List.of(order.firstStop(), order.lastStop())) {
      if (!endpoints.includes(site.graph().node(stop.node()))) {
        return "Token Passing stops only at stations and parking places, and node "
            + Quote.of(stop.node())
            + " is neither";
      }
      if (order.onLate() == OnLate.REJECT && stop.latestOrNever() < now) {
        return "its window passed before a vehicle could take it in time";
      }
    }
    return fleet.isEmpty() ? null : objectionOfFleet(order);
  }

  private @Nullable String objectionOfFleet(Order order) {
    boolean anySuits = false;
    for (int vehicle = 0; vehicle < fleet.size(); vehicle++) {
      if (order.suits(fleet.get(vehicle))) {
        anySuits = true;
        Double budget = fleet.get(vehicle).energy();
        if (budget == null || site.orders().energyUsed(vehicle) + order.energy() <= budget + 1e-9) {
          return null;
        }
      }
    }
    return anySuits
        ? "no vehicle that is fit for it has enough energy left"
        : "no vehicle is fit for it";
  }

  String whyItWaits(Order order, double now) {
    if (fleet.isEmpty()) {
      return "the site has no vehicles";
    }
    if (fleet.stream().noneMatch(vehicle -> vehicle.battery() == null && order.suits(vehicle))) {
      return "every vehicle that could serve it has a battery, which Token Passing does not charge";
    }
    String earlier = site.orders().unfinishedPredecessor(order);
    if (earlier != null) {
      return "it must come after order " + earlier;
    }
    double opens = order.firstStop().earliest();
    return opens > now
        ? "its " + order.firstKind().label() + " may not start before " + Quote.number(opens)
        : "it waits for a free vehicle to take it, which needs its stops clear of other vehicles' paths";
  }
}
