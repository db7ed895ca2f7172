package io.yardmaster.tactical.batch.tours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.tactical.batch.RandomProblems;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  @Test
  void aScheduleThatIsEditedEqualsOneWorkedOutFromNothing() {
    for (int seed = 0; seed < 64; seed++) {
      // Some have chains that cross between tours so often that all tours are timed in one pass.
      Coalition coalition =
          new Coalition(
              seed % 9 == 0
                  ? chain(seed)
                  : seed % 3 == 1
                      ? RandomProblems.listed(seed, 12, 4, 6)
                      : RandomProblems.of(seed, 20, 4));
      Objective aim = coalition.instance.objective();
      RuinAndRecreate move = new RuinAndRecreate(coalition, aim, new SplittableRandom(seed));
      Schedule fresh = Schedule.empty(coalition, aim);
      for (int round = 0; round < 30 && fresh.candidates().length > 0; round++) {
        move.ruin(0.5);
        while (!move.backlog.isEmpty()) {
          move.place(move.backlog.take(), Double.POSITIVE_INFINITY, true);
        }
        move.schedule.dropOrphans();
        if (move.schedule.punctual() && move.random.nextBoolean()) {
          move.schedule.commit();
        } else {
          move.schedule.undo();
        }
        fresh.load(move.schedule.routes());
        assertSame(move.schedule, fresh);
      }
    }
  }

  private static Problem chain(int seed) {
    Problem mission = TeamMission.of(3, 40, seed).problem();
    List<Order> orders = new ArrayList<>();
    for (Order task : mission.orders()) {
      List<String> after =
          orders.size() < 2 ? List.of() : List.of(orders.get(orders.size() - 2).id());
      orders.add(
          Order.named(task.id())
              .visit(new Stop(task.id(), 0, 500.0, 9))
              .after(after)
              .vehicle("r" + (1 + orders.size() % 3))
              .build());
    }
    return Problem.of(mission.site(), orders, Objective.MAKESPAN);
  }

  private static void assertSame(Schedule edited, Schedule fresh) {
    Timetable plain = Timetable.of(edited.instance, edited.routes());
    assertThat(plain.punctual()).isTrue();
    assertThat(edited.score().squaredDistanceTo(plain.score())).isLessThan(1e-12);
    for (Tour tour : edited.tours) {
      for (int position = 1; position <= tour.size; position++) {
        assertThat(tour.start[position])
            .isCloseTo(plain.startOf(tour.stops[position]), within(1e-9));
        for (int kind = 0; kind < Deadlines.KINDS; kind++) {
          assertThat(tour.latest[kind][position])
              .isCloseTo(fresh.tours[tour.vehicle].latest[kind][position], within(1e-9));
        }
      }
    }
  }
}
