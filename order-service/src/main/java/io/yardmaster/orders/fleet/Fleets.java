package io.yardmaster.orders.fleet;

import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.site.Site;
import io.yardmaster.orders.book.Fleet;
import io.yardmaster.orders.book.Layout;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.store.Journal;
import io.yardmaster.orders.store.Statuses;
import io.yardmaster.path.RouteQuery;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about fleets from the stored log, so that every replica gives the same answers.
 * A replica keeps the state of each site that it is asked about: it starts from the latest
 * checkpoint, and then reads only the entries that it lacks. All methods block.
 */
@Singleton
public final class Fleets {
  private static final Duration KEPT_UNWATCHED = Duration.ofMinutes(5);

  private final Journal journal;
  private final Statuses statuses;
  private final Map<String, LogFollower> followers = new ConcurrentHashMap<>();

  public Fleets(Journal journal, Statuses statuses) {
    this.journal = journal;
    this.statuses = statuses;
  }

  /** Takes entries that this replica has just stored, which saves reading them back. */
  public void follow(String site, List<Message.Progress> entries) {
    LogFollower follower = followers.get(site);
    if (follower != null) {
      entries.forEach(follower::offer);
    }
  }

  public void forgetUnwatched() {
    followers.values().removeIf(follower -> follower.isUnwatchedFor(KEPT_UNWATCHED));
  }

  public FleetView.Vehicles vehicles(String site) {
    Fleet fleet = layout(site).fleet();
    List<Wait> waits = statuses.waits(site).await().indefinitely();
    return view(site, view -> view.vehicles(waits, fleet));
  }

  public VehicleStatus vehicle(String site, String id) {
    return vehicles(site).vehicles().stream()
        .filter(vehicle -> vehicle.id().equals(id))
        .findFirst()
        .orElseThrow(() -> Refusal.noVehicle(id, layout(site).fleet()));
  }

  /** Of one vehicle, or of all if none is named. */
  public FleetView.Reservations reservations(String site, @Nullable String vehicle) {
    FleetView.Reservations table = view(site, view -> view.reservations(vehicle));
    if (vehicle != null && table.reservations().isEmpty()) {
      throw Refusal.noVehicle(vehicle, layout(site).fleet());
    }
    return table;
  }

  /** The shortest way over the lanes that are open now. */
  public RouteQuery route(String site, String from, String to) {
    FleetView.OpenLanes lanes = view(site, FleetView::openLanes);
    String none = "no open lanes lead from \"" + from + "\" to \"" + to + "\"";
    return RouteQuery.shortest(lanes.graph(), lanes.closed()::get, from, to)
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNKNOWN, none));
  }

  private <T> T view(String site, Function<FleetView, T> query) {
    SiteRun run = statuses.run(site).await().indefinitely();
    LogFollower follower = followers.get(site);
    if (follower == null) {
      Site registered = layout(site).registered();
      follower = followers.computeIfAbsent(site, id -> new LogFollower(registered));
    }
    journal.replayLog(site, follower.sequence(), follower::offer);
    return follower.view(run.timeAt(System.currentTimeMillis()), query);
  }

  private Layout layout(String site) {
    return statuses.layout(site).await().indefinitely();
  }
}
