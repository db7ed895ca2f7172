package io.yardmaster.orders;

import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.simulator.SimulatedFleet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small site, with its real path engine and simulated fleet on a clock that the test moves. The
 * test stands in for the planners. Lanes are 1 m long, but for those by way of {@code far}.
 *
 * <pre>
 *   home1 - dock - mid - rack - home2      island
 *              \         /
 *                 far
 * </pre>
 */
public final class Yard {
  public static final String SITE =
      """
      {"nodes": [{"id": "home1", "x": 0, "y": 0}, {"id": "dock", "x": 1, "y": 0},
                 {"id": "mid", "x": 2, "y": 0}, {"id": "rack", "x": 3, "y": 0},
                 {"id": "home2", "x": 4, "y": 0}, {"id": "far", "x": 2, "y": 4},
                 {"id": "island", "x": 9, "y": 9}],
       "lanes": [{"from": "home1", "to": "dock"}, {"from": "dock", "to": "mid"},
                 {"from": "mid", "to": "rack"}, {"from": "rack", "to": "home2"},
                 {"from": "dock", "to": "far", "length": 5},
                 {"from": "far", "to": "rack", "length": 5}],
       "vehicles": [{"id": "v1", "start": "home1"}, {"id": "v2", "start": "home2"}]}""";

  /** So far ahead of the real clock that the order service's "now" is the last logged time. */
  public static final double START = 1000;

  private final PathEngine path = new PathEngine(speed -> Pace.INSTANT);
  private final SimulatedFleet fleet = new SimulatedFleet(0, 0);
  private final List<Message> unread = new ArrayList<>();
  private double now = START;

  public static Site site(String id) {
    return SiteJson.read(Json.parse(SITE)).withId(id);
  }

  /** From dock to rack, with a second of handling at each, and these further fields. */
  public static String order(String id, String... fields) {
    return """
        {"id": "%s", "pickup": {"node": "dock", "duration": 1},
         "delivery": {"node": "rack", "duration": 1}%s}"""
        .formatted(id, Stream.of(fields).map(field -> ", " + field).collect(Collectors.joining()));
  }

  public void tell(Message message) {
    path.receive(now, message, this::log);
    path.advance(now, this::log);
  }

  /** Sends v1 from home, at {@link #START}: it loads from 1 to 2 s in, and unloads from 4 to 5. */
  public void dispatch(String order) {
    List<Step> steps =
        List.of(
            Step.move("dock", START, START + 1),
            new Step("dock", START + 1, START + 2, new StopId(order, StopKind.PICKUP)),
            Step.move("mid", START + 2, START + 3),
            Step.move("rack", START + 3, START + 4),
            new Step("rack", START + 4, START + 5, new StopId(order, StopKind.DELIVERY)));
    propose(List.of(new Route("v1", 0, steps)));
  }

  public void propose(List<Route> routes) {
    SiteState state = path.replica().state();
    tell(new Message.Proposal(state.round().round(), state.table().version(), routes));
  }

  /** Goes on, a second at a time, until this long after {@link #START}. */
  public void runUntil(int seconds) {
    while (true) {
      int known;
      do {
        known = unread.size();
        fleet.advance(now, this::tell);
        path.advance(now, this::log);
        if (path.replica().state().awaitsProposal()) {
          propose(List.of());
        }
      } while (unread.size() > known);
      if (now >= START + seconds) {
        return;
      }
      now++;
    }
  }

  public void checkpoint() {
    path.checkpoint(now, this::log);
  }

  /** The log entries since the last call. */
  public List<Message> newEntries() {
    List<Message> entries = List.copyOf(unread);
    unread.clear();
    return entries;
  }

  private void log(Message entry) {
    unread.add(entry);
    fleet.receive(now, entry, ignored -> {});
  }
}
