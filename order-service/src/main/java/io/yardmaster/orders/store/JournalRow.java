package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.util.List;

@Entity
@Table(name = "site_journal")
@IdClass(JournalRow.Key.class)
@SuppressWarnings("NullAway.Init")
class JournalRow extends PanacheEntityBase {
  record Key(String site, long position) {}

  enum Kind {
    /** Log entries, with only the facts that listeners and the trace need. */
    HAPPENING,
    /** Changes of state. */
    STATUS
  }

  @Id String site;
  @Id long position;

  @Enumerated(EnumType.STRING)
  Kind kind;

  byte[] lines;

  JournalRow() {}

  static Uni<Integer> insert(String site, long position, Kind kind, Buffer lines) {
    return Sql.update(
        "insert into site_journal (site, position, kind, lines) values ($1, $2, $3, $4)",
        site,
        position,
        kind.name(),
        lines);
  }

  static List<Message.Progress> happeningsIn(List<Message.Progress> entries) {
    return entries.stream()
        .map(
            entry ->
                new Message.Progress(
                    entry.sequence(),
                    entry.at(),
                    entry.facts().stream().filter(JournalRow::happens).toList()))
        .filter(entry -> !entry.facts().isEmpty())
        .toList();
  }

  private static boolean happens(Fact fact) {
    return fact instanceof Fact.Reported
        || fact instanceof Fact.OrderDropped
        || fact instanceof Fact.IncidentApplied
        || fact instanceof Fact.IncidentRefused;
  }

  Journal.Line read() {
    return kind == Kind.STATUS
        ? new Journal.Line(position, List.of(), Documents.unpackChanges(lines))
        : new Journal.Line(position, Documents.unpackEntries(lines).toList(), List.of());
  }
}
