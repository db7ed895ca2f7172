package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.yardmaster.model.message.Message;
import io.yardmaster.orders.book.StatusChange;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads what happened on a site, a page at a time. A site's rows are committed in sequence, so what
 * has been read has no holes, but for those that retention has made.
 */
@Singleton
public final class Journal {
  /** Either happenings from the site's log, or changes of state. Positions count from 1. */
  public record Line(
      long position, List<Message.Progress> happenings, List<StatusChange> changes) {}

  /** The most rows that are read at once. While a site catches up, each unpacks to megabytes. */
  public static final int PAGE = 10;

  private final Database database;
  private final Layouts layouts;

  Journal(Database database, Layouts layouts) {
    this.layouts = layouts;
    this.database = database;
  }

  /** The position of the last line. Fails with a refusal if there is no such site. */
  public Uni<Long> end(String site) {
    return layouts
        .of(site)
        .chain(() -> database.read(() -> RunRow.<RunRow>findById(site)))
        .map(run -> run.journalEnd);
  }

  /**
   * Blocks until it has passed on the log after this entry, or from a later checkpoint. A few
   * earlier entries may come first.
   */
  public void replayLog(String site, long sequence, Consumer<Message.Progress> reader) {
    long after = sequence;
    List<LogRow> rows;
    do {
      rows = logAfter(site, after).await().indefinitely();
      for (LogRow row : rows) {
        Documents.unpackEntries(row.lines).forEach(reader);
        after = row.sequence;
      }
    } while (rows.size() == PAGE);
  }

  private Uni<List<LogRow>> logAfter(String site, long sequence) {
    String query = "site = ?1 and sequence > ?2 order by sequence";
    return database.read(
        () -> LogRow.<LogRow>find(query, site, sequence).range(0, PAGE - 1).list());
  }

  /** The next lines; none if there are none yet. */
  public Uni<List<Line>> linesAfter(String site, long position) {
    return rows("site = ?1 and position > ?2 order by position", site, position)
        .emitOn(Infrastructure.getDefaultWorkerPool())
        .map(rows -> rows.stream().map(JournalRow::read).toList());
  }

  Uni<List<JournalRow>> happeningsAfter(String site, long position) {
    return rows(
        "site = ?1 and position > ?2 and kind = HAPPENING order by position", site, position);
  }

  private Uni<List<JournalRow>> rows(String query, String site, long after) {
    return database.read(
        () -> JournalRow.<JournalRow>find(query, site, after).range(0, PAGE - 1).list());
  }
}
