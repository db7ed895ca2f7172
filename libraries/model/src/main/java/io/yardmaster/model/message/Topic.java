package io.yardmaster.model.message;

/**
 * The streams between services. Each is keyed and ordered by site. There is no order between two
 * topics.
 */
public enum Topic {
  /** From the order service, and from the tactical planner when it hands a batch plan over. */
  COMMANDS,
  /** From the path service: the site's log. */
  PROGRESS,
  /** From the tactical planner. */
  ASSIGNMENTS,
  /** From the operational planner. */
  PROPOSALS,
  /** From the fleet. */
  REPORTS
}
