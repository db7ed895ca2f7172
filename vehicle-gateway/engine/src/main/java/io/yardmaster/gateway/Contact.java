package io.yardmaster.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.Encoder;
import io.yardmaster.gateway.vda.Sender;
import io.yardmaster.gateway.vda.StateJson;
import io.yardmaster.gateway.vda.TopicFilter;
import io.yardmaster.gateway.vda.VehicleOrder;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.validation.Quote;
import java.time.InstantSource;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The line to one vehicle: who it says it is, what it last said, and a way to answer. */
final class Contact {
  private static final int MOST_ENDED_ACTIONS = 20;

  private final Broker broker;
  private final InstantSource clock;
  private final Dialect dialect;
  private final TopicFilter filter;
  private final @Nullable Sender presumed;
  private final Retry keepAlive = new Retry();
  private final Retry tidying = new Retry();

  private @Nullable Sender sender;
  private @Nullable VehicleState state;
  private @Nullable String outage;
  private @Nullable String rival;
  private boolean manual;
  private boolean echoesActions;
  private double heardAt;
  private double rivalHeardAt;
  private long statesHeard;
  private long interruptions;
  private long orderHeader;
  private long actionHeader;
  private long idsMade;

  Contact(Broker broker, InstantSource clock, Dialect dialect, TopicFilter filter) {
    this.broker = broker;
    this.clock = clock;
    this.dialect = dialect;
    this.filter = filter;
    presumed = Sender.guess(filter, dialect);
  }

  TopicFilter filter() {
    return filter;
  }

  /** Starts to listen on a new connection. What was heard before it may be out of date. */
  void listen(double now) {
    interrupt(null);
    heardAt = now;
    broker.subscribe(filter.pattern() + "/state", 0);
    broker.subscribe(filter.pattern() + "/connection", 1);
  }

  void hear(double now, String prefix, String subject, String payload) {
    if (sender != null && state != null && !sender.prefix().equals(prefix)) {
      if (subject.equals("state")) {
        noteRival(
            now,
            "two vehicles answer to it: "
                + Quote.some(new TreeSet<>(List.of(prefix, sender.prefix()))));
      }
      return;
    }
    try {
      JsonNode message = Json.parse(payload);
      if (subject.equals("state")) {
        hearState(now, Sender.of(prefix, message, dialect), StateJson.read(message));
      } else {
        hearConnection(now, Sender.of(prefix, message, dialect), message);
      }
    } catch (BadInputException fault) {
      interrupt("its " + subject + " message cannot be used: " + fault.getMessage());
    }
  }

  /** Nobody is commanded while it is unclear who would obey. */
  void noteRival(double now, String trouble) {
    rival = trouble;
    rivalHeardAt = now;
  }

  private void hearState(double now, Sender from, VehicleState heard) {
    sender = from;
    state = heard;
    outage = null;
    heardAt = now;
    statesHeard++;
    manual = !heard.automatic();
    echoesActions |=
        heard.actions().stream().anyMatch(it -> it.type().equals(Action.STATE_REQUEST.type()));
  }

  private void hearConnection(double now, Sender from, JsonNode message) {
    String connection = message.path("connectionState").asText("");
    if (connection.equals("ONLINE")) {
      sender = from;
      heardAt = now;
      interrupt(null);
    } else if (sender == null || sender.prefix().equals(from.prefix())) {
      sender = from;
      interrupt("its connection is " + Quote.of(connection));
    }
  }

  private void interrupt(@Nullable String why) {
    state = null;
    outage = why;
    interruptions++;
  }

  /** Its latest state, unless the line has been cut since. */
  @Nullable VehicleState state() {
    return state;
  }

  long statesHeard() {
    return statesHeard;
  }

  /** Rises whenever messages may have been lost. */
  long interruptions() {
    return interruptions;
  }

  /** Whether it has ever listed a state request among its actions, as the standard has it. */
  boolean echoesActions() {
    return echoesActions;
  }

  /** What is wrong with the line, if anything. */
  @Nullable String trouble(Turn turn, double silence) {
    if (rival != null && !turn.hasCome(rivalHeardAt + silence)) {
      return rival;
    } else if (outage != null) {
      return outage;
    } else if (sender == null) {
      return turn.hasCome(heardAt + 3 * turn.resend)
          ? "nothing has been heard of it on " + Quote.of(filter.pattern() + "/state")
          : null;
    }
    return turn.hasCome(heardAt + silence) ? "it has stopped sending its state" : null;
  }

  /**
   * Asks a quiet vehicle for its state, so that a lost one is made up for. Before version 3 it may
   * list every request until its next order. So one that is not at work is left to send its own,
   * and is asked only shortly before it would count as silent.
   */
  void keepInTouch(Turn turn, boolean atWork, double silence) {
    double quiet = atWork ? turn.resend : silence * (state == null ? 1 / 3.0 : 0.8);
    if (turn.hasCome(heardAt + quiet)
        && keepAlive.isDue(turn, state == null ? quiet : turn.resend)) {
      send(Action.STATE_REQUEST);
    }
  }

  void clearEndedActions(Turn turn) {
    if (state != null
        && state.endedInstantActions() > MOST_ENDED_ACTIONS
        && tidying.isDue(turn, turn.resend)) {
      send(Action.CLEAR_INSTANT_ACTIONS);
    }
  }

  boolean canSend() {
    return (sender != null || presumed != null) && !manual;
  }

  /** Differs from every id of an earlier run too. */
  String newId() {
    return Long.toString(clock.millis(), Character.MAX_RADIX) + "-" + idsMade++;
  }

  /** Sends an instant action, and returns its id. */
  String send(Action action) {
    return send(action, action);
  }

  /**
   * The same for a standard action that the dialect words its own way. States name the standard.
   */
  String send(Action standard, Action worded) {
    String id = standard.id(newId());
    // A broker that was restarted may have lost the retained message that names the vehicle.
    Sender to = sender != null ? sender : presumed;
    if (to != null && !manual) {
      broker.publish(
          to.prefix() + "/instantActions",
          new Encoder(to, dialect).instantAction(worded, id, actionHeader++, clock.instant()));
    }
    return id;
  }

  void send(VehicleOrder order) {
    if (sender != null && !manual) {
      broker.publish(
          sender.prefix() + "/order",
          new Encoder(sender, dialect).order(order, orderHeader++, clock.instant()));
    }
  }
}
