package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.yardmaster.orders.book.SiteRun;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "site_run")
@SuppressWarnings("NullAway.Init")
class RunRow extends PanacheEntityBase {
  @Id String site;
  String document;

  @Column(name = "journal_end")
  long journalEnd;

  RunRow() {}

  RunRow(String site, SiteRun run) {
    this.site = site;
    document = Documents.write(run);
  }

  SiteRun read() {
    return Documents.read(document, SiteRun.class);
  }

  void write(SiteRun run) {
    document = Documents.write(run);
  }

  long nextJournalPosition() {
    return ++journalEnd;
  }
}
