package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.simulator.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/**
 * Times the {@code mapd} program of Keisuke Okumura's pibt2, with its distance table, whose making
 * is not counted. It draws its own orders, so it gets the same map, fleet, stations, count and
 * rate.
 */
final class Pibt2Peer {
  private Pibt2Peer() {}

  /**
   * The program must look for maps by the path given, which it does when built with no map folder.
   */
  static double millisPerTick(Path binary, Scenario scenario, int rate)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("pibt2");
    try {
      write(folder, scenario, rate);
      Process process =
          new ProcessBuilder(
                  binary.toAbsolutePath().toString(),
                  "-i",
                  "instance",
                  "-o",
                  "result",
                  "-s",
                  "PIBT",
                  "-d",
                  "-L")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (process.waitFor() != 0 || !Files.exists(folder.resolve("result"))) {
        throw new BadInputException(binary + ": it gave no result; is it pibt2's mapd?");
      }
      Properties result = new Properties();
      try (var reader = Files.newBufferedReader(folder.resolve("result"))) {
        result.load(reader);
      }
      return Double.parseDouble(result.getProperty("comp_time", "NaN"))
          / Double.parseDouble(result.getProperty("makespan", "NaN"));
    } finally {
      for (String name : List.of("site.map", "site.map.pd", "instance", "result", "")) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }

  private static void write(Path folder, Scenario scenario, int rate) throws IOException {
    Site site = scenario.site();
    int width = 1 + (int) site.nodes().stream().mapToDouble(Node::x).max().orElseThrow();
    int height = 1 + (int) site.nodes().stream().mapToDouble(Node::y).max().orElseThrow();
    StringBuilder cells = new StringBuilder(("@".repeat(width) + "\n").repeat(height));
    for (Node node : site.nodes()) {
      cells.setCharAt(
          (int) (node.y() * (width + 1) + node.x()), node.has(Role.STATION) ? 's' : '.');
    }
    Files.writeString(folder.resolve("site.map.pd"), cells);
    Files.writeString(
        folder.resolve("site.map"),
        "height " + height + "\nwidth " + width + "\nmap\n" + cells.toString().replace('s', '.'));
    List<String> instance =
        new ArrayList<>(
            List.of(
                "map_file=site.map",
                "agents=" + site.vehicles().size(),
                "max_timestep=100000",
                "max_comp_time=600000",
                "task_frequency=" + rate,
                "task_num=" + scenario.orders().size()));
    site.vehicles().forEach(vehicle -> instance.add(vehicle.start()));
    Files.write(folder.resolve("instance"), instance);
  }
}
