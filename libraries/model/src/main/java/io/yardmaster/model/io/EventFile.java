package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.IncidentValidator;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.OrderBook;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.model.validation.Quote;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads events that fit a site and its orders. */
public final class EventFile {
  private record Entry(double at, int line, JsonNode json) {
    JsonNode timeless() {
      return json.<ObjectNode>deepCopy().without("at");
    }
  }

  // These two follow the fleet as the events change it.
  private SiteGraph site;
  private OrderValidator validator;
  private final OrderBook book = new OrderBook();
  private final Map<String, Entry> entriesById = new HashMap<>();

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

  /** The site with the vehicles that the events add as well: all that may serve its orders. */
  public static SiteGraph withAddedVehicles(InputText text, SiteGraph site) {
    return text.parse(content -> withAddedVehicles(content, site));
  }

  private static SiteGraph withAddedVehicles(String content, SiteGraph site) {
    Map<String, Vehicle> fleet = new LinkedHashMap<>();
    site.site().vehicles().forEach(vehicle -> fleet.put(vehicle.id(), vehicle));
    Json.forEachRecord(
        content,
        "events",
        (json, line) -> {
          if (json.path("type").asText().equals("addVehicle")
              && IncidentJson.FILE.read(json, 0, id -> null) instanceof Incident.AddVehicle added) {
            IncidentValidator.validate(added, site);
            fleet.putIfAbsent(added.vehicle().id(), added.vehicle());
          }
        });
    return fleet.size() == site.vehicleCount()
        ? site
        : new SiteGraph(site.site().withVehicles(List.copyOf(fleet.values())));
  }

  private List<Incident> incidents(String content) {
    List<Entry> entries = new ArrayList<>();
    Json.forEachRecord(
        content,
        "events",
        (json, line) -> {
          entries.add(new Entry(IncidentJson.FILE.statedTime(json), line, json));
          Limits.requireAtMost(entries.size(), Limits.ORDERS_IN_FILE, "events");
        });
    entries.sort(Comparator.comparingDouble(Entry::at));
    List<Incident> incidents = new ArrayList<>();
    for (Entry entry : entries) {
      try {
        Incident incident = IncidentJson.FILE.read(entry.json(), entry.at(), book::find);
        if (!isRepeat(incident, entry)) {
          incidents.add(checked(incident));
        }
      } catch (BadInputException fault) {
        throw fault.at("line " + entry.line());
      }
    }
    return incidents;
  }

  /** The same event again is harmless, whatever its time. Another with its id is a mistake. */
  private boolean isRepeat(Incident incident, Entry entry) {
    Incident.Origin origin = incident.origin();
    if (origin == null) {
      return false;
    }
    Entry first = entriesById.putIfAbsent(origin.id(), entry);
    if (first != null && !first.timeless().equals(entry.timeless())) {
      throw new BadInputException(
          "the different event on line " + first.line() + " has the id " + Quote.of(origin.id()));
    }
    return first != null;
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
    if (incident instanceof Incident.FleetChange change) {
      site = new SiteGraph(site.site().withVehicles(fleetAfter(change)));
      validator = new OrderValidator(site);
    }
    return incident;
  }

  private List<Vehicle> fleetAfter(Incident.FleetChange change) {
    List<Vehicle> fleet = new ArrayList<>(site.site().vehicles());
    if (change instanceof Incident.RemoveVehicle removal) {
      fleet.remove(site.vehicle(removal.vehicle()));
    } else if (change instanceof Incident.AddVehicle addition) {
      if (site.vehicle(addition.vehicle().id()) >= 0) {
        throw new BadInputException(
            "the site has a vehicle " + Quote.of(addition.vehicle().id()) + " already");
      }
      fleet.add(addition.vehicle());
    }
    return fleet;
  }
}
