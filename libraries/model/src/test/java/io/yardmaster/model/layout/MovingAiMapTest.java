package io.yardmaster.model.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Spacing;
import org.junit.jupiter.api.Test;

class MovingAiMapTest {
  private static final String MAP = "type octile\r\nheight 2\r\nwidth 3\r\nmap\r\n.GT\r\nWE@\r\n";

  @Test
  void freeCellsJoinTheirFourNeighbours() {
    Layout layout = Layouts.read(MAP);

    assertThat(layout.site().spacing()).isEqualTo(Spacing.TIGHT);
    assertThat(layout.site().nodes())
        .containsExactly(
            Node.at("0,0", 0, 0), Node.at("1,0", 1, 0), Node.at("1,1", 1, 1, Role.STATION));
    assertThat(layout.site().lanes())
        .containsExactly(Lane.between("0,0", "1,0"), Lane.between("1,0", "1,1"));
    assertThat(layout.ignored())
        .containsExactly("diagonal moves", "water (W), which is taken as blocked");
  }

  @Test
  void theRowsMustMatchTheHeader() {
    Layouts.assertRefused(MAP.replace("height 2", "height 3"), "the map has 2 rows");
    Layouts.assertRefused(MAP.replace(".GT", ".G"), "line 5: the row has 2 cells");
    Layouts.assertRefused(MAP.replace(".GT", ".?T"), "line 5: column 2 holds \"?\"");
  }
}
