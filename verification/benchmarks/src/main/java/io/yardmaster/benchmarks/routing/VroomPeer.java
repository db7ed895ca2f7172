package io.yardmaster.benchmarks.routing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.FileFaults;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Vehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** VROOM's own binary, at its deepest level of exploration. It takes the time that this needs. */
final class VroomPeer implements Peer {
  private final Path binary;

  VroomPeer(Path binary) {
    if (!Files.isExecutable(binary) || Files.isDirectory(binary)) {
      throw new BadInputException("not a program that can be run").at(binary.toString());
    }
    this.binary = binary.toAbsolutePath();
  }

  @Override
  public String name() {
    return "VROOM";
  }

  @Override
  public Result solve(Problem problem, double cpuSeconds) {
    WholeNumbers numbers = new WholeNumbers(problem);
    try {
      Path input = Files.createTempFile("vroom-problem", ".json");
      Path output = Files.createTempFile("vroom-solution", ".json");
      try {
        Files.writeString(input, request(problem, numbers).toString());
        double spent = run(input, output);
        return new Result(sequences(Json.parse(Files.readString(output)), problem, numbers), spent);
      } finally {
        Files.delete(input);
        Files.delete(output);
      }
    } catch (IOException fault) {
      throw FileFaults.explain(binary, fault);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while VROOM ran", interrupt);
    }
  }

  /** Returns the processor time as last seen; an ended process no longer tells it. */
  private double run(Path input, Path output) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                binary.toString(),
                "-i",
                input.toString(),
                "-o",
                output.toString(),
                "-x",
                "5",
                "-t",
                "1")
            .inheritIO()
            .start();
    try {
      Duration spent = Duration.ZERO;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        spent = process.info().totalCpuDuration().orElse(spent);
      }
      if (process.exitValue() != 0) {
        throw new BadInputException("it ended with status " + process.exitValue())
            .at(binary.toString());
      }
      return spent.toMillis() / 1000.0;
    } finally {
      process.destroy();
    }
  }

  static ObjectNode request(Problem problem, WholeNumbers numbers) {
    ObjectNode request = Json.object();
    ArrayNode vehicles = request.putArray("vehicles");
    for (Vehicle vehicle : problem.site().vehicles()) {
      int depot = numbers.number(vehicle.start());
      ObjectNode json =
          Json.object()
              .put("id", vehicles.size())
              .put("start_index", depot)
              .put("end_index", depot);
      json.putArray("capacity").add((long) vehicle.capacity());
      Double returnBy = problem.shiftOf(vehicle).returnBy();
      if (returnBy != null) {
        json.putArray("time_window").add(0).add(WholeNumbers.scaled(returnBy));
      }
      json.putObject("costs").put("fixed", WholeNumbers.scaled(Peer.vehiclePrice(problem)));
      vehicles.add(json);
    }
    for (Order order : problem.orders()) {
      ObjectNode last = task(order.lastStop(), numbers);
      if (order.pickup() == null) {
        last.putArray("delivery").add((long) order.load());
        request.withArrayProperty("jobs").add(last);
      } else {
        ObjectNode shipment = request.withArrayProperty("shipments").addObject();
        shipment.putArray("amount").add((long) order.load());
        shipment.set("pickup", task(order.firstStop(), numbers));
        shipment.set("delivery", last);
      }
    }
    ArrayNode rows = request.putObject("matrices").putObject("car").putArray("durations");
    for (long[] row : numbers.ways) {
      Arrays.stream(row).forEach(rows.addArray()::add);
    }
    return request;
  }

  private static ObjectNode task(Stop stop, WholeNumbers numbers) {
    int node = numbers.number(stop.node());
    ObjectNode task =
        Json.object()
            .put("id", node)
            .put("location_index", node)
            .put("service", WholeNumbers.scaled(stop.duration()));
    if (stop.latest() != null) {
      task.putArray("time_windows")
          .addArray()
          .add(WholeNumbers.scaled(stop.earliest()))
          .add(WholeNumbers.scaled(stop.latestOrNever()));
    }
    return task;
  }

  static Map<String, List<StopId>> sequences(
      JsonNode answer, Problem problem, WholeNumbers numbers) {
    Map<String, List<StopId>> sequences = new HashMap<>();
    for (JsonNode route : answer.path("routes")) {
      sequences.put(
          problem.site().vehicles().get(route.path("vehicle").asInt()).id(),
          route
              .path("steps")
              .valueStream()
              .filter(step -> step.has("id"))
              .map(step -> requireNonNull(numbers.stopAt[step.path("id").asInt()]))
              .toList());
    }
    return sequences;
  }
}
