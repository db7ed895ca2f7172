package io.yardmaster.model.message;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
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
  sealed interface Command extends Message {}

  /** Opens a site. For a site that is open, it only sets the clock. */
  record OpenSite(Site site, SiteClock clock) implements Command {}

  /** New orders. One whose id is known is ignored. */
  record SubmitOrders(List<Order> orders) implements Command {}

  /** Sequences of stops, by vehicle id, that planning starts from when those orders open. */
  record SeedAssignments(Map<String, List<StopId>> sequences) implements Command {}

  /** An incident, now or in the future. */
  record RaiseIncident(Incident incident) implements Command {}

  /**
   * An entry of the site's log, which is the one truth about the site. Its facts hold together or
   * not at all.
   *
   * @param sequence counts from 1, without gaps
   */
  record Progress(long sequence, double at, List<Fact> facts) implements Message {}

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
  record Reports(List<Report> reports, List<Halt> halts, List<Charge> charges) implements Message {
    public Reports(List<Report> reports, List<Halt> halts) {
      this(reports, halts, List.of());
    }
  }
}
