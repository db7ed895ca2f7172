package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.stream.Stream;

@Entity
@Table(name = "outbox")
@SuppressWarnings("NullAway.Init")
class OutboxRow extends PanacheEntityBase {
  // Drawn while the site is locked, so a site's rows are committed in the sequence of their ids.
  @Id long id;
  String site;
  String destination;
  String records;

  OutboxRow() {}

  Stream<Outbox.Letter> letters() {
    return records.lines().map(line -> new Outbox.Letter(destination, site, line));
  }
}
