package io.yardmaster.gateway;

import io.yardmaster.model.order.StopId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the id of one of our orders says. A vehicle echoes the id, so its state alone tells which
 * steps it is on, and the gateway need store nothing.
 *
 * <p>An order is either a run of moves or one stop. In a run, the node with sequence id 2k is where
 * the vehicle stands once step {@code firstStep + k - 1} is finished.
 *
 * @param kind tells a run from a stop, and one order's stop from another's
 */
record OrderName(long firstStep, String kind) {
  private static final String RUN = "m";
  private static final Pattern ID = Pattern.compile("ym\\.(\\d{1,15})\\.(\\w+)\\..+");

  static OrderName ofRun(long firstStep) {
    return new OrderName(firstStep, RUN);
  }

  static OrderName ofStop(long step, StopId stop) {
    String hash = Integer.toHexString(stop.order().hashCode());
    return new OrderName(step, stop.kind().label() + "_" + hash);
  }

  /** Null if the order is not one of ours. */
  static @Nullable OrderName parse(String orderId) {
    Matcher parts = ID.matcher(orderId);
    return parts.matches() ? new OrderName(Long.parseLong(parts.group(1)), parts.group(2)) : null;
  }

  /** Each attempt has an id of its own, since a cancelled order cannot go on. */
  String id(String attempt) {
    return "ym." + firstStep + "." + kind + "." + attempt;
  }

  boolean isRun() {
    return kind.equals(RUN);
  }

  /** How many steps are finished on reaching the node with this sequence id. */
  long stepsAt(long sequence) {
    return firstStep + sequence / 2;
  }
}
