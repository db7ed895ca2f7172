package io.yardmaster.gateway;

import static java.util.Objects.requireNonNull;

import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.TopicFilter;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.path.state.SiteState;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The VDA 5050 master control of one site. It follows the site's log, commands the vehicles through
 * a broker, and answers with reports as the simulated fleet does.
 *
 * <p>It stores nothing. All that it needs after a restart is in the log and in the vehicles' states
 * (see {@link OrderName}). It sends to vehicles only from {@link #advance}, and so never in a
 * replay.
 */
public final class GatewayEngine implements Engine {
  private final SiteReplica replica = new SiteReplica();
  private final GatewaySettings settings;
  private final Broker broker;
  private final InstantSource clock;
  private final Map<String, Pilot> pilots = new LinkedHashMap<>();
  private final Map<String, List<Contact>> bySerial = new HashMap<>();
  // Vehicles that cannot be commanded at all, and why.
  private final Map<String, Refused> refused = new LinkedHashMap<>();
  private final Set<String> removed = new HashSet<>();

  private @Nullable SiteGraph musteredFor;
  private boolean connected;
  private double disconnectedAt = Double.NaN;
  private double nextDue = Double.POSITIVE_INFINITY;

  private record Refused(Reporter reporter, String why) {}

  /** The clock gives timestamps and ids. It times nothing. */
  public GatewayEngine(GatewaySettings settings, Broker broker, InstantSource clock) {
    this.settings = settings;
    this.broker = broker;
    this.clock = clock;
  }

  /** The site's id, once its log has begun. */
  public @Nullable String siteId() {
    return replica.isOpen() ? replica.state().graph().site().id() : null;
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    if (message instanceof Message.Progress entry && replica.apply(entry)) {
      nextDue = 0;
      for (Fact fact : entry.facts()) {
        if (fact instanceof Fact.IncidentApplied applied) {
          note(applied.incident());
        }
      }
    }
  }

  private void note(Incident incident) {
    if (incident instanceof Incident.RemoveVehicle removal) {
      removed.add(removal.vehicle());
    } else if (incident instanceof Incident.Breakdown breakdown
        && pilots.containsKey(breakdown.vehicle())) {
      pilots.get(breakdown.vehicle()).noteBreakdown(breakdown);
    }
  }

  /** The broker has accepted a new connection, which has no subscriptions yet. */
  public void onConnected(double now) {
    connected = true;
    nextDue = 0;
    pilots.values().forEach(pilot -> pilot.contact().listen(now));
  }

  public void onDisconnected(double now) {
    if (connected) {
      connected = false;
      disconnectedAt = now;
      nextDue = 0;
    }
  }

  /** Takes in a message from the broker. */
  public void onMessage(double now, String topic, String payload, boolean retained) {
    String subject = TopicFilter.lastLevel(topic);
    String prefix = topic.substring(0, Math.max(0, topic.lastIndexOf('/')));
    // A retained state may be of any age, and an empty message only clears a retained one.
    if (payload.isEmpty()
        || !(subject.equals("connection") || (subject.equals("state") && !retained))) {
      return;
    }
    List<Contact> contacts =
        bySerial.getOrDefault(TopicFilter.lastLevel(prefix), List.of()).stream()
            .filter(contact -> contact.filter().matches(prefix))
            .toList();
    for (Contact contact : contacts) {
      if (contacts.size() == 1) {
        contact.hear(now, prefix, subject, payload);
      } else {
        contact.noteRival(now, "it shares the topic " + Quote.of(prefix) + " with another vehicle");
      }
      nextDue = 0;
    }
  }

  @Override
  public double nextDue() {
    return replica.isOpen() ? nextDue : Double.POSITIVE_INFINITY;
  }

  @Override
  public void advance(double now, Consumer<Message> out) {
    if (now < nextDue()) {
      return;
    }
    SiteState site = replica.state();
    if (!site.graph().equals(musteredFor) || !removed.isEmpty()) {
      muster(now, site.graph());
    }
    double speed = site.clock() == null ? 1 : site.clock().speed();
    Turn turn = new Turn(now, settings.resendSeconds() * speed);
    refused.forEach((id, it) -> it.reporter().condition(turn, logOf(id), it.why()));
    if (connected) {
      double silence = settings.silenceSeconds() * speed;
      pilots.forEach((id, pilot) -> pilot.locate(turn, logOf(id)));
      pilots.forEach(
          (id, pilot) ->
              pilot.command(turn, logOf(id), pilot.contact().trouble(turn, silence), silence));
    } else {
      disconnectedAt = Double.isNaN(disconnectedAt) ? now : disconnectedAt;
      if (turn.hasCome(disconnectedAt + 3 * turn.resend)) {
        pilots.forEach((id, pilot) -> pilot.reportNoBroker(turn, logOf(id)));
      }
    }
    nextDue = turn.nextDue();
    turn.publish(out);
  }

  private VehicleLog logOf(String vehicle) {
    return new VehicleLog(replica.state(), replica.state().graph().vehicle(vehicle));
  }

  /** Gives each vehicle of today's fleet a pilot. One that left and came back gets a new one. */
  private void muster(double now, SiteGraph graph) {
    Map<String, Pilot> former = new LinkedHashMap<>(pilots);
    pilots.clear();
    refused.clear();
    bySerial.clear();
    for (Vehicle vehicle : graph.site().vehicles()) {
      Pilot known = former.get(vehicle.id());
      if (known != null && known.vehicle().equals(vehicle) && !removed.contains(vehicle.id())) {
        pilots.put(vehicle.id(), former.remove(vehicle.id()));
      } else {
        enlist(now, graph.site(), vehicle);
      }
    }
    former.values().forEach(Pilot::dismiss);
    for (Pilot pilot : pilots.values()) {
      Contact contact = pilot.contact();
      bySerial.computeIfAbsent(contact.filter().serial(), serial -> new ArrayList<>()).add(contact);
    }
    removed.clear();
    musteredFor = graph;
  }

  private void enlist(double now, Site site, Vehicle vehicle) {
    try {
      requireClearSpacing(site);
      Dialect dialect = settings.dialects().of(vehicle);
      TopicFilter filter = TopicFilter.of(dialect.topic(), site.id(), vehicle.id());
      Contact contact = new Contact(broker, clock, dialect, filter);
      pilots.put(vehicle.id(), new Pilot(logOf(vehicle.id()), dialect, contact));
      if (connected) {
        contact.listen(now);
      }
    } catch (BadInputException fault) {
      String why = requireNonNull(fault.getMessage());
      refused.put(vehicle.id(), new Refused(new Reporter(vehicle.id()), why));
    }
  }

  /**
   * Real vehicles keep no common beat, so they cannot follow one another closely.
   *
   * @throws BadInputException if the site has tight spacing
   */
  public static void requireClearSpacing(Site site) {
    if (site.spacing() != Spacing.CLEAR) {
      throw new BadInputException(
          "site " + Quote.of(site.id()) + " has tight spacing, and real vehicles need clear");
    }
  }
}
