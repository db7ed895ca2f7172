package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.trace.TraceRecorder;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "site_trace_end")
@SuppressWarnings("NullAway.Init")
class TraceEndRow extends PanacheEntityBase {
  @Id String site;
  long position;
  String document;

  TraceEndRow() {}

  TraceEndRow(Site site) {
    this.site = site.id();
    document = Documents.write(new TraceRecorder(site).unfinished());
  }

  TraceRecorder.Unfinished read() {
    return Documents.read(document, TraceRecorder.Unfinished.class);
  }
}
