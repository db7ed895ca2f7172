package io.yardmaster.model.message;

import io.yardmaster.model.internal.Since;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a site's log has said, so that a follower needs nothing before it. Everything is named
 * by id, so the same snapshot can be given a site with another fleet.
 *
 * @param vehicles one of the site that is not listed stands on its start; others are ignored
 * @param charges the last known level of each battery
 * @param orders those that have not ended: the opened ones, oldest first, and then the deferred
 * @param ended how the latest orders ended, and older ones that are still named in {@code after}
 * @param commands the serials of the latest commands, in rising order
 */
public record Snapshot(
    Site site,
    @Nullable SiteClock clock,
    Fact.RoundOpened round,
    boolean awaitsProposal,
    long tableVersion,
    List<VehicleEntry> vehicles,
    List<Charge> charges,
    List<OrderEntry> orders,
    Map<String, OrderState> ended,
    Incidents incidents,
    List<Long> commands) {

  public Snapshot withSite(Site changed) {
    return new Snapshot(
        changed,
        clock,
        round,
        awaitsProposal,
        tableVersion,
        vehicles,
        charges,
        orders,
        ended,
        incidents,
        commands);
  }

  /**
   * A vehicle's place, steps and work.
   *
   * @param arrivedAt when it reached {@code node}; absent at its start
   * @param steps the unfinished ones, from number {@code finished} on
   * @param groups the release group of each of those steps that is released
   * @param recall the log entry of a recall that it has yet to answer, or 0
   * @param aboard the orders that it has begun and not ended at its anchor
   */
  public record VehicleEntry(
      String id,
      String node,
      double joinedAt,
      @Nullable Double arrivedAt,
      double reportedAt,
      long finished,
      long started,
      List<Step> steps,
      List<Long> groups,
      long recall,
      List<String> aboard,
      double energyUsed) {}

  /**
   * An order that has not ended.
   *
   * @param vehicle the one that it is bound to
   * @param releasedOfList how many of its listed stops are released; 0 for the short form
   */
  public record OrderEntry(
      Order order,
      boolean deferred,
      @Nullable String vehicle,
      boolean begun,
      boolean lastStopReleased,
      @Since(2) int releasedOfList) {
    public OrderEntry(
        Order order,
        boolean deferred,
        @Nullable String vehicle,
        boolean begun,
        boolean lastStopReleased) {
      this(order, deferred, vehicle, begun, lastStopReleased, 0);
    }
  }

  /**
   * What incidents have done, and those that are still to come.
   *
   * @param stalledUntil by vehicle id
   * @param troubles why the fleet says that a vehicle is broken down, by its id
   * @param held withdrawals, changes and changes of the fleet that wait for a halt
   */
  public record Incidents(
      long version,
      Map<String, Double> stalledUntil,
      List<String> broken,
      Map<String, String> troubles,
      List<Closure> closures,
      List<Incident> deferred,
      List<Incident> held) {}

  /** The lanes between two nodes are closed until a time, which may have passed. */
  public record Closure(String from, String to, double until) {}
}
