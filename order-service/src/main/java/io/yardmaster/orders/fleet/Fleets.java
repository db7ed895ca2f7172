package io.yardmaster.orders.fleet;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.model.trace.TraceRecorder;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.store.Journal;
import io.yardmaster.orders.store.Layouts;
import io.yardmaster.orders.store.Statuses;
import io.yardmaster.path.RouteQuery;
import jakarta.inject.Singleton;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Answers questions about fleets from the stored log, so that every replica gives the same answers.
 * A replica keeps each site's state, and reads only the entries that it lacks. All methods block.
 */
@Singleton
public final class Fleets {
  private final Layouts layouts;
  private final Journal journal;
  private final Statuses statuses;
  private final Map<String, LogFollower> followers = new ConcurrentHashMap<>();

  public Fleets(Layouts layouts, Journal journal, Statuses statuses) {
    this.layouts = layouts;
    this.journal = journal;
    this.statuses = statuses;
  }

  /** Takes entries that this replica has just stored, which saves reading them back. */
  public void follow(String site, List<Message.Progress> entries) {
    entries.forEach(follower(site)::offer);
  }

  public FleetView.Vehicles vehicles(String site) {
    List<Wait> waits = statuses.waits(site).await().indefinitely();
    return view(site, view -> view.vehicles(waits));
  }

  public FleetView.Reservations reservations(String site) {
    return view(site, FleetView::reservations);
  }

  /** The shortest way over the lanes that are open now. */
  public RouteQuery route(String site, String from, String to) {
    BitSet closed = view(site, FleetView::closedLinks);
    String none = "no open lanes lead from \"" + from + "\" to \"" + to + "\"";
    return RouteQuery.shortest(graph(site), closed::get, from, to)
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNKNOWN, none));
  }

  /** Built anew each time, since a trace grows for as long as its site runs. */
  public Trace trace(String site) {
    TraceRecorder recorder = new TraceRecorder(graph(site).site());
    journal.replayHappenings(
        site,
        entry -> {
          for (Fact fact : entry.facts()) {
            if (fact instanceof Fact.Reported reported) {
              reported.reports().forEach(recorder::record);
            }
          }
        });
    return recorder.trace();
  }

  private <T> T view(String site, Function<FleetView, T> query) {
    SiteRun run = statuses.run(site).await().indefinitely();
    LogFollower follower = follower(site);
    journal.replayLog(site, follower.sequence(), follower::offer);
    return follower.view(run.timeAt(System.currentTimeMillis()), query);
  }

  private LogFollower follower(String site) {
    Site layout = graph(site).site();
    return followers.computeIfAbsent(site, id -> new LogFollower(layout));
  }

  private SiteGraph graph(String site) {
    return layouts.of(site).await().indefinitely().graph();
  }
}
