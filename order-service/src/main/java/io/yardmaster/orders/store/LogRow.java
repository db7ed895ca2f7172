package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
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
  String document;

  LogRow() {}

  LogRow(String site, List<Message.Progress> entries) {
    this.site = site;
    sequence = entries.get(entries.size() - 1).sequence();
    document = Documents.writeEntries(entries);
  }
}
