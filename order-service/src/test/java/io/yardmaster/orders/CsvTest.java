package io.yardmaster.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class CsvTest extends ServiceFixture {
  private SiteClient.Answer post(byte[] body, String type) {
    return site.send("POST", "/orders", BodyPublishers.ofByteArray(body), "Content-Type", type);
  }

  @ParameterizedTest
  @CsvSource({
    // The id, how it is encoded, whether a byte-order mark comes first, and what the header says.
    "Größe, UTF-8, false, text/csv",
    "Größe, UTF-8, true, text/csv; charset=ISO-8859-1",
    "Größe, UTF-16LE, true, application/vnd.ms-excel",
    "Größe, UTF-16LE, false, text/csv;charset=utf-16",
    "Größe, UTF-16BE, false, text/csv; CHARSET=\"UTF-16BE\"",
    "Größe, windows-1252, false, application/x-www-form-urlencoded",
    "Ã©, windows-1252, false, text/csv; charset=windows-1252",
    "Заказ, windows-1251, false, text/csv; charset=windows-1251",
    "注文, Shift_JIS, false, text/csv; header=present; charset=Shift_JIS"
  })
  void aTableIsReadAsItWasSaved(String id, Charset charset, boolean marked, String type) {
    String table = "Today\r\nID;Pickup;Delivery;Load\r\n" + id + ";dock;rack;0,5\r\n\r\n";

    var answer = post(((marked ? "\ufeff" : "") + table).getBytes(charset), type);

    assertThat(answer.status()).as(answer.response().body()).isEqualTo(202);
    assertThat(answer.json().at("/0/id").asText()).isEqualTo(id);
    assertThat(site.get("/orders").at("/orders/0/order/load").asDouble()).isEqualTo(0.5);
  }

  @Test
  void aFaultNamesItsLineAndNothingIsTaken() {
    String start = "id,pickup,delivery,load\ngood,dock,rack,1\n\n";

    site.send("POST", "/orders", start + "bad,dock,moon,1").isProblem(422, "line 4: order \"bad\"");
    site.send("POST", "/orders", start + "bad,dock,rack,much")
        .isProblem(400, "line 4: order \"bad\"");
    site.send("POST", "/orders", start + "x,dock,rack,1\n".repeat(5000)).isProblem(413, "5000");
    site.send("POST", "/orders", "hello").isProblem(400, "CSV header");
    post(start.getBytes(UTF_8), "text/csv; charset=klingon").isProblem(415, "\"klingon\"");
    post((start + "ä").getBytes(StandardCharsets.ISO_8859_1), "text/csv; charset=utf-8")
        .isProblem(400, "not valid UTF-8");
    assertThat(site.ids("")).isEmpty();
  }

  @Test
  void jsonLinesAreTakenToo() {
    assertThat(site.accepted("POST", "/orders", Yard.order("a") + "\n" + Yard.order("b")))
        .hasSize(2);
  }

  @Test
  void theExportHasEveryOrderAndRunsNoFormula() {
    site.accepted(
        "POST", "/orders", array(IntStream.range(0, 1100).mapToObj(n -> Yard.order("o" + n))));
    site.accepted("POST", "/orders", Yard.order("=1+1", "\"release\": 0", "\"priority\": -2"));

    List<String> rows = site.text("/orders.csv?sort=newest").lines().toList();

    assertThat(rows).hasSize(1102);
    assertThat(rows.get(0)).startsWith("\ufeffid,state,vehicle,release,");
    assertThat(rows.get(1))
        .isEqualTo("'=1+1,accepted,,0,dock,rack,,1,-2,,,,,,,,it waits to be given a vehicle,,,");
    assertThat(
            site.send("GET", "/orders?q=%2B", BodyPublishers.noBody(), "Accept", "text/csv")
                .response()
                .body()
                .lines())
        .containsExactlyElementsOf(rows.subList(0, 2));
  }
}
