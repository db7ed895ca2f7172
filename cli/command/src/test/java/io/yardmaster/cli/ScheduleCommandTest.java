package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScheduleCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int schedule(String shop, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("shop.txt"), shop);
    return Yardmaster.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.concat(Stream.of("schedule", file.toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void jobsThatMeetHeadOnSwapIfAllowed() throws IOException {
    assertThat(schedule("2 2\n0 2 1 2\n1 2 0 2", "--allow-swap")).isZero();
    assertThat(out).hasToString("{\"jobs\":[[0,2,4],[0,2,4]],\"makespan\":4}\n");
    assertThat(err.toString()).startsWith("makespan 4 (optimal)");
  }

  @Test
  void withNoTimeThereIsStillASchedule() throws IOException {
    Path result = folder.resolve("schedule.json");
    assertThat(schedule("2 2\n0 2 1 2\n1 2 0 2", "--time-limit", "0", "--out", result.toString()))
        .isZero();
    assertThat(result).hasContent("{\"jobs\":[[0,2,4],[4,6,8]],\"makespan\":8}");
  }

  @Test
  void badFileIsNamedWithItsLine() throws IOException {
    assertThat(schedule("1 2\n0 2 7 2")).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("shop.txt: line 2: no machine 7");
  }
}
