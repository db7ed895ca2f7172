package io.yardmaster.fleet;

import io.quarkus.arc.lookup.LookupIfProperty;
import io.smallrye.common.annotation.Identifier;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.EngineSpec;
import io.yardmaster.model.validation.Range;
import io.yardmaster.simulator.SimulatedFleet;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;

/** Puts a simulated fleet on Kafka for every site. */
@Singleton
final class FleetHosting {
  @Produces
  @Singleton
  @LookupIfProperty(name = "yardmaster.vehicles", stringValue = "simulated", lookupIfMissing = true)
  EngineHost<SimulatedFleet> host(
      FleetConfig config, @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    double delays =
        new Range(0, 1).check("yardmaster.fleet.delay-probability", config.delayProbability());
    return new EngineHost<>(
        EngineSpec.of("simulated-fleet", speed -> new SimulatedFleet(delays, config.seed()))
            .fenced(),
        kafka);
  }
}
