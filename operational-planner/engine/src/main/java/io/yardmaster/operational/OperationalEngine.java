package io.yardmaster.operational;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Message.Assignments;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The operational planner for one site. It answers each round with a proposal, once the round's
 * assignments have come, or with the last ones if they are late.
 */
public final class OperationalEngine implements Engine {
  private final SiteReplica replica = new SiteReplica();
  private final PlannerSettings settings;
  private final Function<Timetable, Router> routerFactory;
  private Assignments latest = new Assignments(0, List.of());
  private long answeredRound;
  private boolean outlookWasClear;
  private @Nullable Draft draft;

  private record Draft(Timetable timetable, Router router, Lookout lookout) {}

  /**
   * Starts with no site.
   *
   * @throws BadInputException if the settings name no known planner
   */
  public OperationalEngine(PlannerSettings settings) {
    this.settings = settings;
    routerFactory = Routers.named(settings);
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    if (message instanceof Message.Progress entry) {
      replica.apply(entry);
    } else if (message instanceof Assignments assignments && assignments.round() > latest.round()) {
      latest = assignments;
    }
  }

  @Override
  public double nextDue() {
    if (!replica.isOpen()) {
      return Double.POSITIVE_INFINITY;
    }
    Fact.RoundOpened round = replica.state().round();
    if (round.round() == answeredRound || !replica.state().awaitsProposal()) {
      return Double.POSITIVE_INFINITY;
    }
    return latest.round() >= round.round() ? 0 : (round.startAt() + round.dueBy()) / 2;
  }

  @Override
  public void advance(double now, Consumer<Message> out) {
    if (nextDue() > now) {
      return;
    }
    SiteState site = replica.state();
    if (draft == null || !draft.timetable().situation().site().equals(site)) {
      Timetable timetable = new Timetable(new Situation(site));
      Router router = routerFactory.apply(timetable);
      draft =
          new Draft(
              timetable, router, new Lookout(timetable, router, Routers.misfits(settings, site)));
    }
    answeredRound = site.round().round();
    BooleanSupplier timeIsUp = settings.startRound();
    draft.timetable().situation().refresh(now);
    draft.router().route(assignmentsByVehicle(site), timeIsUp);
    out.accept(
        new Message.Proposal(
            answeredRound, site.table().version(), RouteChanges.of(draft.timetable())));
    Message.Outlook outlook = draft.lookout().outlook(now);
    boolean clear = outlook.deviations().isEmpty() && outlook.waits().isEmpty();
    if (!clear || !outlookWasClear) {
      out.accept(outlook);
    }
    outlookWasClear = clear;
  }

  private List<Assignment> assignmentsByVehicle(SiteState site) {
    SiteGraph graph = site.graph();
    Assignment[] byVehicle = new Assignment[graph.vehicleCount()];
    for (Assignment assignment : latest.assignments()) {
      int vehicle = graph.vehicle(assignment.vehicle());
      if (vehicle >= 0) {
        byVehicle[vehicle] = assignment;
      }
    }
    for (int vehicle = 0; vehicle < byVehicle.length; vehicle++) {
      if (byVehicle[vehicle] == null) {
        byVehicle[vehicle] = new Assignment(graph.vehicleId(vehicle), List.of(), 0, null);
      }
      if (latest.round() < answeredRound) {
        byVehicle[vehicle] = withBegunOrders(byVehicle[vehicle], site.orders().aboard(vehicle));
      }
    }
    return Arrays.asList(byVehicle);
  }

  /** Begun orders are finished even while the tactical planner is away. */
  private static Assignment withBegunOrders(Assignment old, List<OrderRecord> aboard) {
    List<Assignment.AssignedStop> stops = new ArrayList<>(old.stops());
    for (OrderRecord begun : aboard) {
      for (int index = begun.releasedStops(); index < begun.order().stopCount(); index++) {
        stops.add(new Assignment.AssignedStop(begun.order().stopId(index), 1, 0));
      }
    }

    return new Assignment(old.vehicle(), stops, old.laterWeight(), old.standby(), old.mustCharge());
  }
}
