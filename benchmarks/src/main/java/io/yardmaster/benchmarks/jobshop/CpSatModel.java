package io.yardmaster.benchmarks.jobshop;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShop.Operation;
import io.yardmaster.model.jobshop.JobShopSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The blocking job shop for OR-Tools' CP-SAT: an interval for each operation that lasts until the
 * job's next one starts, and no overlap on a machine.
 *
 * <p>To forbid swaps, a machine stays held for one more step of a finer clock, which makes any ring
 * infeasible. All such steps together are less than one unit, so rounding down is exact.
 */
final class CpSatModel {
  static {
    Loader.loadNativeLibraries();
  }

  private final CpModel model = new CpModel();
  private final List<List<IntVar>> times = new ArrayList<>();
  private final long scale;

  CpSatModel(JobShop shop, boolean allowSwap) {
    List<Operation> all = shop.jobs().stream().flatMap(List::stream).toList();
    scale = allowSwap ? 1 : all.size() + 1;
    int handover = allowSwap ? 0 : 1;
    long work = all.stream().mapToLong(Operation::duration).sum();
    long horizon = (work + 1) * scale;
    IntVar makespan = model.newIntVar(shop.lowerBound(), work, "");
    Map<Integer, List<IntervalVar>> holds = new TreeMap<>();
    for (List<Operation> job : shop.jobs()) {
      IntVar start = model.newIntVar(0, horizon, "");
      List<IntVar> events = new ArrayList<>(List.of(start));
      for (Operation operation : job) {
        long least = operation.duration() * scale + handover;
        IntVar size = model.newIntVar(least, events.size() == job.size() ? least : horizon, "");
        IntVar end = model.newIntVar(0, horizon, "");
        holds
            .computeIfAbsent(operation.machine(), machine -> new ArrayList<>())
            .add(model.newIntervalVar(start, size, LinearExpr.affine(end, 1, handover), ""));
        events.add(end);
        start = end;
      }
      model.addLessOrEqual(start, LinearExpr.affine(makespan, scale, scale - 1));
      times.add(events);
    }
    holds.values().forEach(model::addNoOverlap);
    model.minimize(makespan);
  }

  /** The best schedule found in time, if any. */
  Optional<JobShopSchedule> solve(double seconds, int workers) {
    CpSolver solver = new CpSolver();
    solver.getParameters().setMaxTimeInSeconds(seconds).setNumWorkers(workers);
    CpSolverStatus status = solver.solve(model);
    if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
      return Optional.empty();
    }
    return Optional.of(
        JobShopSchedule.of(
            times.stream()
                .map(job -> job.stream().map(time -> solver.value(time) / scale).toList())
                .toList()));
  }
}
