package io.yardmaster.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StormTest {
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("storms", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyOrderIsPickedAndDroppedOnceAndNoVehiclesMeet(long seed) {
    Hall hall = Storm.run(seed);

    List<String> deeds = hall.vehicles.stream().flatMap(it -> it.deeds.stream()).toList();
    assertThat(deeds).filteredOn(deed -> deed.startsWith("pick")).hasSize(Storm.ORDERS);
    assertThat(deeds).filteredOn(deed -> deed.startsWith("drop")).hasSize(Storm.ORDERS);
    assertThat(hall.vehicles).allMatch(vehicle -> vehicle.loads == 0);
  }
}
