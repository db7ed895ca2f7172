package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reports look like is tested in a browser, in the dashboard's module. */
class ReportOptionTest {
  @TempDir Path folder;

  @Test
  void severalProblemsGetAReportEach() {
    Run.of(
            "solve",
            Run.example("batch/couriers.json"),
            Run.example("batch/greenhouse.json"),
            "--iterations",
            20,
            "--threads",
            1,
            "--report",
            folder)
        .assertDone();

    assertThat(folder.resolve("couriers.json.report.html"))
        .content()
        .contains("Plan for couriers.json");
    assertThat(folder.resolve("greenhouse.json.report.html")).content().contains("\"front\":[");
  }

  @Test
  void aReportNeverReplacesAnInput() throws IOException {
    Path shop = Files.copy(Run.example("job-shop.txt"), folder.resolve("shop.txt"));

    Run.of("schedule", shop, "--report", shop).assertRefused("it is an input too");
  }
}
