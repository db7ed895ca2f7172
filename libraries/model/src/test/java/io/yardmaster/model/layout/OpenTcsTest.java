package io.yardmaster.model.layout;

import static io.yardmaster.model.layout.Layouts.ends;
import static io.yardmaster.model.layout.Layouts.node;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.io.InputText;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenTcsTest {
  private static final String WORKSHOP = Layouts.example("workshop.opentcs.xml");

  @Test
  void readsAPlantInMetres() {
    Layout layout = Layouts.read(WORKSHOP);
    Site site = layout.site();

    assertThat(node(site, "P2")).isEqualTo(Node.at("P2", 6, 0, Role.STATION));
    assertThat(node(site, "Bay 1")).isEqualTo(Node.at("Bay 1", -3, 0, Role.PARKING, Role.CHARGER));
    assertThat(site.lanes())
        .hasSize(7)
        .contains(
            new Lane("P1", "P2", 6.5, 1.0, true, "south", List.of()),
            new Lane("P1", "Bay 1", 3.0, 0.5, false, "spur 1", List.of()),
            new Lane("P3", "Bay 2", 3.0, 0.5, true, "spur 2", List.of()),
            new Lane("Bay 2", "P3", 3.0, 0.25, true, "spur 2", List.of()));
    assertThat(site.groups())
        .containsExactly(
            new Group("Tür", List.of(), List.of(ends("P2", "P3"))),
            new Group("Narrows", List.of("P4"), List.of(ends("P3", "P4"), ends("P4", "P1"))));
    // The diagonals of 800 by 600, and of 1000 + 2 * 100 by 500.
    assertThat(site.vehicles())
        .containsExactly(
            Vehicle.at("Anton", "Bay 2").withSpeed(1.5).withSize(1),
            Vehicle.at("Berta", "Bay 1").withSize(1.3));
    assertThat(layout.places()).containsEntry("Lathe", List.of("P2"));
    assertThat(layout.ignored())
        .contains("locked paths: \"diagonal\"", "fields of vehicle: \"energyLevelCritical\"");
  }

  @Test
  void anInfiniteCostBarsARoutingGroup() {
    String grouped =
        WORKSHOP
            .replace(
                "<property name=\"loop",
                "<property name=\"tcs:routingGroup\" value=\"Tall\"/><property name=\"loop")
            .replace(
                "\"100\" referenceOffsetY=\"0\"/>",
                "\"100\"/><property name=\"tcs:routingGroup\" value=\"Low\"/>")
            .replace(
                "<peripheralOp",
                "<property name=\"tcs:routingCostForwardTall\" value=\"Infinity\"/><peripheralOp");
    Site site = Layouts.read(grouped).site();

    assertThat(site.vehicles()).extracting(Vehicle::type).containsExactly("Tall", "Low");
    assertThat(site.lanes())
        .filteredOn(lane -> !lane.vehicleTypes().isEmpty())
        .containsExactly(new Lane("P2", "P3", 6.0, 1.0, true, "east", List.of("Low")));
  }

  @Test
  void aVehicleWithNoRoomIsListed() {
    Layout layout =
        Layouts.read(
            "<model><point name='p' xPosition='500' yPosition='0'/><vehicle name='a'/><vehicle name='b'/></model>");

    assertThat(layout.site().nodes().get(0).x()).isEqualTo(0.5);
    assertThat(layout.site().vehicles()).containsExactly(Vehicle.at("a", "p"));
    assertThat(layout.ignored()).containsExactly("vehicles that find no room: \"b\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "ISO-8859-2", "IBM850"})
  void honoursTheDeclaredEncoding(String encoding) {
    byte[] bytes =
        ("\r\n" + WORKSHOP.replace("UTF-8", encoding)).getBytes(Charset.forName(encoding));

    assertThat(SiteFile.layout(InputText.decode("in", bytes))).isEqualTo(Layouts.read(WORKSHOP));
  }

  @Test
  void loadsNoEntityAndNamesBadXml() {
    Layouts.assertRefused(
        "<!DOCTYPE model [<!ENTITY name SYSTEM 'name.txt'>]><model name='&name;'/>", "a DOCTYPE");
    Layouts.assertRefused("\n\n<model name='&name;'/>", "line 3: not valid XML");
    Layouts.assertRefused("<a>".repeat(100), "too many levels of XML");
    Layouts.assertRefused("<html/>", "the XML's root is \"html\"");
  }
}
