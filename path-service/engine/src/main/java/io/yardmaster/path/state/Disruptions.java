package io.yardmaster.path.state;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Snapshot;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.internal.IncidentHandler;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The incidents that hold up a site, and those that are waiting to. */
public final class Disruptions {
  private final SiteGraph graph;
  private final double[] stalledUntil;
  private final boolean[] broken;
  private final BitSet leaving = new BitSet();
  private final Map<Integer, String> troubles = new HashMap<>();
  private final double[] closedUntil;
  // Sorted by time, and by arrival within one time.
  private final List<Incident> deferred = new ArrayList<>();
  private final Set<Incident> held = new LinkedHashSet<>();
  private long version;

  Disruptions(SiteGraph graph) {
    this.graph = graph;
    stalledUntil = new double[graph.vehicleCount()];
    broken = new boolean[graph.vehicleCount()];
    closedUntil = new double[graph.linkCount()];
  }

  /** When the vehicle may next start a step: infinite while it is broken down or being removed. */
  public double stoppedUntil(int vehicle) {
    return broken[vehicle] || leaving.get(vehicle)
        ? Double.POSITIVE_INFINITY
        : stalledUntil[vehicle];
  }

  public boolean isBroken(int vehicle) {
    return broken[vehicle];
  }

  /** Why the fleet says that it is broken down. Null if it is not, or if a user has said so. */
  public @Nullable String trouble(int vehicle) {
    return troubles.get(vehicle);
  }

  public double closedUntil(int link) {
    return closedUntil[link];
  }

  /** The links that are closed at this time, in a set of the caller's own. */
  public BitSet closedLinks(double now) {
    BitSet closed = new BitSet();
    for (int link = 0; link < closedUntil.length; link++) {
      closed.set(link, closedUntil[link] > now);
    }
    return closed;
  }

  /** Rises with every stall, closure, breakdown and repair; 0 if there has been none. */
  public long version() {
    return version;
  }

  /** The deferred incident that comes first. For the path service: planners must not look. */
  public @Nullable Incident nextDeferred() {
    return deferred.isEmpty() ? null : deferred.get(0);
  }

  /** Withdrawals, changes and changes of the fleet that wait for a halt, oldest first. */
  public List<Incident> held() {
    return List.copyOf(held);
  }

  void apply(Fact fact) {
    if (fact instanceof Fact.IncidentDeferred later) {
      defer(later.incident());
    } else if (fact instanceof Fact.IncidentHeld waiting) {
      deferred.remove(waiting.incident());
      held.add(waiting.incident());
      noteLeavers();
    } else if (fact instanceof Fact.IncidentRefused refused) {
      settle(refused.incident());
    } else if (fact instanceof Fact.IncidentApplied applied) {
      settle(applied.incident());
      applied.incident().dispatchTo(new Effects());
    }
  }

  private void defer(Incident incident) {
    int place = deferred.size();
    while (place > 0 && deferred.get(place - 1).at() > incident.at()) {
      place--;
    }
    deferred.add(place, incident);
  }

  private void settle(Incident incident) {
    deferred.remove(incident);
    if (held.remove(incident)) {
      noteLeavers();
    }
  }

  private void noteLeavers() {
    BitSet before = (BitSet) leaving.clone();
    leaving.clear();
    for (Incident incident : held) {
      if (incident instanceof Incident.RemoveVehicle removal
          && graph.vehicle(removal.vehicle()) >= 0) {
        leaving.set(graph.vehicle(removal.vehicle()));
      }
    }
    version += leaving.equals(before) ? 0 : 1;
  }

  /** Facts of their own follow for what happens to orders and to the fleet. */
  private final class Effects implements IncidentHandler {
    @Override
    public void stall(Incident.Stall stall) {
      int vehicle = graph.vehicle(stall.vehicle());
      stalledUntil[vehicle] = Math.max(stalledUntil[vehicle], end(stall.at(), stall.seconds()));
      version++;
    }

    @Override
    public void closeLane(Incident.CloseLane closure) {
      int link = graph.linkBetween(graph.node(closure.from()), graph.node(closure.to()));
      closedUntil[link] = Math.max(closedUntil[link], end(closure.at(), closure.seconds()));
      version++;
    }

    @Override
    public void breakdown(Incident.Breakdown breakdown) {
      broken[graph.vehicle(breakdown.vehicle())] = true;
      troubles.compute(graph.vehicle(breakdown.vehicle()), (vehicle, old) -> breakdown.reason());
      version++;
    }

    @Override
    public void repair(Incident.Repair repair) {
      broken[graph.vehicle(repair.vehicle())] = false;
      troubles.remove(graph.vehicle(repair.vehicle()));
      version++;
    }

    @Override
    public void withdraw(Incident.Withdraw withdrawal) {}

    @Override
    public void change(Incident.Change change) {}

    @Override
    public void addVehicle(Incident.AddVehicle addition) {}

    @Override
    public void removeVehicle(Incident.RemoveVehicle removal) {}
  }

  private static double end(double at, double seconds) {
    return Millis.toSeconds(Millis.atLeast(at + seconds));
  }

  Snapshot.Incidents snapshot() {
    Map<String, Double> stalls = new LinkedHashMap<>();
    List<String> breakdowns = new ArrayList<>();
    for (int vehicle = 0; vehicle < broken.length; vehicle++) {
      if (stalledUntil[vehicle] > 0) {
        stalls.put(graph.vehicleId(vehicle), stalledUntil[vehicle]);
      }
      if (broken[vehicle]) {
        breakdowns.add(graph.vehicleId(vehicle));
      }
    }
    Map<Integer, Snapshot.Closure> closures = new LinkedHashMap<>();
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      int link = graph.link(arc);
      if (closedUntil[link] > 0) {
        String from = graph.nodeId(graph.tail(arc));
        closures.putIfAbsent(
            link, new Snapshot.Closure(from, graph.nodeId(graph.head(arc)), closedUntil[link]));
      }
    }
    Map<String, String> reasons = new TreeMap<>();
    troubles.forEach((vehicle, reason) -> reasons.put(graph.vehicleId(vehicle), reason));
    return new Snapshot.Incidents(
        version,
        stalls,
        breakdowns,
        reasons,
        List.copyOf(closures.values()),
        List.copyOf(deferred),
        held());
  }

  void restore(Snapshot.Incidents saved) {

    Set<String> breakdowns = Set.copyOf(saved.broken());
    for (int vehicle = 0; vehicle < broken.length; vehicle++) {
      stalledUntil[vehicle] = saved.stalledUntil().getOrDefault(graph.vehicleId(vehicle), 0.0);
      broken[vehicle] = breakdowns.contains(graph.vehicleId(vehicle));
      troubles.compute(vehicle, (number, old) -> saved.troubles().get(graph.vehicleId(number)));
    }
    for (Snapshot.Closure closure : saved.closures()) {
      int link = graph.linkBetween(graph.node(closure.from()), graph.node(closure.to()));
      closedUntil[link] = closure.until();
    }
    deferred.addAll(saved.deferred());
    held.addAll(saved.held());
    noteLeavers();
    version = saved.version();
  }
}
