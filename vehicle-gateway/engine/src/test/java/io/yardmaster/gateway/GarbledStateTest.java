package io.yardmaster.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.order.Incident;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One vehicle's nonsense must not stop the site's gateway, nor get it more than is released. */
class GarbledStateTest {
  private static final List<JsonNode> VALUES =
      Json.parse(
              """
              [null, true, false, -2, 0, 1, 2, 4, 1e300, 9223372036854775807, "", "e", "w", [], {}, [7],
               "ym.0.m.x", "ym.999999999999999.m.x", "ym.2.pickup_da2.x", "FINISHED", "FAILED"]
              """)
          .valueStream()
          .toList();

  @ParameterizedTest
  @ValueSource(strings = {"2.1.0", "3.0.0"})
  void everyBaseStaysWithinWhatIsReleased(String version) {
    int orders = 0;
    for (long seed = 0; seed < 10; seed++) {
      Hall hall = new Hall(seed, Hall.site(1), version);
      ScriptedVehicle vehicle = hall.vehicles.get(0);
      hall.order("o1", "a", "c");
      while (hall.now < 60) {
        if (hall.random.nextInt(5) == 0) {
          hall.tell(vehicle, "state", garbled(vehicle.state(), hall.random));
          hall.raise(new Incident.Repair(hall.now, vehicle.id));
        }
        hall.sent.clear();
        step(hall, vehicle);
        orders += hall.orders().size();
      }
    }
    assertThat(orders).isGreaterThan(50);
  }

  private static void step(Hall hall, ScriptedVehicle vehicle) {
    hall.tick();
    for (JsonNode order : hall.orders()) {
      // The first node is where the vehicle is or was, and gives it nothing new.
      for (JsonNode node : order.get("nodes").valueStream().skip(1).toList()) {
        if (node.get("released").asBoolean()) {
          assertThat(hall.released(vehicle)).contains(node.get("nodeId").asText());
        }
      }
    }
  }

  private static JsonNode garbled(ObjectNode state, SplittableRandom random) {
    ObjectNode copy = state.deepCopy();
    List<ObjectNode> objects = new ArrayList<>(List.of(copy, copy));
    for (JsonNode field : copy) {
      Stream.concat(Stream.of(field), field.valueStream())
          .filter(value -> value.isObject() && !value.isEmpty())
          .forEach(value -> objects.add((ObjectNode) value));
    }
    ObjectNode victim = objects.get(random.nextInt(objects.size()));
    List<String> names = victim.propertyStream().map(Map.Entry::getKey).toList();
    victim.set(names.get(random.nextInt(names.size())), VALUES.get(random.nextInt(VALUES.size())));
    return copy;
  }
}
