package io.yardmaster.orders.book;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.SiteClock;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A site's clock and running totals. Its fields are its stored format. */
@JsonAutoDetect(
    fieldVisibility = Visibility.ANY,
    getterVisibility = Visibility.NONE,
    isGetterVisibility = Visibility.NONE)
public final class SiteRun {
  SiteClock clock;

  /** The latest time that was logged or given to an order or incident. */
  double latestTime;

  /** The last entry of the site's log that has been projected. */
  long logSequence;

  /** The serial of the last command to the path service. */
  long lastSerial;

  /** The version of the stored {@link Fleet}. */
  long fleetVersion;

  /** The orders that have not ended, as the {@link Quota} counts them. */
  long openWeight;

  /** Likewise, the incidents that the path service has neither applied nor refused. */
  long incidentWeight;

  /** The number in the last id that was given to an incident. */
  long lastIncident;

  /** The latest incidents that were raised as JSON, by id and oldest first. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  final Map<String, Raised> raised = new LinkedHashMap<>();

  long ordersTaken;
  final Map<OrderState, Long> counts = new EnumMap<>(OrderState.class);
  final Set<String> brokenVehicles = new TreeSet<>();
  double makespan;
  double totalServiceTime;
  double maxServiceTime;
  double tardiness;
  long rounds;
  long refusedProposals;

  @JsonCreator
  public SiteRun(@JsonProperty("clock") SiteClock clock) {
    this.clock = clock;
  }

  public SiteClock clock() {
    return clock;
  }

  /** The clock's reading, held back from running behind what has been recorded. */
  public double timeAt(long epochMillis) {
    return Math.max(latestTime, clock.readingAt(epochMillis));
  }

  public long fleetVersion() {
    return fleetVersion;
  }

  /** The number of the latest order. */
  public long ordersTaken() {
    return ordersTaken;
  }

  public long count(OrderState state) {
    return counts.getOrDefault(state, 0L);
  }

  void reach(double time) {
    latestTime = Math.max(latestTime, time);
  }

  /** Following real time, ids are still new after the database was restored from a backup. */
  String nextIncidentId(Instant moment) {
    lastIncident = Math.max(lastIncident + 1, moment.toEpochMilli());
    return "incident-" + Long.toString(lastIncident, Character.MAX_RADIX);
  }
}
