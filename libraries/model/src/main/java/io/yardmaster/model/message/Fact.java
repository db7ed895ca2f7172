package io.yardmaster.model.message;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import java.util.List;
import java.util.Map;

/** Something that the path service has decided or learnt, as written in the site's log. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
public sealed interface Fact {
  /** The first fact of every log. */
  record SiteOpened(Site site) implements Fact {}

  /**
   * All that the log has said so far. A follower can start from an entry that begins with it. One
   * that is up to date only forgets the orders that have ended.
   */
  record Checkpoint(Snapshot state) implements Fact {}

  /** A vehicle was added. Reports from before this time are those of an earlier one with its id. */
  record VehicleJoined(String vehicle, double at) implements Fact {}

  /** The command with this serial has had its effect. */
  record CommandTaken(long serial) implements Fact {}

  /** These orders are named in {@code after}, and have either not come yet or been forgotten. */
  record OrdersSought(List<String> orders) implements Fact {}

  /** A forgotten order, which others wait for, had ended in this state. */
  record OrderRemembered(String order, OrderState state) implements Fact {}

  /** The site's clock was started, or set anew after a pause. */
  record ClockSet(SiteClock clock) implements Fact {}

  /** An order, or a new version of one, whose release lies ahead. Planners do not look at it. */
  record OrderDeferred(Order order) implements Fact {}

  /** An order, or a new version of one, may be planned. */
  record OrderOpened(Order order) implements Fact {}

  /** Where the tactical planner should first put these stops, by vehicle id. */
  record AssignmentsSeeded(Map<String, List<StopId>> sequences) implements Fact {}

  /** An order ends unserved: rejected, withdrawn or failed. */
  record OrderDropped(String order, OrderState state, String reason) implements Fact {}

  /** A withdrawal or change came too late, or named no order. */
  record IncidentRefused(Incident incident, String reason) implements Fact {}

  /** An incident whose time lies ahead. Planners do not look at it. */
  record IncidentDeferred(Incident incident) implements Fact {}

  /** A withdrawal, a change or a change of the fleet is put off until its vehicle has halted. */
  record IncidentHeld(Incident incident) implements Fact {}

  /** An incident takes effect. What it does to an order follows as a fact of its own. */
  record IncidentApplied(Incident incident) implements Fact {}

  /**
   * Planning begins. Nothing is released until the round's proposal comes or {@code dueBy} passes,
   * so the planners work on a table that stands still.
   *
   * @param startAt the earliest start of a new step
   * @param tick seconds until the next round
   */
  record RoundOpened(long round, double startAt, double tick, double dueBy) implements Fact {}

  /** A proposal was accepted, and these routes are in the table. */
  record Reserved(long round, List<Route> routes) implements Fact {}

  /** A proposal was refused, and the table is as it was. */
  record ProposalRefused(long round, String reason) implements Fact {}

  /** Vehicles may carry out these steps, in this order. */
  record Released(List<Release> releases) implements Fact {}

  /**
   * One released step.
   *
   * @param group moves of one entry that share a number above 0 start together or not at all
   */
  record Release(String vehicle, long number, Step step, int group) {}

  /** These vehicles must start no further step, and answer with a {@link Halt}. */
  record Recalled(List<String> vehicles, String reason) implements Fact {}

  /** Recalls were acknowledged. The steps not started are void, as is all that is not released. */
  record Halted(List<Halt> halts) implements Fact {}

  /** Vehicles have read their batteries, and differ from the reckoning. */
  record ChargesRead(List<Charge> charges) implements Fact {}

  /** New reports, each of them exactly once. */
  record Reported(List<Report> reports) implements Fact {}
}
