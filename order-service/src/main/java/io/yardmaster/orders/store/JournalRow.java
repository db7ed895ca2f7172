package io.yardmaster.orders.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.orders.book.StatusChange;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "site_journal")
@IdClass(JournalRow.Key.class)
@SuppressWarnings("NullAway.Init")
class JournalRow extends PanacheEntityBase {
  record Key(String site, long position) {}

  enum Kind {
    /** A log entry with reports or incidents. */
    HAPPENING,
    /** Any other log entry. These are the bulk, and only the reservation table needs them. */
    PLANNING,
    /** Changes of state, one a line. */
    STATUS
  }

  @Id String site;
  @Id long position;

  @Enumerated(EnumType.STRING)
  Kind kind;

  @Nullable Long sequence;
  String document;

  JournalRow() {}

  JournalRow(String site, long position, Message.Progress entry) {
    this.site = site;
    this.position = position;
    kind = entry.facts().stream().anyMatch(JournalRow::happens) ? Kind.HAPPENING : Kind.PLANNING;
    sequence = entry.sequence();
    document = Documents.write(entry);
  }

  JournalRow(String site, long position, String statusLines) {
    this.site = site;
    this.position = position;
    kind = Kind.STATUS;
    document = statusLines;
  }

  private static boolean happens(Fact fact) {
    return fact instanceof Fact.Reported
        || fact instanceof Fact.IncidentApplied
        || fact instanceof Fact.IncidentRefused;
  }

  Journal.Line read() {
    if (kind == Kind.STATUS) {
      return new Journal.Line(
          position,
          null,
          document.lines().map(line -> Documents.read(line, StatusChange.class)).toList());
    }
    return new Journal.Line(
        position, (Message.Progress) Wire.decode(document.getBytes(UTF_8)), List.of());
  }
}
