package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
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

  void write(String changed, long newJournalEnd) {
    document = changed;
    journalEnd = newJournalEnd;
  }

  static Uni<SiteRun> load(String site) {
    return RunRow.<RunRow>findById(site).map(RunRow::read);
  }
}
