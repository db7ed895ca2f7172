package io.yardmaster.model.message;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import java.util.List;
import java.util.Map;

/** What services tell one another about one site. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
public sealed interface Message {
  default Topic topic() {
    if (this instanceof Progress) {
      return Topic.PROGRESS;
    } else if (this instanceof Reports) {
      return Topic.REPORTS;
    } else if (this instanceof Proposal || this instanceof Outlook) {
      return Topic.PROPOSALS;
    }
    return this instanceof Command ? Topic.COMMANDS : Topic.ASSIGNMENTS;
  }

  /** A user's wish, already checked and stored by the order service. */
  sealed interface Command extends Message {
    /**
     * Rises from each of a site's commands to the next, and so shows a repeat; 0 if it has none.
     */
    default long serial() {
      return 0;
    }
  }

  /** Opens a site. For a site that is open, it only sets the clock. */
  record OpenSite(Site site, SiteClock clock) implements Command {}

  /**
   * New orders. One whose id is known is ignored, unless that order has ended and the command has a
   * serial.
   */
  record SubmitOrders(List<Order> orders, long serial) implements Command {
    public SubmitOrders(List<Order> orders) {
      this(orders, 0);
    }
  }

  /** The answer to {@link Fact.OrdersSought}: how those of the orders that are over have ended. */
  record OrdersEnded(Map<String, OrderState> outcomes) implements Command {}

  /** Sequences of stops, by vehicle id, that planning starts from when those orders open. */
  record SeedAssignments(Map<String, List<StopId>> sequences) implements Command {}

  /** An incident, now or in the future. */
  record RaiseIncident(Incident incident, long serial) implements Command {
    public RaiseIncident(Incident incident) {
      this(incident, 0);
    }
  }

  /**
   * An entry of the site's log, which is the one truth about the site. Its facts hold together or
   * not at all.
   *
   * @param sequence counts from 1, without gaps
   */
  record Progress(long sequence, double at, List<Fact> facts) implements Message {
    /** Whether a follower can start here. */
    @JsonIgnore
    public boolean isCheckpoint() {
      return !facts.isEmpty() && facts.get(0) instanceof Fact.Checkpoint;
    }
  }

  /** The tactical planner's answer to a round. A vehicle that is not listed has nothing to do. */
  record Assignments(long round, List<Assignment> assignments) implements Message {}

  /** The forecasts that have changed. */
  record Forecasts(double at, List<Forecast> forecasts) implements Message {}

  /** Asks the path service to drop an order, which it does unless the order is bound. */
  record RejectOrder(String order, String reason) implements Message {}

  /** The operational planner's answer to a round: the routes that it wants changed, if any. */
  record Proposal(long round, long tableVersion, List<Route> routes) implements Message {}

  /** All that the operational planner expects to go worse than an empty site would. */
  record Outlook(long round, double at, List<Deviation> deviations, List<Wait> waits)
      implements Message {}

  /** What vehicles have done, in the order in which they did it. Halts follow the reports. */
  record Reports(
      List<Report> reports, List<Halt> halts, List<Charge> charges, List<Condition> conditions)
      implements Message {
    public Reports(List<Report> reports, List<Halt> halts, List<Charge> charges) {
      this(reports, halts, charges, List.of());
    }

    public Reports(List<Report> reports, List<Halt> halts) {
      this(reports, halts, List.of());
    }
  }
}
