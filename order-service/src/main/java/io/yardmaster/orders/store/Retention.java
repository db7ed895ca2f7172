package io.yardmaster.orders.store;

import io.yardmaster.orders.RetentionConfig;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Deletes what has been kept for long enough. Replicas may do so side by side. */
@Singleton
public final class Retention {
  private static final int ROWS_AT_ONCE = 5000;

  private static final String NOBODY_WAITS_FOR_IT =
      """
      not exists (select from site_order later
        where later.predecessors @> array[kept.order_key collate "default"] offset 0)
      """;

  private static final String IT_IS_IN_THE_TRACE =
      "position <= (select position from site_trace_end where site = kept.site)";

  private record Rule(String table, String since, Duration kept, String condition) {
    String statement() {
      return "delete from "
          + table
          + " where ctid = any(array(select ctid from "
          + table
          + " kept where "
          + since
          + " < now() - make_interval(secs => $1) and "
          + condition
          + " order by "
          + since
          + " limit "
          + ROWS_AT_ONCE
          + " for update of kept skip locked))";
    }
  }

  private final Database database;
  private final List<Rule> rules;

  Retention(Database database, RetentionConfig kept) {
    this.database = database;
    rules =
        List.of(
            new Rule("site_order", "ended", kept.orders(), NOBODY_WAITS_FOR_IT),
            new Rule("site_period", "written", kept.orders(), "true"),
            new Rule("site_trace", "written", kept.trace(), "true"),
            new Rule("site_journal", "written", kept.events(), IT_IS_IN_THE_TRACE));
  }

  /** The shortest time for which anything is kept. */
  public Duration shortest() {
    return Collections.min(rules.stream().map(Rule::kept).toList());
  }

  /**
   * Blocks while it deletes a few thousand rows of each table, and tells whether there may be more.
   */
  public boolean deleteSome() {
    boolean more = false;
    for (Rule rule : rules) {
      double seconds = rule.kept().toMillis() / 1000.0;
      more |=
          database.write(() -> Sql.update(rule.statement(), seconds)).await().indefinitely()
              == ROWS_AT_ONCE;
    }
    return more;
  }
}
