package io.yardmaster.tactical.batch.exact;

import io.yardmaster.tactical.batch.plan.Figures;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Obstacles;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a best plan by deciding one order at a time: each place in each route, or leaving it out.
 *
 * <p>Where no detour is a shortcut, a further stop makes no figure of a plan better, so the score
 * of the decided orders bounds all that follows. It branches on the order with the fewest choices
 * that pass that bound. A given matrix with shortcuts is searched with next to no bound. The time
 * is exponential either way.
 */
public final class BranchAndBound {
  public static final int MAX_ORDERS = 20;

  private record Choice(Timetable timetable, Score bound) {}

  private final Instance instance;
  private final Obstacles obstacles;
  private final Incumbent incumbent;
  private final Budget budget;
  private final boolean monotone;
  private final boolean[] undecided;

  public BranchAndBound(Coalition coalition, Budget budget) {
    this.budget = budget;
    instance = coalition.instance;
    obstacles = coalition.obstacles;
    incumbent = coalition.incumbent;
    undecided = new boolean[instance.orderCount];
    monotone = instance.problem.matrices().isEmpty() || freeOfShortcuts();
  }

  /** True if the search was finished, which proves the incumbent best. */
  public boolean run() {
    int[] orders = obstacles.candidates();
    Arrays.stream(orders).forEach(order -> undecided[order] = true);
    return search(Timetable.empty(instance), orders.length) && !incumbent.isFull();
  }

  private boolean search(Timetable partial, int left) {
    if (left == 0) {
      incumbent.offer(partial);
      return true;
    } else if (!budget.step()) {
      return false;
    }
    int narrowest = -1;
    List<Choice> choices = List.of();
    for (int order = 0; order < undecided.length; order++) {
      if (undecided[order] && mayBeDecided(order) && (narrowest < 0 || monotone)) {
        List<Choice> own =
            choicesFor(order, partial, narrowest < 0 ? Integer.MAX_VALUE : choices.size());
        if (narrowest < 0 || own.size() < choices.size()) {
          narrowest = order;
          choices = own;
        }
      }
    }
    undecided[narrowest] = false;
    for (Choice choice : choices) {
      if (incumbent.admits(choice.bound) && !search(choice.timetable, left - 1)) {
        return false;
      }
    }
    undecided[narrowest] = true;
    return true;
  }

  private boolean mayBeDecided(int order) {
    for (int earlier : instance.precedence.before[order]) {
      if (undecided[earlier]) {
        return false;
      }
    }
    return true;
  }

  /** The choices that pass the bound, best first; cut short once there are enough. */
  private List<Choice> choicesFor(int order, Timetable partial, int enough) {
    List<Choice> choices = new ArrayList<>();
    undecided[order] = false;
    admit(partial, choices);
    for (VehicleType type : instance.types) {
      for (int vehicle : type.mayServe[order] ? type.vehicles : new int[0]) {
        int length = partial.routes()[vehicle].length;
        for (int first = 0; first <= length && choices.size() < enough; first++) {
          for (int last = first; last <= (instance.paired[order] ? length : first); last++) {
            admit(Timetable.of(instance, with(partial, order, vehicle, first, last)), choices);
          }
        }
        if (length == 0) {
          break; // One idle vehicle stands for all of its type.
        }
      }
    }
    undecided[order] = true;
    choices.sort(
        Comparator.comparingDouble((Choice choice) -> choice.bound.first())
            .thenComparingDouble(choice -> choice.bound.second())
            .thenComparingDouble(choice -> choice.bound.third()));
    return choices;
  }

  private int[][] with(Timetable partial, int order, int vehicle, int firstGap, int lastGap) {
    int[][] routes = partial.routes().clone();
    routes[vehicle] = inserted(routes[vehicle], lastGap, instance.lastStopOf(order));
    if (instance.paired[order]) {
      routes[vehicle] = inserted(routes[vehicle], firstGap, instance.firstStopOf(order));
    }
    return routes;
  }

  private static int[] inserted(int[] route, int gap, int stop) {
    int[] longer = Arrays.copyOf(route, route.length + 1);
    System.arraycopy(route, gap, longer, gap + 1, route.length - gap);
    longer[gap] = stop;
    return longer;
  }

  private void admit(@Nullable Timetable timetable, List<Choice> choices) {
    if (timetable != null && (timetable.punctual() || !monotone)) {
      Score bound = bound(timetable);
      if (incumbent.admits(bound)) {
        choices.add(new Choice(timetable, bound));
      }
    }
  }

  /** The score if every undecided order were served for nothing. */
  private Score bound(Timetable timetable) {
    int missing = 0;
    double forgone = 0;
    double priority = 0;
    for (int order = 0; order < undecided.length; order++) {
      if (undecided[order]) {
        missing++;
        forgone += instance.worth[order];
        priority += instance.order(order).priority();
      }
    }
    Figures all = timetable.figures();
    missing = all.missing() - missing;
    priority = all.missedPriority() - priority;
    List<Integer> strictly =
        instance.strictPrioritiesOf(
            IntStream.range(0, undecided.length)
                .filter(order -> !undecided[order] && !timetable.serves(order)));
    Figures least =
        monotone
            ? new Figures(
                missing,
                all.vehicles(),
                all.distance(),
                all.time(),
                all.makespan(),
                all.tardiness(),
                all.cost(),
                all.forgone() - forgone,
                priority,
                strictly)
            : new Figures(missing, all.vehicles(), 0, 0, 0, 0, 0, 0, priority, strictly);
    return least.score(instance.objective());
  }

  private boolean freeOfShortcuts() {
    return instance.types.stream()
        .flatMap(type -> Stream.of(type.distances, type.times))
        .distinct()
        .allMatch(legs -> Arrays.stream(instance.place).noneMatch(via -> isShortcut(legs, via)));
  }

  private static boolean isShortcut(LegTable legs, int via) {
    int places = legs.from.length - 1;
    for (int from = 0; from < places; from++) {
      for (int to = 0; to < places; to++) {
        if (legs.from[from][via] + legs.from[via][to] < legs.from[from][to] - 1e-9) {
          return true;
        }
      }
    }
    return false;
  }
}
