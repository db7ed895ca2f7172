package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  private static final Path PLANT = Run.example("plant/site.json");
  private static final Path ORDERS = Run.example("plant/orders.jsonl");

  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private static Run simulate(Path site, Path orders, Object... options) {
    return Run.of(
        Stream.concat(Stream.of("simulate", "--site", site, "--orders", orders), Stream.of(options))
            .toArray());
  }

  @Test
  void reportsAHandWorkedRun() throws IOException {
    // One step to the pickup, 2 s there, two steps to the delivery at 5, which is 1 s late.
    Path site = file("line.map", "1,4\n2\n1\n0\nre.e\n");
    Path orders =
        file("o.csv", "id;pickup;delivery;pickup.duration;delivery.latest\no;1,0;3,0;2;4\n");
    Path trace = folder.resolve("trace.jsonl");

    JsonNode json =
        Json.parse(simulate(site, orders, "--json", "--trace", trace).assertDone().out());

    assertThat(
            Stream.of("orders", "delivered", "makespan", "meanServiceTime", "tardiness")
                .map(name -> json.get(name).asDouble()))
        .containsExactly(1.0, 1.0, 5.0, 5.0, 1.0);
    assertThat(json.get("planningMillisPerTick").fieldNames()).toIterable().contains("mean", "p99");
    assertThat(trace)
        .content()
        .contains("{\"order\":\"o\",\"vehicle\":\"0\",\"pickupAt\":1,\"deliveryAt\":5}");
    Run readable = simulate(site, orders).assertDone();
    assertThat(readable.out()).contains("1 of 1 orders", "mean 5.00 s, p95 5.0 s, longest 5.0 s");
  }

  @Test
  void ordersMayBeForAVehicleThatAnEventAdds() throws IOException {
    Path site =
        file(
            "empty.json",
            """
            {"id": "s", "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 0}],
             "lanes": [{"from": "a", "to": "b"}], "vehicles": []}
            """);
    Path orders = file("o.csv", "id,pickup,delivery,vehicle\no,a,b,new\n");
    Path events =
        file(
            "e.jsonl",
            """
            {"at": 5, "type": "addVehicle", "vehicle": {"id": "new", "start": "a"}}
            """);

    assertThat(simulate(site, orders, "--events", events).assertDone().out())
        .contains("1 of 1 orders");
  }

  @Test
  void theExamplesRunAndAWithdrawalIsNoFailure() {
    Path events = Run.example("plant/events.jsonl");
    Path fromLines = folder.resolve("lines.jsonl");
    Path fromTable = folder.resolve("table.jsonl");

    Run run = simulate(PLANT, ORDERS, "--events", events, "--trace", fromLines).assertDone();
    simulate(PLANT, Run.example("plant/orders.csv"), "--events", events, "--trace", fromTable)
        .assertDone();

    assertThat(run.out()).contains("6 of 7 orders", "order \"empties\" (withdrawn)");
    assertThat(fromTable).hasSameBinaryContentAs(fromLines);
    assertThat(
            simulate(Run.example("grid/warehouse.map"), Run.example("grid/warehouse.task"))
                .assertDone()
                .out())
        .contains("8 of 8 orders");
  }

  @Test
  void namesWhatIsStuckAndExitsWithOne() throws IOException {
    // Two vehicles in a corridor cannot pass, so neither can serve both of its ends.
    Run run =
        simulate(file("corridor.map", "1,4\n2\n2\n0\nerre\n"), file("o.task", "1\n0 0 1 0 0\n"));

    assertThat(run.status()).isEqualTo(ExitStatus.UNFINISHED);
    assertThat(run.out()).contains("Not delivered:", "order \"0\"", "Stuck:", "on node");
    assertThat(run.err()).contains("1 of 1 orders were not delivered");
  }

  @Test
  void ordersAreCheckedAgainstTheGivenCapacity() {
    simulate(PLANT, ORDERS, "--capacity", 3)
        .assertRefused("orders.jsonl: line 1: order \"steel\": no vehicle can serve it");
  }

  @Test
  void refusesBadOptionsBeforeTheRun() {
    simulate(PLANT, ORDERS, "--trace", folder.resolve("absent/trace"))
        .assertRefused("no such file or folder");
    simulate(PLANT, ORDERS, "--planner", "magic").assertRefused("magic");
    simulate(PLANT, ORDERS, "--delay-probability", 1.5)
        .assertRefused("--delay-probability must be at most");
    simulate(PLANT, ORDERS, "--effort", "NaN").assertRefused("expected a number");
    simulate(PLANT, ORDERS, "--effort", "1e999").assertRefused("--effort must be a finite number");
    simulate(PLANT, ORDERS, "--seed", "x")
        .assertRefused("expected a whole number, but found \"x\"");
  }
}
