package io.yardmaster.orders.store;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.trace.TraceRecorder;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;

/**
 * Each site's trace. The journal has what happened by time, and a trace has it by vehicle, so
 * stretches of the journal are sorted into rows that can be streamed. Any replica may do that: of
 * two that sort the same stretch, only the first can move the trace's end. All methods block.
 */
@Singleton
public final class Traces {
  /** A trace as of one moment. */
  public interface Moment {
    /** Writes JSON Lines, with no more than a page of rows in memory. */
    void writeTo(Appendable out) throws IOException;
  }

  private static final int REPORTS_IN_STRETCH = 50_000;
  private static final long PAGE = 200;

  private static final String ROWS_AFTER =
      """
      select subject, position, document from site_trace
      where site = $1 and (subject, position) > ($2, $3) and position <= $4
      order by subject, position limit $5
      """;

  private static final String BEHIND =
      """
      select site from site_run run
      where journal_end > (select position from site_trace_end where site = run.site)
      """;

  private final Database database;
  private final Journal journal;

  Traces(Database database, Journal journal) {
    this.database = database;
    this.journal = journal;
  }

  /** Not older than anything that was stored before the call. */
  public Moment now(String site) {
    TraceEndRow end = catchUp(site, () -> {});
    return out -> write(end, out);
  }

  /** Brings the traces of all sites up to date, and calls back after each stretch. */
  public void sortAll(Runnable afterStretch) {
    for (String site : database.read(() -> Sql.list(String.class, BEHIND)).await().indefinitely()) {
      catchUp(site, afterStretch);
    }
  }

  private TraceEndRow catchUp(String site, Runnable afterStretch) {
    long goal = journal.end(site).await().indefinitely();
    while (true) {
      TraceEndRow end =
          database.read(() -> TraceEndRow.<TraceEndRow>findById(site)).await().indefinitely();
      if (end.position >= goal) {
        return end;
      }
      sortStretch(end, goal);
      afterStretch.run();
    }
  }

  private void sortStretch(TraceEndRow end, long goal) {
    TraceRecorder recorder = new TraceRecorder(end.read());
    long position = end.position;
    int reports = 0;
    while (position < goal) {
      List<JournalRow> rows = journal.happeningsAfter(end.site, position).await().indefinitely();
      for (JournalRow row : rows) {
        reports +=
            Documents.unpackEntries(row.lines).mapToInt(entry -> record(entry, recorder)).sum();
        position = row.position;
        if (reports >= REPORTS_IN_STRETCH) {
          store(end, position, recorder);
          return;
        }
      }
      if (rows.size() < Journal.PAGE) {
        position = Math.max(position, goal);
      }
    }
    store(end, position, recorder);
  }

  /** Returns how many reports there were. */
  private static int record(Message.Progress entry, TraceRecorder recorder) {
    int reports = 0;
    for (Fact fact : entry.facts()) {
      recorder.record(fact, entry.at());
      reports += fact instanceof Fact.Reported reported ? reported.reports().size() : 0;
    }
    return reports;
  }

  private void store(TraceEndRow from, long position, TraceRecorder recorder) {
    List<TraceRow> rows = TraceRow.of(from.site, position, recorder.trace());
    String unfinished = Documents.write(recorder.unfinished());
    String move = "position = ?1, document = ?2 where site = ?3 and position = ?4";
    database
        .write(
            () ->
                TraceEndRow.update(move, position, unfinished, from.site, from.position)
                    .call(moved -> Sql.persist(moved > 0 ? rows : List.of())))
        .await()
        .indefinitely();
  }

  private void write(TraceEndRow end, Appendable out) throws IOException {
    TraceLines lines = new TraceLines(end.read(), out);
    String subject = "";
    long position = 0;
    List<TraceRow> rows;
    do {
      rows = rowsAfter(end, subject, position);
      for (TraceRow row : rows) {
        lines.add(row);
        subject = row.subject;
        position = row.position;
      }
    } while (rows.size() == PAGE);
    lines.endVehicles();
  }

  private List<TraceRow> rowsAfter(TraceEndRow end, String subject, long position) {
    return database
        .read(
            () ->
                Sql.rows(
                    row -> new TraceRow(end.site, (String) row[0], (Long) row[1], (String) row[2]),
                    ROWS_AFTER,
                    end.site,
                    subject,
                    position,
                    end.position,
                    PAGE))
        .await()
        .indefinitely();
  }
}
