package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.IncidentValidator;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.OrderBook;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.model.validation.Quote;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads events that fit a site and its orders. */
public final class EventFile {
  private record Entry(double at, int line, JsonNode json) {}

  private final SiteGraph site;
  private final OrderValidator validator;
  private final OrderBook book = new OrderBook();

  private EventFile(SiteGraph site, List<Order> orders) {
    this.site = site;
    validator = new OrderValidator(site);
    orders.forEach(book::add);
  }

  public static List<Incident> read(Path file, SiteGraph site, List<Order> orders) {
    return read(InputText.read(file), site, orders);
  }

  /** The events in order of time. Each change to an order builds on those before it. */
  public static List<Incident> read(InputText text, SiteGraph site, List<Order> orders) {
    return text.parse(new EventFile(site, orders)::incidents);
  }

  private List<Incident> incidents(String content) {
    List<Entry> entries = new ArrayList<>();
    Json.forEachRecord(
        content,
        (json, line) -> {
          entries.add(new Entry(IncidentJson.FILE.statedTime(json), line, json));
          Limits.requireAtMost(entries.size(), Limits.ORDERS_IN_FILE, "events");
        });
    entries.sort(Comparator.comparingDouble(Entry::at));
    List<Incident> incidents = new ArrayList<>();
    for (Entry entry : entries) {
      try {
        incidents.add(checked(IncidentJson.FILE.read(entry.json(), entry.at(), book::find)));
      } catch (BadInputException fault) {
        throw fault.at("line " + entry.line());
      }
    }
    return incidents;
  }

  private Incident checked(Incident incident) {
    IncidentValidator.validate(incident, site);
    if (incident instanceof Incident.Withdraw withdrawal && book.find(withdrawal.order()) == null) {
      throw new BadInputException("unknown order " + Quote.of(withdrawal.order()));
    }
    if (incident instanceof Incident.Change change) {
      validator.validate(change.order());
      book.replace(change.order());
    }
    return incident;
  }
}
