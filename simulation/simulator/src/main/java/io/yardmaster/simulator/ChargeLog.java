package io.yardmaster.simulator;

import io.yardmaster.model.message.Charge;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Samples each battery as a simulation goes, whenever it has changed by a hundredth. */
final class ChargeLog {
  private static final double STEP = 0.01;

  private final List<Charge> samples = new ArrayList<>();
  private final Map<String, Double> sampled = new HashMap<>();
  private @Nullable Double lowest;

  void read(SiteState site, double now) {
    site.batteries()
        .vehicles()
        .forEach(
            vehicle ->
                note(site.graph().vehicleId(vehicle), site.batteries().level(vehicle, now), now));
  }

  private void note(String vehicle, double level, double now) {
    lowest = lowest == null ? level : Math.min(lowest, level);
    if (Math.abs(level - sampled.getOrDefault(vehicle, -1.0)) >= STEP) {
      sampled.put(vehicle, level);
      samples.add(new Charge(vehicle, level, now));
    }
  }

  List<Charge> samples() {
    return List.copyOf(samples);
  }

  /** Null if no vehicle has a battery. */
  @Nullable Double lowest() {
    return lowest;
  }
}
