package io.yardmaster.benchmarks.routing;

import com.graphhopper.jsprit.core.algorithm.VehicleRoutingAlgorithm;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit;
import com.graphhopper.jsprit.core.algorithm.listener.IterationStartsListener;
import com.graphhopper.jsprit.core.problem.Location;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.job.Service;
import com.graphhopper.jsprit.core.problem.job.Shipment;
import com.graphhopper.jsprit.core.problem.solution.VehicleRoutingProblemSolution;
import com.graphhopper.jsprit.core.problem.solution.route.VehicleRoute;
import com.graphhopper.jsprit.core.problem.solution.route.activity.PickupShipment;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TimeWindow;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TourActivity;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleTypeImpl;
import com.graphhopper.jsprit.core.util.Solutions;
import io.yardmaster.benchmarks.CpuClock;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * jsprit, with fast regret insertion. Its threshold of acceptance falls over a set number of
 * iterations, so a cut-off would spoil it; a trial run, which is not charged, sizes that number.
 */
final class JspritPeer implements Peer {
  private static final int TRIAL_ITERATIONS = 60;

  @Override
  public String name() {
    return "jsprit";
  }

  @Override
  public Result solve(Problem problem, double cpuSeconds) {
    VehicleRoutingProblem model = model(problem);
    int iterations = (int) Math.max(TRIAL_ITERATIONS, cpuSeconds / secondsPerIteration(model));
    double began = CpuClock.seconds();
    VehicleRoutingProblemSolution best =
        Solutions.bestOf(algorithm(model, iterations).searchSolutions());
    double spent = CpuClock.seconds() - began;
    Map<String, List<StopId>> sequences = new HashMap<>();
    for (VehicleRoute route : best.getRoutes()) {
      sequences.put(
          route.getVehicle().getId(),
          route.getActivities().stream().map(JspritPeer::stopOf).toList());
    }
    return new Result(sequences, spent);
  }

  /** Timed over the second half of the trial, which leaves out construction and warming up. */
  private static double secondsPerIteration(VehicleRoutingProblem model) {
    List<Double> starts = new ArrayList<>();
    VehicleRoutingAlgorithm trial = algorithm(model, TRIAL_ITERATIONS);
    trial.addListener(
        (IterationStartsListener)
            (iteration, problem, solutions) -> starts.add(CpuClock.seconds()));
    trial.searchSolutions();
    int half = starts.size() / 2;
    return (starts.get(starts.size() - 1) - starts.get(half)) / (starts.size() - 1 - half);
  }

  private static VehicleRoutingAlgorithm algorithm(VehicleRoutingProblem model, int iterations) {
    return Jsprit.Builder.newInstance(model)
        .setProperty(Jsprit.Parameter.FAST_REGRET, "true")
        .setProperty(Jsprit.Parameter.THREADS, "1")
        .setProperty(Jsprit.Parameter.ITERATIONS, Integer.toString(iterations))
        .buildAlgorithm();
  }

  private static StopId stopOf(TourActivity activity) {
    return new StopId(
        ((TourActivity.JobActivity) activity).getJob().getId(),
        activity instanceof PickupShipment ? StopKind.PICKUP : StopKind.DELIVERY);
  }

  private static VehicleRoutingProblem model(Problem problem) {
    Map<String, Location> places = new HashMap<>();
    problem
        .site()
        .nodes()
        .forEach(node -> places.put(node.id(), Location.newInstance(node.x(), node.y())));
    VehicleRoutingProblem.Builder model =
        VehicleRoutingProblem.Builder.newInstance()
            .setFleetSize(VehicleRoutingProblem.FleetSize.FINITE);
    Map<Double, VehicleTypeImpl> types = new HashMap<>();
    for (Vehicle vehicle : problem.site().vehicles()) {
      VehicleTypeImpl type =
          types.computeIfAbsent(
              vehicle.capacity(),
              capacity ->
                  VehicleTypeImpl.Builder.newInstance("holds " + capacity)
                      .addCapacityDimension(0, capacity.intValue())
                      .setFixedCost(Peer.vehiclePrice(problem))
                      .build());
      model.addVehicle(
          VehicleImpl.Builder.newInstance(vehicle.id())
              .setType(type)
              .setStartLocation(places.get(vehicle.start()))
              .setLatestArrival(
                  Math.min(Double.MAX_VALUE, problem.shiftOf(vehicle).returnByOrNever()))
              .build());
    }
    for (Order order : problem.orders()) {
      Stop first = order.firstStop();
      Stop last = order.lastStop();
      model.addJob(
          order.pickup() == null
              ? Service.Builder.newInstance(order.id())
                  .setLocation(places.get(last.node()))
                  .setServiceTime(last.duration())
                  .addSizeDimension(0, (int) order.load())
                  .build()
              : Shipment.Builder.newInstance(order.id())
                  .setPickupLocation(places.get(first.node()))
                  .setPickupServiceTime(first.duration())
                  .setPickupTimeWindow(
                      TimeWindow.newInstance(first.earliest(), first.latestOrNever()))
                  .setDeliveryLocation(places.get(last.node()))
                  .setDeliveryServiceTime(last.duration())
                  .setDeliveryTimeWindow(
                      TimeWindow.newInstance(last.earliest(), last.latestOrNever()))
                  .addSizeDimension(0, (int) order.load())
                  .build());
    }
    return model.build();
  }
}
