package io.yardmaster.tactical.batch;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Plans;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.tours.Prices;
import io.yardmaster.tactical.batch.tours.RouteEditor;
import io.yardmaster.tactical.batch.tours.Schedule;
import io.yardmaster.tactical.batch.tours.SisrSearch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A problem that is made ready for {@link Draft}s. Vehicles and orders are numbered as the problem
 * lists them, and a place is the number of a node in use.
 */
public final class DraftingBoard {
  final Instance instance;
  private final Coalition coalition;
  private final RouteEditor editor;
  private final Draft empty;
  private @Nullable Draft onEditor;

  public DraftingBoard(Problem problem) {
    coalition = new Coalition(problem);
    instance = coalition.instance;
    Objective aim = watchesMakespan() ? Objective.TIME : problem.objective();
    editor = new RouteEditor(Schedule.empty(coalition, aim), watchesMakespan());
    Draft.Route[] routes = new Draft.Route[instance.vehicleCount];
    Arrays.setAll(routes, vehicle -> new Draft.Route(editor.schedule.tours[vehicle]));
    empty = new Draft(this, routes, new BitSet());
  }

  public Problem problem() {
    return instance.problem;
  }

  public Draft empty() {
    return empty;
  }

  public int vehicleCount() {
    return instance.vehicleCount;
  }

  /** The orders that some vehicle might serve, each later than those that it waits for. */
  public int[] orders() {
    return editor.schedule.candidates().clone();
  }

  public boolean watchesMakespan() {
    return instance.objective() == Objective.MAKESPAN || instance.objective() == Objective.PARETO;
  }

  public int startPlace(int vehicle) {
    return instance.typeOf[vehicle].startPlace;
  }

  public int firstPlace(int order) {
    return instance.place[instance.firstStopOf(order)];
  }

  public int lastPlace(int order) {
    return instance.place[instance.lastStopOf(order)];
  }

  /** The way between two places, for this vehicle. */
  public double metres(int vehicle, int fromPlace, int toPlace) {
    return instance.typeOf[vehicle].distances.from[fromPlace][toPlace];
  }

  /** The price of that way. */
  public double legPrice(int vehicle, int fromPlace, int toPlace) {
    Prices.Tariff tariff = editor.schedule.tours[vehicle].tariff;
    return tariff.legs.from[fromPlace][toPlace] * tariff.rate;
  }

  /** The seconds that the vehicle would stand at the order's stops. */
  public double workSeconds(int vehicle, int order) {
    return instance.typeOf[vehicle].work.seconds[order];
  }

  /** The share of the vehicle's capacity that the order takes. */
  public double loadShare(int vehicle, int order) {
    double load = instance.loadOf(order);
    return load > 0 ? Math.min(1, load / instance.typeOf[vehicle].capacity) : 0;
  }

  /** Takes the best of the drafts, and puts each vehicle's own stops in a better sequence. */
  public Plan finish(List<Draft> drafts) {
    return finish(drafts, 0, () -> false);
  }

  /** Then makes up to so many moves of the default solver, in which orders may change vehicles. */
  public Plan finish(List<Draft> drafts, long moves, BooleanSupplier stop) {
    Incumbent incumbent = coalition.incumbent;
    drafts.forEach(draft -> editing(draft).schedule.offerTo(incumbent));
    onEditor = null;
    editor.schedule.load(incumbent.best().routes());
    for (int vehicle = 0; vehicle < instance.vehicleCount; vehicle++) {
      editor.resequence(vehicle);
    }
    editor.schedule.offerTo(incumbent);
    if (moves > 0) {
      Budget budget = new Budget(Limit.iterations(moves), 0, 0, stop);
      new SisrSearch(coalition, budget, new SplittableRandom(0)).improve();
    }
    return new Plans(instance, coalition.obstacles).describe(incumbent.front(), false);
  }

  RouteEditor editing(Draft draft) {
    if (!draft.equals(onEditor)) {
      editor.schedule.load(draft.stops());
      onEditor = draft;
    }
    return editor;
  }

  Draft nowEditing(Draft draft) {
    onEditor = draft;
    return draft;
  }
}
