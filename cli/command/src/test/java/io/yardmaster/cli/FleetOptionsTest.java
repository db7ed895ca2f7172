package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Vehicle;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FleetOptionsTest {
  private static final Path DEPOT = Run.example("layouts/depot.lif.json");

  @Test
  void namedNodesComeFirstAndTheRestFindPlaces() {
    List<Vehicle> fleet =
        converted(
            DEPOT,
            "--vehicles",
            3,
            "--vehicles-at",
            "s,dock",
            "--vehicle-type",
            "tugger",
            "--vehicle-size",
            1.2,
            "--vehicle-speed",
            2,
            "--battery-range",
            900,
            "--battery-floor",
            0.2);

    assertThat(fleet.get(0))
        .isEqualTo(
            Vehicle.at("v1", "s")
                .withType("tugger")
                .withSize(1.2)
                .withSpeed(2)
                .withBattery(new Battery(900, 1, 0.2, 3600)));
    assertThat(fleet.get(1).start()).isEqualTo("dock");
    assertThat(fleet.get(2).start()).startsWith("bay");
  }

  @Test
  void aGridNodeIsNotSplitAtItsComma() {
    assertThat(
            converted(
                Run.example("layouts/rooms.movingai.map"),
                "--vehicles-at",
                "0,0",
                "--vehicles-at",
                "8,4"))
        .containsExactly(Vehicle.at("v1", "0,0"), Vehicle.at("v2", "8,4"));
  }

  @Test
  void vehiclesWiderThanAGridsCellsNeedClearSpacing() {
    Path rooms = Run.example("layouts/rooms.movingai.map");

    Run.of("check", rooms, "--vehicles", 2, "--vehicle-size", 1.2)
        .assertRefused("need clear spacing");
    assertThat(converted(rooms, "--vehicles", 2, "--vehicle-size", 1.2, "--spacing", "clear"))
        .hasSize(2);
  }

  @Test
  void mistakesAreNamed() {
    Run.of("check", DEPOT, "--vehicles-at", "dok").assertRefused("did you mean \"dock\"?");
    Run.of("check", DEPOT, "--vehicles", 1, "--vehicle-type", "tuger")
        .assertRefused("did you mean \"tugger\"?");
    Run.of("check", DEPOT, "--vehicles-at", "s,s").assertRefused("whose capacity is 1");
    Run.of("check", DEPOT, "--vehicles", 1, "--vehicles-at", "s,n").assertRefused("names 2 nodes");
    Run.of("check", DEPOT, "--vehicles", 1, "--charge-seconds", 9)
        .assertRefused("need --battery-range");
    Run.of("check", DEPOT, "--vehicle-size", 1).assertRefused("no vehicles");
    assertThat(
            Run.of("simulate", "--site", DEPOT, "--orders", Run.example("plant/orders.csv")).err())
        .contains("read as VDMA LIF. Ignored:", "add some, as with --vehicles 3");
  }

  private static List<Vehicle> converted(Object... arguments) {
    Run run = Run.of(Stream.concat(Stream.of("convert"), Stream.of(arguments)).toArray());
    return SiteJson.read(Json.parse(run.assertDone().out())).vehicles();
  }
}
