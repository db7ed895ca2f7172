package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.path.state.TravelTimes;
import io.yardmaster.tactical.routing.StopTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How long vehicles take from a node to a stop on an empty site. Safe to read from several threads.
 *
 * <p>Times are exact for a few speeds of each vehicle type, and scaled from the nearest of those
 * for the rest. On a very large site they come from {@link Landmarks}.
 */
final class Legs {
  private static final int MAX_EXACT_NODES = 12_000;
  private static final int MAX_CACHED_NODES = 1500;
  private static final int MAX_SPEEDS = 4;

  private final SiteGraph graph;
  private final StopTable stops;
  private final TravelTimes travelTimes;
  private final boolean exact;
  // A vehicle of each tabled speed and type.
  private final int[] models;
  private final int[] modelOf;
  private final int middling;
  private final double[] secondsPerMilli;
  private final DistanceField[][] fields;
  private Landmarks[] landmarks = {};
  private int version;

  Legs(SiteState site, StopTable stops, TravelTimes travelTimes) {
    this.stops = stops;
    this.travelTimes = travelTimes;
    graph = site.graph();

    List<Double> speeds = graph.site().vehicles().stream().map(Vehicle::speed).toList();
    List<Integer> chosen = new ArrayList<>();
    modelOf = new int[speeds.size()];
    IntStream.range(0, speeds.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                vehicle -> Optional.ofNullable(graph.site().vehicles().get(vehicle).type()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(ofOneType -> chooseModels(ofOneType, speeds, chosen));
    models = chosen.stream().mapToInt(Integer::intValue).toArray();
    middling = middlingModel();
    secondsPerMilli = new double[speeds.size()];
    Arrays.setAll(
        secondsPerMilli,
        vehicle -> speeds.get(models[modelOf[vehicle]]) / speeds.get(vehicle) / 1000);
    fields = new DistanceField[models.length][0];
    // Landmarks say nothing about what cannot be reached.
    exact =
        graph.nodeCount() <= MAX_EXACT_NODES
            || graph.isRestricted()
            || graph.site().vehicles().stream()
                    .map(vehicle -> graph.component(graph.node(vehicle.start())))
                    .distinct()
                    .count()
                > 1;
  }

  /** The middle one of the models that may use the most arcs. */
  private int middlingModel() {
    long[] usable =
        IntStream.of(models)
            .mapToLong(
                vehicle ->
                    IntStream.range(0, graph.arcCount())
                        .filter(graph.mobility(vehicle)::mayUse)
                        .count())
            .toArray();
    long most = Arrays.stream(usable).max().orElse(0);
    int[] widest =
        IntStream.range(0, models.length).filter(model -> usable[model] == most).toArray();
    return widest.length == 0 ? 0 : widest[widest.length / 2];
  }

  private void chooseModels(List<Integer> vehicles, List<Double> speeds, List<Integer> chosen) {
    List<Double> own = vehicles.stream().map(speeds::get).toList();
    List<Double> distinct = own.stream().distinct().sorted().toList();
    int count = Math.min(MAX_SPEEDS, distinct.size());
    for (int vehicle : vehicles) {
      modelOf[vehicle] =
          chosen.size() + distinct.indexOf(speeds.get(vehicle)) * count / distinct.size();
    }
    for (int model = 0; model < count; model++) {
      chosen.add(
          vehicles.get(own.indexOf(distinct.get((2 * model + 1) * distinct.size() / (2 * count)))));
    }
  }

  /**
   * Returns whether disruptions have changed the times, so that every stop must be prepared anew.
   */
  boolean refresh(double now) {
    travelTimes.refresh(now);
    if (version == travelTimes.version()) {
      return false;
    }
    version = travelTimes.version();
    if (graph.nodeCount() > MAX_CACHED_NODES) {
      landmarks = new Landmarks[models.length];
      Arrays.setAll(
          landmarks, model -> new Landmarks(graph, travelTimes.of(models[model]), start(model)));
    }
    return true;
  }

  private int start(int model) {
    return graph.node(graph.site().vehicles().get(models[model]).start());
  }

  void prepare(int stop) {
    for (int model = 0; model < models.length && exact; model++) {
      if (fields[model].length < stops.stopLimit()) {
        fields[model] = Arrays.copyOf(fields[model], stops.stopLimit());
      }
      fields[model][stop] = travelTimes.of(models[model]).to(stops.node(stop));
    }
  }

  /** In seconds; infinite if there is no way. */
  double toStop(int vehicle, int from, int stop) {
    int model = modelOf[vehicle];
    int millis =
        exact ? fields[model][stop].from(from) : landmarks[model].millis(from, stops.node(stop));
    return seconds(vehicle, from, millis);
  }

  /** As {@link #toStop}, for any node. Not thread-safe. */
  double toNode(int vehicle, int from, int to) {
    int model = modelOf[vehicle];
    return seconds(
        vehicle,
        from,
        exact
            ? travelTimes.of(models[model]).to(to).from(from)
            : landmarks[model].millis(from, to));
  }

  private double seconds(int vehicle, int from, int millis) {
    return millis >= DistanceField.UNREACHABLE
        ? Double.POSITIVE_INFINITY
        : (millis + (millis == 0 ? 0 : graph.crossMillis(from))) * secondsPerMilli[vehicle];
  }

  /**
   * Roughly, for a vehicle of middling speed, in milliseconds. Exact only where all fields together
   * are small enough to stay in the processor's cache. Not thread-safe.
   */
  int between(int from, int to) {
    int model = middling;
    return landmarks.length == 0
        ? travelTimes.of(models[model]).to(to).from(from)
        : landmarks[model].millis(from, to);
  }
}
