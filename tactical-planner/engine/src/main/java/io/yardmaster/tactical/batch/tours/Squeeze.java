package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Figures;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import java.util.Arrays;

/**
 * Fits absent orders into tours that have no room for them, as SISR's fleet minimisation does. It
 * counts how long each order has been absent, and takes any move that leaves fewer orders out, or
 * easier ones, whatever the distance.
 */
final class Squeeze {
  private static final double TOWARD_ABSENT = 0.5;

  private final RuinAndRecreate move;
  private final Instance instance;
  private final Schedule schedule;
  private final Incumbent incumbent;
  private final long[] absences;

  Squeeze(RuinAndRecreate move, Incumbent incumbent) {
    this.move = move;
    this.incumbent = incumbent;
    schedule = move.schedule;
    instance = schedule.instance;
    absences = new long[instance.orderCount];
  }

  /** Looks for a plan that serves one more order than the best; true if there now is one. */
  boolean serveMore(Budget.Phase phase) {
    Timetable best = incumbent.best();
    schedule.load(best.routes());
    move.maxTours = Integer.MAX_VALUE;
    int absent = schedule.absent.size();
    return absent > 0 && squeeze(absent - 1, Double.POSITIVE_INFINITY, best, phase);
  }

  /**
   * Under strict priority, looks for a plan that serves one more order of some priority. It takes
   * out all lower ones to make room, and then puts back those that still fit.
   */
  boolean serveUrgent(Budget.Phase phase) {
    schedule.load(incumbent.best().routes());
    move.maxTours = Integer.MAX_VALUE;
    if (schedule.absent.size() == 0) {
      return false;
    }
    int[] urgency = instance.precedence.urgency;
    int level =
        move.random.nextBoolean()
            ? highestAbsent()
            : urgency[schedule.absent.get(move.random.nextInt(schedule.absent.size()))];
    for (int order : schedule.candidates()) {
      if (urgency[order] < level && schedule.serves(order)) {
        schedule.remove(order);
      }
    }
    schedule.settle();
    schedule.commit();
    Arrays.stream(schedule.candidates())
        .filter(order -> urgency[order] != level)
        .forEach(schedule::setAside);
    int absent = schedule.absent.size();
    schedule.prices.tighten(1);
    while (schedule.absent.size() >= absent || highestAbsent() > level) {
      if (!phase.step()) {
        return false;
      }
      step(Double.POSITIVE_INFINITY);
    }
    schedule.load(schedule.routes());
    move.fill();
    return schedule.offerTo(incumbent) != null;
  }

  private int highestAbsent() {
    int highest = Integer.MIN_VALUE;
    for (int index = 0; index < schedule.absent.size(); index++) {
      highest = Math.max(highest, instance.precedence.urgency[schedule.absent.get(index)]);
    }
    return highest;
  }

  /** Looks for a better plan with one vehicle less than the best; true if there now is one. */
  boolean dropVehicle(Budget.Phase phase) {
    Timetable best = incumbent.best();
    schedule.load(best.routes());
    int absent = schedule.absent.size();
    move.maxTours = schedule.used.size() - 1;
    if (move.maxTours < 1 || (absent == 0 && !couldHoldPreloads(move.maxTours))) {
      return false;
    }
    Tour tour = easiestTour();
    for (int position = 1; position <= tour.size; position++) {
      if (instance.endsOrder(tour.stops[position])) {
        schedule.remove(instance.orderOf(tour.stops[position]));
      }
    }
    schedule.dropOrphans();
    schedule.commit();
    // A squeeze heeds no price, so where vehicles cost, it would put the routes on the dearest.
    move.changesVehicles = schedule.prices.aim == Objective.VEHICLES;
    boolean dropped = squeeze(absent, best.figures().tardiness() + 1e-9, best, phase);
    move.changesVehicles = true;
    return dropped;
  }

  private boolean couldHoldPreloads(int vehicles) {
    double load =
        Arrays.stream(schedule.candidates()).mapToDouble(o -> instance.preloaded[o]).sum();
    return instance.types.stream().anyMatch(type -> type.capacity * vehicles + 1e-9 >= load);
  }

  /** The tour whose orders were absent least, or failing any difference a short one. */
  private Tour easiestTour() {
    Tour easiest = schedule.tours[schedule.used.get(0)];
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < schedule.used.size(); index++) {
      Tour tour = schedule.tours[schedule.used.get(index)];
      double difficulty = 0;
      for (int position = 1; position <= tour.size; position++) {
        difficulty += 1 + (double) absences[instance.orderOf(tour.stops[position])];
      }
      // In a mixed fleet it matters which vehicle goes, so each must have its turn.
      difficulty *= instance.types.size() > 1 ? move.random.nextDouble() : 1;
      if (difficulty < least) {
        least = difficulty;
        easiest = tour;
      }
    }
    return easiest;
  }

  private boolean squeeze(
      int tolerated, double maxTardiness, Timetable origin, Budget.Phase phase) {
    schedule.prices.tighten(1);
    while (schedule.absent.size() > tolerated) {
      if (overtaken(origin)) {
        return true;
      } else if (!phase.step()) {
        return false;
      }
      step(maxTardiness);
    }
    return schedule.offerTo(incumbent) != null || overtaken(origin);
  }

  private void step(double maxTardiness) {
    if (tryMove(maxTardiness)) {
      schedule.commit();
    } else {
      schedule.undo();
    }
    for (int index = 0; index < schedule.absent.size(); index++) {
      absences[schedule.absent.get(index)]++;
    }
  }

  /** Whether another thread or machine has got there first. */
  private boolean overtaken(Timetable origin) {
    Figures best = incumbent.best().figures();
    return best.missing() < origin.figures().missing()
        || (move.maxTours < Integer.MAX_VALUE && best.vehicles() <= move.maxTours);
  }

  private boolean tryMove(double maxTardiness) {
    int countBefore = schedule.absent.size();
    long sumBefore = sumOfAbsences();
    move.ruin(TOWARD_ABSENT);
    int failed = 0;
    long failedSum = 0;
    while (!move.backlog.isEmpty()) {
      int order = move.backlog.take();
      if (!place(order, maxTardiness)) {
        failedSum += absences[order];
        if (++failed >= countBefore && failedSum >= sumBefore) {
          return false;
        }
      }
    }
    schedule.dropOrphans();
    return schedule.punctual()
        && (schedule.absent.size() < countBefore || sumOfAbsences() < sumBefore);
  }

  private boolean place(int order, double maxTardiness) {
    if (!move.place(order, Double.POSITIVE_INFINITY, true)) {
      return false;
    } else if (instance.hasDueTimes && schedule.figures().tardiness() > maxTardiness) {
      schedule.remove(order);
      schedule.settle();
      return false;
    }
    return true;
  }

  private long sumOfAbsences() {
    long sum = 0;
    for (int index = 0; index < schedule.absent.size(); index++) {
      sum += absences[schedule.absent.get(index)];
    }
    return sum;
  }
}
