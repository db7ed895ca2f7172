package io.yardmaster.path.state;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Role;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each vehicle's charge. A move takes its share as it starts, standing on a charger adds to it, and
 * a reading from the vehicle replaces that reckoning.
 */
public final class Batteries {
  private final SiteGraph graph;
  private final ReservationTable table;
  private final int[] vehicles;
  private final double[] levels;
  private final double[] levelTimes;

  Batteries(SiteGraph graph, ReservationTable table) {
    this.graph = graph;
    this.table = table;
    vehicles = IntStream.range(0, graph.vehicleCount()).filter(this::has).toArray();
    levels = new double[graph.vehicleCount()];
    levelTimes = new double[levels.length];
    for (int vehicle : vehicles) {
      levels[vehicle] = of(vehicle).charge();
    }
  }

  public boolean has(int vehicle) {
    return graph.site().vehicles().get(vehicle).battery() != null;
  }

  /** The vehicles that have a battery. The other methods are for those alone. */
  public IntStream vehicles() {
    return IntStream.of(vehicles);
  }

  public Battery of(int vehicle) {
    return requireNonNull(graph.site().vehicles().get(vehicle).battery());
  }

  /** From 0 for flat to 1 for full. */
  public double level(int vehicle, double now) {
    double seconds = standsOnCharger(vehicle) ? Math.max(0, now - levelTimes[vehicle]) : 0;
    return Math.min(1, levels[vehicle] + seconds / of(vehicle).chargeSeconds());
  }

  /** What will be left once the released moves are done. */
  public double levelAtAnchor(int vehicle, double now) {
    Itinerary steps = table.of(vehicle);
    double level = level(vehicle, now);
    for (long number = steps.started(); number < steps.released(); number++) {
      level -= drain(vehicle, number);
    }
    return level;
  }

  /** The share of a full charge that an unfinished step takes. */
  public double drain(int vehicle, long number) {
    Itinerary steps = table.of(vehicle);
    return steps.step(number).moves()
        ? drainAlong(vehicle, graph.arc(steps.nodeBefore(number), steps.nodeAfter(number)))
        : 0;
  }

  private double drainAlong(int vehicle, int arc) {
    return graph.mobility(vehicle).metres(arc) / of(vehicle).range();
  }

  public boolean isCharging(int vehicle, double now) {
    return standsOnCharger(vehicle) && level(vehicle, now) < 1;
  }

  private boolean standsOnCharger(int vehicle) {
    Itinerary steps = table.of(vehicle);
    boolean driving = steps.started() > steps.finished() && steps.step(steps.finished()).moves();
    return !driving && graph.site().nodes().get(steps.node()).has(Role.CHARGER);
  }

  /**
   * Whether the charge will not cover the next move from the anchor, or any if none is reserved.
   */
  public boolean isFlat(int vehicle, double now) {
    Itinerary steps = table.of(vehicle);
    double left = levelAtAnchor(vehicle, now);
    int anchor = steps.anchor();
    IntStream exits = IntStream.range(graph.firstArc(anchor), graph.firstArc(anchor + 1));
    double least =
        exits
            .filter(graph.mobility(vehicle)::mayUse)
            .mapToDouble(arc -> drainAlong(vehicle, arc))
            .min()
            .orElse(0);
    return left
        < (steps.released() < steps.reserved()
            ? Math.max(least, drain(vehicle, steps.released()))
            : least);
  }

  /** Call it before the table takes the report. */
  void record(Report report) {
    int vehicle = graph.vehicle(report.vehicle());
    if (report.stop() == null && has(vehicle)) {
      double used = report.finished() ? 0 : drain(vehicle, report.step());
      set(vehicle, Math.max(0, level(vehicle, report.at()) - used), report.at());
    }
  }

  void set(Charge reading) {
    int vehicle = graph.vehicle(reading.vehicle());
    if (vehicle >= 0) {
      set(vehicle, reading.level(), reading.at());
    }
  }

  private void set(int vehicle, double level, double at) {
    levels[vehicle] = level;
    levelTimes[vehicle] = at;
  }

  List<Charge> snapshot() {
    return vehicles()
        .mapToObj(
            vehicle -> new Charge(graph.vehicleId(vehicle), levels[vehicle], levelTimes[vehicle]))
        .toList();
  }
}
