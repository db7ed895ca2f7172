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

  RunRow(String site, String document, long journalEnd) {
    this.site = site;
    this.document = document;
    this.journalEnd = journalEnd;
  }

  SiteRun read() {
    return Documents.read(document, SiteRun.class);
  }

  /** Within a transaction, waits until the site has no other writer. */
  static Uni<RunRow> lock(String site) {
    return Sql.rows(
            cells -> new RunRow(site, (String) cells[0], (Long) cells[1]),
            "select document, journal_end from site_run where site = $1 for update",
            site)
        .map(one -> one.get(0));
  }

  static Uni<Integer> replace(String site, SiteRun run, long journalEnd) {
    return Sql.update(
        "update site_run set document = $2, journal_end = $3 where site = $1",
        site,
        Documents.write(run),
        journalEnd);
  }

  static Uni<SiteRun> load(String site) {
    return Sql.list(String.class, "select document from site_run where site = $1", site)
        .map(one -> Documents.read(one.get(0), SiteRun.class));
  }
}
