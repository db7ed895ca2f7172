package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.layout.SiteFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCsvTest {
  private static final String LINE =
      """
      {"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 4, "y": 0}],
       "lanes": [{"from": "a", "to": "b"}], "vehicles": [{"id": "v", "start": "a"}]""";

  @TempDir Path folder;

  @Test
  void simulateWritesEachOrderAsItEnded() throws IOException {
    Path table = folder.resolve("results.csv");
    Run.of(
            "simulate",
            "--site",
            file("site.json", LINE + "}"),
            "--orders",
            file(
                "orders.csv",
                "id,release,pickup,delivery,delivery.duration\n=1+1,0,a,b,2\nno,50,a,b,\n"),
            "--events",
            file(
                "events.jsonl",
                """
                {"at": 0, "type": "change", "order": "=1+1", "set": {"delivery": {"latest": 1}}}
                {"at": 20, "type": "withdraw", "order": "no"}
                """),
            "--csv",
            table)
        .assertDone();

    // It arrives at 4, which is 3 late, and unloads until 6.
    List<String> rows = Files.readAllLines(table);
    assertThat(rows).hasSize(3);
    assertThat(rows.get(1)).isEqualTo("'=1+1,delivered,v,0,a,b,,0,4,,6,6,3,,,,");
    assertThat(rows.get(2)).startsWith("no,withdrawn,,50,a,b,,,,,,,,");
  }

  @Test
  void simulateWritesAListWithTheNodesChosenAndItsMetadata() throws IOException {
    Path table = folder.resolve("results.csv");
    String station = ", \"stations\": [{\"id\": \"Far\", \"nodes\": [\"b\"]}]}";
    String orders =
        """
        id,stop1,stop1.kind,stop2,stop2.kind,stop3,stop3.kind,metadata.pallet
        round,a,pickup,Far,delivery,a,visit,=P
        """;
    Run.of(
            "simulate",
            "--site",
            file("site.json", LINE + station),
            "--orders",
            file("orders.csv", orders),
            "--csv",
            table)
        .assertDone();

    assertThat(Files.readAllLines(table).get(1))
        .isEqualTo(
            "round,delivered,v,0,a,b,,0,4,,8,8,0,,pickup a | delivery b | visit a,0 | 4 | 8,"
                + "\"{\"\"pallet\"\":\"\"=P\"\"}\"");
  }

  @Test
  void anOrderThatWasCutShortNamesItsVehicle() throws IOException {
    Path table = folder.resolve("results.csv");
    Path orders = file("orders.csv", "id,pickup,delivery\no,a,b\n");
    Run.of(
            "simulate",
            "--site",
            file("site.json", LINE + "}"),
            "--orders",
            orders,
            "--until",
            2,
            "--csv",
            table)
        .assertDone();

    assertThat(Files.readAllLines(table).get(1)).startsWith("o,pickedUp,v,0,a,b,");
  }

  @Test
  void theExampleOfListsIsTheSameAsJsonAndAsCsv() {
    Path example = Path.of("../../examples/milk-run");
    SiteGraph site = new SiteGraph(SiteFile.read(example.resolve("site.json")));

    assertThat(OrderFile.read(example.resolve("orders.csv"), site))
        .hasSize(3)
        .isEqualTo(OrderFile.read(example.resolve("orders.jsonl"), site));
  }

  @Test
  void solveWritesEachStopAndWhatIsLeftOut() throws IOException {
    String orders =
        """
        , "objective": "served", "orders": [{"id": "@o", "pickup": {"node": "a"}, "delivery": {"node": "b"}},
           {"id": "big", "load": 9, "pickup": {"node": "a"}, "delivery": {"node": "b"}}]}
        """;
    Run.of("solve", file("p.json", LINE + orders), "--iterations", 10, "--csv", folder)
        .assertDone();

    assertThat(folder.resolve("p.json.plan.csv"))
        .content()
        .startsWith(
            """
            vehicle,sequence,order,kind,node,at,assistant,reason
            v,1,'@o,pickup,a,0,,
            v,2,'@o,delivery,b,4,,
            ,,big,unassigned,,,,""");
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }
}
