package io.yardmaster.path;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Halt;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A path engine in its first round, on a square a-b-c-d with a spur c-e and lanes of one second.
 * Vehicles v1, v2 and so on start where they are told.
 */
final class Yard {
  final PathEngine engine = new PathEngine(speed -> Pace.INSTANT);
  final List<Message.Progress> log = new ArrayList<>();
  double now;

  Yard(Spacing spacing, String... starts) {
    List<Node> nodes =
        List.of(
            Node.at("a", 0, 0),
            Node.at("b", 1, 0),
            Node.at("c", 1, 1),
            Node.at("d", 0, 1),
            Node.at("e", 2, 1));
    List<Lane> lanes =
        Stream.of("ab", "bc", "cd", "da", "ce")
            .map(ends -> Lane.between(ends.substring(0, 1), ends.substring(1)))
            .toList();
    List<Vehicle> fleet =
        IntStream.range(0, starts.length)
            .mapToObj(at -> Vehicle.at("v" + (at + 1), starts[at]))
            .toList();
    send(
        new Message.OpenSite(
            new Site("yard", spacing, nodes, lanes, fleet), new SiteClock(0, 0, 1)));
  }

  static Order order(String id, String pickup, String delivery) {
    return Order.named(id).pickup(Stop.at(pickup)).delivery(Stop.at(delivery)).build();
  }

  static Step move(String node, double start) {
    return Step.move(node, start, start + 1);
  }

  static Step serve(String node, double at, String order, StopKind kind) {
    return new Step(node, at, at, new StopId(order, kind));
  }

  SiteState state() {
    return engine.replica().state();
  }

  Route route(String vehicle, Step... steps) {
    long released = state().table().of(state().graph().vehicle(vehicle)).released();
    return new Route(vehicle, released, Arrays.asList(steps));
  }

  /** Returns the facts that follow from the message. */
  List<Fact> send(Message message) {
    int before = log.size();
    engine.receive(now, message, entry -> log.add((Message.Progress) entry));
    engine.advance(now, entry -> log.add((Message.Progress) entry));
    return log.subList(before, log.size()).stream()
        .flatMap(entry -> entry.facts().stream())
        .toList();
  }

  List<Fact> propose(Route... routes) {
    return send(
        new Message.Proposal(
            state().round().round(), state().table().version(), Arrays.asList(routes)));
  }

  /** Opens the round at this time, and answers it with no change. */
  List<Fact> tick(double time) {
    now = time;
    engine.advance(now, entry -> log.add((Message.Progress) entry));
    return propose();
  }

  List<Fact> report(String vehicle, long number, boolean finished) {
    Step step = state().table().of(state().graph().vehicle(vehicle)).step(number);
    Report report = new Report(vehicle, number, finished, now, step.node(), step.stop());
    return send(new Message.Reports(List.of(report), List.of()));
  }

  List<Fact> halt(String vehicle, long nextStep) {
    long recall = state().table().of(state().graph().vehicle(vehicle)).recall();
    return send(new Message.Reports(List.of(), List.of(new Halt(vehicle, recall, nextStep))));
  }

  static <F extends Fact> Stream<F> only(Class<F> kind, List<Fact> facts) {
    return facts.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** Each as "vehicle>node", and "#group" if it has one. */
  static List<String> releases(List<Fact> facts) {
    return only(Fact.Released.class, facts)
        .flatMap(released -> released.releases().stream())
        .map(
            it -> it.vehicle() + ">" + it.step().node() + (it.group() == 0 ? "" : "#" + it.group()))
        .toList();
  }
}
