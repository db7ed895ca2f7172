package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.book.Fleet;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "site_fleet")
@SuppressWarnings("NullAway.Init")
class FleetRow extends PanacheEntityBase {
  @Id String site;
  String document;

  FleetRow() {}

  FleetRow(String site, Fleet fleet) {
    this.site = site;
    document = Documents.write(fleet);
  }

  static Uni<Integer> replace(String site, Fleet fleet) {
    return Sql.update(
        "update site_fleet set document = $2 where site = $1", site, Documents.write(fleet));
  }

  Fleet read() {
    return Documents.read(document, Fleet.class);
  }
}
