package io.yardmaster.model.order;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds an {@link Order}, starting from the default of every field. */
public final class OrderBuilder {
  private final String id;
  private double release;
  private @Nullable Stop pickup;
  private @Nullable Stop delivery;
  private @Nullable Stop visit;
  private double load = 1;
  private List<String> skills = List.of();
  private double energy;
  private @Nullable String vehicle;
  private List<String> after = List.of();
  private int priority;
  private OnLate onLate = OnLate.SERVE;
  private double revenue;
  private double latePenalty;
  private double rejectPenalty;
  private List<OrderStop> stops = List.of();
  private Map<String, String> metadata = Map.of();

  OrderBuilder(String id) {
    this.id = id;
  }

  public OrderBuilder release(double value) {
    release = value;
    return this;
  }

  public OrderBuilder pickup(@Nullable Stop value) {
    pickup = value;
    return this;
  }

  public OrderBuilder delivery(@Nullable Stop value) {
    delivery = value;
    return this;
  }

  public OrderBuilder visit(@Nullable Stop value) {
    visit = value;
    return this;
  }

  /** A list of stops, which takes the place of the pickup, delivery, visit and load. */
  public OrderBuilder stops(List<OrderStop> value) {
    stops = value;
    return this;
  }

  public OrderBuilder metadata(Map<String, String> value) {
    metadata = value;
    return this;
  }

  public OrderBuilder load(double value) {
    load = value;
    return this;
  }

  public OrderBuilder skills(List<String> value) {
    skills = value;
    return this;
  }

  public OrderBuilder energy(double value) {
    energy = value;
    return this;
  }

  public OrderBuilder vehicle(@Nullable String value) {
    vehicle = value;
    return this;
  }

  public OrderBuilder after(List<String> value) {
    after = value;
    return this;
  }

  public OrderBuilder priority(int value) {
    priority = value;
    return this;
  }

  public OrderBuilder onLate(OnLate value) {
    onLate = value;
    return this;
  }

  public OrderBuilder revenue(double value) {
    revenue = value;
    return this;
  }

  public OrderBuilder latePenalty(double value) {
    latePenalty = value;
    return this;
  }

  public OrderBuilder rejectPenalty(double value) {
    rejectPenalty = value;
    return this;
  }

  public Order build() {
    return new Order(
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
        stops,
        metadata);
  }
}
