package io.yardmaster.benchmarks.token;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunsTest {
  @Test
  void aRunIsNearThePapersAndIsKept(@TempDir Path folder) throws IOException {
    Published cell = Published.all().get(0);
    assertThat(cell)
        .isEqualTo(new Published(new Instance(6, 1, 1, 10), "tp", new Result(1188.4, 322.9)));
    Path file = folder.resolve("runs");
    Result result = new Runs(file).mean(cell.instance(), cell.planner(), 1);
    assertThat(result.percentAbove(cell.result()).serviceTime()).isBetween(-12.0, 12.0);
    assertThat(new Runs(file).mean(cell.instance(), cell.planner(), 1)).isEqualTo(result);
    assertThat(Files.readAllLines(file)).hasSize(2);
  }
}
