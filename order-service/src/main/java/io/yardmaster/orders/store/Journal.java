package io.yardmaster.orders.store;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.yardmaster.model.message.Message;
import io.yardmaster.orders.book.StatusChange;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads what happened on a site, a page at a time. A site's lines are committed in sequence, so
 * what has been read is always a whole beginning of them.
 */
@Singleton
public final class Journal {
  /** Either an entry of the site's log, or changes of state. */
  public record Line(long position, Message.@Nullable Progress entry, List<StatusChange> changes) {}

  private static final int PAGE = 200;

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

  /** Blocks until it has passed on every entry of the log after this one. */
  public void replayLog(String site, long sequence, Consumer<Message.Progress> reader) {
    replay("site = ?1 and sequence > ?2 order by sequence", site, sequence, reader);
  }

  /** Blocks until it has passed on every entry of the log that has reports or incidents. */
  public void replayHappenings(String site, Consumer<Message.Progress> reader) {
    replay("site = ?1 and sequence > ?2 and kind = HAPPENING order by sequence", site, 0, reader);
  }

  private void replay(String query, String site, long after, Consumer<Message.Progress> reader) {
    long sequence = after;
    List<JournalRow> rows;
    do {
      rows = page(query, site, sequence).await().indefinitely();
      for (JournalRow row : rows) {
        Message.Progress entry = requireNonNull(row.read().entry());
        reader.accept(entry);
        sequence = entry.sequence();
      }
    } while (rows.size() == PAGE);
  }

  /** The next lines with reports, incidents or changes of state; none if there are none yet. */
  public Uni<List<Line>> newsAfter(String site, long position) {
    return page(
            "site = ?1 and position > ?2 and kind <> PLANNING order by position", site, position)
        .emitOn(Infrastructure.getDefaultWorkerPool())
        .map(rows -> rows.stream().map(JournalRow::read).toList());
  }

  private Uni<List<JournalRow>> page(String query, String site, long after) {
    return database.read(
        () -> JournalRow.<JournalRow>find(query, site, after).range(0, PAGE - 1).list());
  }
}
