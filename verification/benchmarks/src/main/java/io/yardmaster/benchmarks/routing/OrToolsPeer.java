package io.yardmaster.benchmarks.routing;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.constraintsolver.Assignment;
import com.google.ortools.constraintsolver.FirstSolutionStrategy;
import com.google.ortools.constraintsolver.LocalSearchMetaheuristic;
import com.google.ortools.constraintsolver.RoutingDimension;
import com.google.ortools.constraintsolver.RoutingIndexManager;
import com.google.ortools.constraintsolver.RoutingModel;
import com.google.ortools.constraintsolver.RoutingSearchParameters;
import com.google.ortools.constraintsolver.Solver;
import com.google.ortools.constraintsolver.main;
import io.yardmaster.benchmarks.CpuClock;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The routing library of OR-Tools, as its guide advises and not tuned: parallel cheapest insertion,
 * then guided local search. Its matrices are native, so that it never calls back into Java.
 */
final class OrToolsPeer implements Peer {
  /** An order may be left out at this price; without that, a tight fleet gets no first plan. */
  private static final long ABSENCE_PRICE = WholeNumbers.scaled(100 * VEHICLE_PRICE);

  private static final int LONGEST_SECONDS = 86_400;

  @Override
  public String name() {
    return "OR-Tools";
  }

  @Override
  public Result solve(Problem problem, double cpuSeconds) {
    Loader.loadNativeLibraries();
    WholeNumbers numbers = new WholeNumbers(problem);
    List<Vehicle> fleet = problem.site().vehicles();
    int[] depots = fleet.stream().mapToInt(vehicle -> numbers.number(vehicle.start())).toArray();
    RoutingIndexManager indices =
        new RoutingIndexManager(numbers.ways.length, fleet.size(), depots, depots);
    RoutingModel model = new RoutingModel(indices);
    model.setArcCostEvaluatorOfAllVehicles(model.registerTransitMatrix(numbers.ways));
    model.setFixedCostOfAllVehicles(WholeNumbers.scaled(Peer.vehiclePrice(problem)));
    constrain(model, indices, problem, numbers);
    double began = CpuClock.seconds();
    Assignment solution = search(model, began + cpuSeconds);
    double spent = CpuClock.seconds() - began;
    Map<String, List<StopId>> sequences = new HashMap<>();
    for (int vehicle = 0; vehicle < fleet.size() && solution != null; vehicle++) {
      List<StopId> stops = new ArrayList<>();
      long index = solution.value(model.nextVar(model.start(vehicle)));
      for (; !model.isEnd(index); index = solution.value(model.nextVar(index))) {
        stops.add(requireNonNull(numbers.stopAt[indices.indexToNode(index)]));
      }
      sequences.put(fleet.get(vehicle).id(), stops);
    }
    model.delete();
    indices.delete();
    return new Result(sequences, spent);
  }

  private static void constrain(
      RoutingModel model, RoutingIndexManager indices, Problem problem, WholeNumbers numbers) {
    long[] loads = new long[numbers.ways.length];
    long[][] times = Arrays.stream(numbers.ways).map(long[]::clone).toArray(long[][]::new);
    for (Order order : problem.orders()) {
      loads[numbers.number(order.lastStop().node())] = -(long) order.load();
      loads[numbers.number(order.firstStop().node())] = (long) order.load();
      for (Stop stop : List.of(order.firstStop(), order.lastStop())) {
        int node = numbers.number(stop.node());
        Arrays.setAll(
            times[node], to -> numbers.ways[node][to] + WholeNumbers.scaled(stop.duration()));
      }
    }
    List<Vehicle> fleet = problem.site().vehicles();
    long[] capacities = fleet.stream().mapToLong(vehicle -> (long) vehicle.capacity()).toArray();
    long[] shifts =
        fleet.stream()
            .mapToLong(v -> WholeNumbers.scaled(problem.shiftOf(v).returnByOrNever()))
            .toArray();
    boolean windows = problem.orders().stream().anyMatch(order -> order.pickup() != null);
    model.addDimensionWithVehicleCapacity(
        model.registerUnaryTransitVector(loads), 0, capacities, true, "load");
    if (windows
        || fleet.stream().anyMatch(vehicle -> problem.shiftOf(vehicle).returnBy() != null)) {
      model.addDimensionWithVehicleCapacity(
          model.registerTransitMatrix(times), windows ? shifts[0] : 0, shifts, true, "time");
    }
    for (Order order : problem.orders()) {
      long first = indices.nodeToIndex(numbers.number(order.firstStop().node()));
      long last = indices.nodeToIndex(numbers.number(order.lastStop().node()));
      model.addDisjunction(new long[] {last}, ABSENCE_PRICE);
      if (order.pickup() != null) {
        model.addDisjunction(new long[] {first}, ABSENCE_PRICE);
        pair(model, order, first, last);
      }
    }
  }

  private static void pair(RoutingModel model, Order order, long pickup, long delivery) {
    RoutingDimension time = model.getMutableDimension("time");
    Solver solver = model.solver();
    model.addPickupAndDelivery(pickup, delivery);
    solver.addConstraint(solver.makeEquality(model.vehicleVar(pickup), model.vehicleVar(delivery)));
    solver.addConstraint(solver.makeLessOrEqual(time.cumulVar(pickup), time.cumulVar(delivery)));
    Map.of(pickup, order.firstStop(), delivery, order.lastStop())
        .forEach(
            (index, stop) ->
                time.cumulVar(index)
                    .setRange(
                        WholeNumbers.scaled(stop.earliest()),
                        WholeNumbers.scaled(stop.latestOrNever())));
  }

  /** Its own limit is in real time, so another thread watches the processor time and cancels. */
  private static @Nullable Assignment search(RoutingModel model, double untilCpuSeconds) {
    RoutingSearchParameters parameters =
        main.defaultRoutingSearchParameters().toBuilder()
            .setFirstSolutionStrategy(FirstSolutionStrategy.Value.PARALLEL_CHEAPEST_INSERTION)
            .setLocalSearchMetaheuristic(LocalSearchMetaheuristic.Value.GUIDED_LOCAL_SEARCH)
            .setTimeLimit(com.google.protobuf.Duration.newBuilder().setSeconds(LONGEST_SECONDS))
            .build();
    Thread searching = Thread.currentThread();
    Object running = new Object();
    ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
    Runnable look =
        () -> {
          synchronized (running) {
            if (!watch.isShutdown() && CpuClock.secondsOf(searching) > untilCpuSeconds) {
              model.CancelSearch();
            }
          }
        };
    var unused = watch.scheduleWithFixedDelay(look, 20, 20, TimeUnit.MILLISECONDS);
    try {
      return model.solveWithParameters(parameters);
    } finally {
      synchronized (running) {
        watch.shutdown();
      }
    }
  }
}
