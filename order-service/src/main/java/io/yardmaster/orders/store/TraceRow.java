package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.yardmaster.model.io.TraceJson;
import io.yardmaster.model.trace.Trace;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

@Entity
@Table(name = "site_trace")
@IdClass(TraceRow.Key.class)
@SuppressWarnings("NullAway.Init")
class TraceRow extends PanacheEntityBase {
  record Key(String site, String subject, long position) {}

  /** The subject of the rows that hold finished orders, as whole lines. */
  static final String ORDERS = "orders";

  @Id String site;
  @Id String subject;
  @Id long position;
  String document;

  TraceRow() {}

  TraceRow(String site, String subject, long position, String document) {
    this.site = site;
    this.subject = subject;
    this.position = position;
    this.document = document;
  }

  /** The rows for what is finished in a stretch of a trace that ends at this position. */
  static List<TraceRow> of(String site, long position, Trace stretch) {
    List<TraceRow> rows = new ArrayList<>();
    for (Trace.Journey journey : stretch.journeys()) {
      String visits =
          journey.visits().stream()
              .filter(visit -> visit.departure() != null)
              .map(TraceRow::text)
              .collect(Collectors.joining(","));
      if (!visits.isEmpty()) {
        rows.add(new TraceRow(site, subjectOf(journey.vehicle()), position, visits));
      }
    }
    if (!stretch.services().isEmpty()) {
      String lines =
          stretch.services().stream()
              .map(service -> Documents.write(TraceJson.service(service)) + "\n")
              .collect(Collectors.joining());
      rows.add(new TraceRow(site, ORDERS, position, lines));
    }
    return rows;
  }

  static String subjectOf(String vehicle) {
    return Documents.write(vehicle);
  }

  static String text(Trace.Visit visit) {
    return Documents.write(TraceJson.visit(visit));
  }
}
