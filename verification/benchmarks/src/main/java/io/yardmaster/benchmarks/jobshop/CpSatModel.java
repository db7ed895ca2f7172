package io.yardmaster.benchmarks.jobshop;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShop.Operation;
import io.yardmaster.model.jobshop.JobShopSchedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The blocking job shop for OR-Tools' CP-SAT: a Boolean for each two operations on one machine says
 * which of them leaves it before the other takes it. Of the models tried, this did best; with
 * intervals and no-overlap constraints, CP-SAT's schedules are longer.
 *
 * <p>To forbid swaps, each move also has a rank, which is above that of every move that frees its
 * machine. No ring can be ranked so.
 */
final class CpSatModel {
  static {
    Loader.loadNativeLibraries();
  }

  private final CpModel model = new CpModel();
  private final List<List<Move>> jobs = new ArrayList<>();
  private final boolean allowSwap;

  private record Move(IntVar time, IntVar rank) {}

  private record Hold(Move takes, Move leaves) {}

  CpSatModel(JobShop shop, boolean allowSwap) {
    this.allowSwap = allowSwap;
    List<Operation> all = shop.jobs().stream().flatMap(List::stream).toList();
    long horizon = all.stream().mapToLong(Operation::duration).sum();
    Supplier<Move> newMove =
        () -> new Move(model.newIntVar(0, horizon, ""), model.newIntVar(0, all.size(), ""));
    IntVar makespan = model.newIntVar(shop.lowerBound(), horizon, "");
    Map<Integer, List<Hold>> holds = new HashMap<>();
    for (List<Operation> job : shop.jobs()) {
      List<Move> moves = Stream.generate(newMove).limit(job.size() + 1L).toList();
      for (int step = 0; step < job.size(); step++) {
        Hold hold = new Hold(moves.get(step), moves.get(step + 1));
        model.addLessOrEqual(
            LinearExpr.affine(hold.takes().time(), 1, job.get(step).duration()),
            hold.leaves().time());
        List<Hold> rivals =
            holds.computeIfAbsent(job.get(step).machine(), key -> new ArrayList<>());
        for (Hold rival : rivals) {
          Literal first = model.newBoolVar("");
          precede(hold, rival, first);
          precede(rival, hold, first.not());
        }
        rivals.add(hold);
      }
      model.addLessOrEqual(moves.get(job.size()).time(), makespan);
      jobs.add(moves);
    }
    model.minimize(makespan);
  }

  private void precede(Hold earlier, Hold later, Literal condition) {
    model.addLessOrEqual(earlier.leaves().time(), later.takes().time()).onlyEnforceIf(condition);
    if (!allowSwap) {
      model.addLessThan(earlier.leaves().rank(), later.takes().rank()).onlyEnforceIf(condition);
    }
  }

  /** The best schedule found in time, if any. */
  Optional<JobShopSchedule> solve(CpuBudget budget, int workers) {
    CpSolver solver = new CpSolver();
    // The linear relaxation of this model bounds nothing, and only costs time.
    solver.getParameters().setNumWorkers(workers).setLinearizationLevel(0);
    CpSolverStatus status = budget.spend(() -> solver.solve(model), solver::stopSearch);
    if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
      return Optional.empty();
    }
    return Optional.of(
        JobShopSchedule.of(
            jobs.stream()
                .map(job -> job.stream().map(move -> solver.value(move.time())).toList())
                .toList()));
  }
}
