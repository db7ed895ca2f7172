package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
import io.yardmaster.model.message.Wait;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;

@Entity
@Table(name = "site_waits")
@SuppressWarnings("NullAway.Init")
class WaitsRow extends PanacheEntityBase {
  @Id String site;
  String document;

  WaitsRow() {}

  WaitsRow(String site) {
    this.site = site;
    document = Documents.write(List.of());
  }

  static Uni<List<Wait>> load(String site) {
    return Sql.list(String.class, "select document from site_waits where site = $1", site)
        .map(one -> List.of(Documents.read(one.get(0), Wait[].class)));
  }

  static Uni<Integer> replace(String site, List<Wait> waits) {
    return Sql.update(
        "update site_waits set document = $1 where site = $2 and document <> $1",
        Documents.write(waits),
        site);
  }
}
