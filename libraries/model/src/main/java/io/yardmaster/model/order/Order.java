package io.yardmaster.model.order;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;

import io.yardmaster.model.internal.Since;
import io.yardmaster.model.site.Vehicle;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A transport order: stops that one vehicle serves in sequence. {@link #stops} gives them, however
 * the order was written.
 *
 * <p>The short form has a pickup and a delivery, or a visit alone, or in batch plans a delivery
 * alone. Any other order lists its stops. A list decides {@code pickup}, {@code delivery} and
 * {@code visit}: they are absent, unless the list {@link #hasShortForm could be written with them}.
 *
 * @param release when it becomes known; no planner sees it sooner
 * @param load of a list, the most that it has aboard at once
 * @param vehicle the only vehicle that may serve it
 * @param after orders that must finish before it starts
 * @param latePenalty per second of tardiness
 * @param listedStops empty for an order in the short form
 * @param metadata the sender's own notes, which come back in every status
 */
public record Order(
    String id,
    double release,
    @Nullable Stop pickup,
    @Nullable Stop delivery,
    @Nullable Stop visit,
    double load,
    List<String> skills,
    double energy,
    @Nullable String vehicle,
    List<String> after,
    int priority,
    OnLate onLate,
    double revenue,
    double latePenalty,
    double rejectPenalty,
    @Since(2) List<OrderStop> listedStops,
    @Since(2) Map<String, String> metadata) {

  // The loads of a list are added up, and 0.1 + 0.2 is a little more than 0.3.
  private static final double LOAD_ROUNDING = 1e-12;

  public Order {
    skills = List.copyOf(skills);
    after = List.copyOf(after);
    listedStops = listedStops == null ? List.of() : List.copyOf(listedStops);
    metadata =
        metadata == null || metadata.isEmpty()
            ? Map.of()
            : Collections.unmodifiableMap(new TreeMap<>(metadata));
    if (!listedStops.isEmpty()) {
      OrderStop first = listedStops.get(0);
      OrderStop last = listedStops.get(listedStops.size() - 1);
      boolean carries =
          listedStops.size() == 2
              && first.kind() == StopKind.PICKUP
              && last.kind() == StopKind.DELIVERY;
      pickup = carries ? first.stop() : null;
      delivery = carries ? last.stop() : null;
      visit = listedStops.size() == 1 && first.kind() == StopKind.VISIT ? first.stop() : null;
      load = mostAboard(listedStops, 0);
    }
  }

  /** An order in the short form, with no metadata. */
  public Order(
      String id,
      double release,
      @Nullable Stop pickup,
      @Nullable Stop delivery,
      @Nullable Stop visit,
      double load,
      List<String> skills,
      double energy,
      @Nullable String vehicle,
      List<String> after,
      int priority,
      OnLate onLate,
      double revenue,
      double latePenalty,
      double rejectPenalty) {
    this(
        id,
        release,
        pickup,
        delivery,
        visit,
        load,
        skills,
        energy,
        vehicle,
        after,
        priority,
        onLate,
        revenue,
        latePenalty,
        rejectPenalty,
        List.of(),
        Map.of());
  }

  public static OrderBuilder named(String id) {
    return new OrderBuilder(id);
  }

  /** A builder that starts from this order. */
  public OrderBuilder toBuilder() {
    return named(id)
        .release(release)
        .pickup(pickup)
        .delivery(delivery)
        .visit(visit)
        .load(load)
        .stops(listedStops)
        .skills(skills)
        .energy(energy)
        .vehicle(vehicle)
        .after(after)
        .priority(priority)
        .onLate(onLate)
        .revenue(revenue)
        .latePenalty(latePenalty)
        .rejectPenalty(rejectPenalty)
        .metadata(metadata);
  }

  /** All its stops, in sequence. */
  public List<OrderStop> stops() {
    if (!listedStops.isEmpty()) {
      return listedStops;
    } else if (visit != null) {
      return List.of(OrderStop.visit(visit));
    }
    OrderStop last = OrderStop.delivery(requireNonNull(delivery), load);
    return pickup == null ? List.of(last) : List.of(OrderStop.pickup(pickup, load), last);
  }

  public int stopCount() {
    return listedStops.isEmpty() ? (pickup == null ? 1 : 2) : listedStops.size();
  }

  /** Whether it is, or could be, written with {@code pickup}, {@code delivery} or {@code visit}. */
  public boolean hasShortForm() {
    return delivery != null || visit != null;
  }

  /** Whether the other order asks for the same, if perhaps in the other form. */
  public boolean asksTheSameAs(Order other) {
    return listedStops.isEmpty() == other.listedStops.isEmpty()
        ? equals(other)
        : toBuilder().stops(stops()).build().equals(other.toBuilder().stops(other.stops()).build());
  }

  /** Names the stop with this index in {@link #stops}. */
  public StopId stopId(int index) {
    StopKind kind = stops().get(index).kind();
    return listedStops.isEmpty()
        ? new StopId(id, kind)
        : new StopId(id, kind, index, listedStops.size());
  }

  /** The index in {@link #stops} of the stop so named, or -1 if this order has none. */
  public int indexOf(StopId stop) {
    int index =
        stop.count() == 0 && stop.kind() == StopKind.DELIVERY ? stopCount() - 1 : stop.index();
    return index >= 0 && index < stopCount() && stopId(index).equals(stop) ? index : -1;
  }

  /**
   * The room that the order keeps in its vehicle once so many of its stops are served: the most
   * that it will have aboard from then on. Only the first stop raises it. So a vehicle with room
   * for all orders that it has begun can finish them in any sequence.
   */
  public double roomAfter(int served) {
    if (served == 0 || served == stopCount()) {
      return 0;
    }
    return served == 1 ? load : mostAboard(listedStops, served);
  }

  private static double mostAboard(List<OrderStop> stops, int served) {
    double aboard = 0;
    double most = 0;
    for (int index = 0; index < stops.size(); index++) {
      aboard += stops.get(index).loadChange();
      most = index + 1 < served ? 0 : Math.max(most, aboard);
    }
    return most;
  }

  /** The stop of this kind in the short form. */
  public @Nullable Stop stop(StopKind kind) {
    return switch (kind) {
      case PICKUP -> pickup;
      case DELIVERY -> delivery;
      case VISIT -> visit;
    };
  }

  public StopKind firstKind() {
    return stops().get(0).kind();
  }

  public StopKind lastKind() {
    return stops().get(stopCount() - 1).kind();
  }

  public Stop firstStop() {
    return stops().get(0).stop();
  }

  public Stop lastStop() {
    return stops().get(stopCount() - 1).stop();
  }

  /** How late the order is if its last stop starts then; 0 if it is in time. */
  public double tardinessAt(double lastStopAt) {
    return Math.max(0, lastStopAt - lastStop().latestOrNever());
  }

  /** Whether this vehicle could serve the order, wherever it stood. */
  public boolean suits(Vehicle candidate) {
    return misfitOf(candidate) == Misfit.NONE;
  }

  /** Why this vehicle could never serve the order, wherever it stood; null if it could. */
  public @Nullable String objectionTo(Vehicle candidate) {
    return switch (misfitOf(candidate)) {
      case NONE -> null;
      case VEHICLE -> "is meant for vehicle " + vehicle;
      case SKILL ->
          "needs the skill "
              + skills.stream().filter(not(candidate.skills()::contains)).findFirst().orElseThrow();
      case LOAD -> "has a load of " + load + ", above the capacity of " + candidate.capacity();
      case ENERGY -> "needs " + energy + " of energy, above the budget of " + candidate.energy();
    };
  }

  /** The rule that a vehicle breaks. It is apart from its words, since searches ask very often. */
  private enum Misfit {
    NONE,
    VEHICLE,
    SKILL,
    LOAD,
    ENERGY
  }

  private Misfit misfitOf(Vehicle candidate) {
    if (vehicle != null && !vehicle.equals(candidate.id())) {
      return Misfit.VEHICLE;
    } else if (!skills.isEmpty() && !candidate.skills().containsAll(skills)) {
      return Misfit.SKILL;
    } else if (visit == null && load > candidate.capacity() + LOAD_ROUNDING) {
      return Misfit.LOAD;
    }
    Double budget = candidate.energy();
    return budget != null && energy > budget ? Misfit.ENERGY : Misfit.NONE;
  }
}
