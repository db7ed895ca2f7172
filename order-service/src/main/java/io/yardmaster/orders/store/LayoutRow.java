package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.yardmaster.model.site.Site;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "site_layout")
@SuppressWarnings("NullAway.Init")
class LayoutRow extends PanacheEntityBase {
  @Id String site;
  String document;

  LayoutRow() {}

  Site read() {
    return Documents.read(document, Site.class);
  }
}
