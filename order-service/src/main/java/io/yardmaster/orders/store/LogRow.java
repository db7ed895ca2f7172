package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.yardmaster.model.message.Message;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.util.List;

@Entity
@Table(name = "site_log")
@IdClass(LogRow.Key.class)
@SuppressWarnings("NullAway.Init")
class LogRow extends PanacheEntityBase {
  record Key(String site, long sequence) {}

  @Id String site;
  @Id long sequence;
  byte[] lines;

  LogRow() {}

  /** If the entries hold a checkpoint, all of the site's log before the last one is dropped. */
  static Uni<?> append(String site, List<Message.Progress> entries) {
    int start = entries.size() - 1;
    while (start > 0 && !entries.get(start).isCheckpoint()) {
      start--;
    }
    long last = entries.get(entries.size() - 1).sequence();
    Buffer lines = Documents.packMessages(entries.subList(start, entries.size()));
    Uni<?> insert =
        Sql.update(
            "insert into site_log (site, sequence, lines) values ($1, $2, $3)", site, last, lines);
    return entries.get(start).isCheckpoint()
        ? Sql.update("delete from site_log where site = $1", site).call(() -> insert)
        : insert;
  }
}
