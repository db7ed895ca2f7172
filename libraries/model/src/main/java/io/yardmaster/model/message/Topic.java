package io.yardmaster.model.message;

/**
 * The streams between services. Each has one kind of writer, and is keyed and ordered by site.
 * There is no order between two topics.
 */
public enum Topic {
  /** From the order service. */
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
