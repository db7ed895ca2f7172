package io.yardmaster.model.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.SiteValidator;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetPlacementTest {
  private static final Site DEPOT = Layouts.read(Layouts.example("depot.lif.json")).site();

  @Test
  void parkingPlacesComeFirstAndStationsLast() {
    List<String> starts = starts(FleetPlacement.resize(DEPOT, 12));

    assertThat(starts.subList(0, 3)).containsExactlyInAnyOrder("bay1", "bay2", "bay3");
    assertThat(starts.subList(9, 12)).containsExactlyInAnyOrder("dock", "rack", "packing");
    assertThatThrownBy(() -> FleetPlacement.resize(DEPOT, 13))
        .hasMessageContaining("no room for vehicle \"v13\"");
  }

  @Test
  void aMapWithNoParkingGetsPlacesThatKeepTheGuarantee() {
    Site rooms = Layouts.read(Layouts.example("rooms.movingai.map")).site();
    for (int count = 1; count <= 10; count++) {
      assertThat(
              ParkingPlan.of(new SiteGraph(FleetPlacement.resize(rooms, count)))
                  .guaranteesProgress())
          .isTrue();
    }
  }

  @Test
  void vehiclesKeepApartAndOutOfEachOthersGroups() {
    Site grouped =
        DEPOT.withGroups(List.of(new Group("bays", List.of("bay1", "bay2", "bay3"), List.of())));

    assertThat(starts(FleetPlacement.resize(grouped, 3)))
        .filteredOn(id -> id.startsWith("bay"))
        .hasSize(1);
    Site wide = FleetPlacement.resize(DEPOT, 2, vehicle -> vehicle.withSize(9));
    assertThat(
            Layouts.node(wide, starts(wide).get(0))
                .straightLineTo(Layouts.node(wide, starts(wide).get(1))))
        .isGreaterThanOrEqualTo(9);
  }

  @Test
  void resizingKeepsTheFirstVehiclesAndCopiesTheirKinds() {
    Site demo = Warehouse.DEMO.site();
    Site fast =
        demo.withVehicles(List.of(demo.vehicles().get(0).withSpeed(2), demo.vehicles().get(1)));

    assertThat(FleetPlacement.resize(demo, 2).vehicles()).isEqualTo(demo.vehicles().subList(0, 2));
    List<Vehicle> four = FleetPlacement.resize(fast, 4).vehicles();
    assertThat(four).extracting(Vehicle::id).containsExactly("0", "1", "2", "3");
    assertThat(four).extracting(Vehicle::speed).containsExactly(2.0, 1.0, 2.0, 1.0);
  }

  private static List<String> starts(Site site) {
    SiteValidator.validate(site);
    return site.vehicles().stream().map(Vehicle::start).toList();
  }
}
