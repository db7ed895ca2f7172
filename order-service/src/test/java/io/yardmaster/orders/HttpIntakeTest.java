package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.order;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.SiteClock;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class HttpIntakeTest extends ServiceFixture {
  @Inject Bootstrap bootstrap;

  @Test
  void aSiteShowsItsClockAndCannotBeReplaced() {
    JsonNode shown = site.get("");
    assertThat(shown.get("nodes")).hasSize(7);
    assertThat(shown.at("/clock/speed").asDouble()).isEqualTo(1);

    assertThat(site.send("PUT", "", Yard.SITE).status()).isEqualTo(200);
    assertThat(site.send("PUT", "", shown.toString()).status()).isEqualTo(200);
    assertThat(site.get("/v1/sites").get("sites")).map(JsonNode::asText).contains(site.id);
    site.send("PUT", "", Yard.SITE.replace("island", "isle")).isProblem(409, "another layout");
    site.send("PUT", "", Yard.SITE.replace("lanes", "lane")).isProblem(400, "\"lanes\"?");
    assertThat(broker.nextCommands(site.id, 1))
        .singleElement()
        .isInstanceOf(Message.OpenSite.class);
  }

  @Test
  void everySampleLayoutIsTakenAsItIsAndItsAnswerCanBePutAgain() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples/layouts"))) {
      for (Path file : files.filter(each -> !each.toString().endsWith(".md")).toList()) {
        var expected = SiteFile.layout(InputText.read(file));
        SiteClient other = new SiteClient(base);

        var answer = other.send("PUT", "", BodyPublishers.ofFile(file));

        assertThat(answer.status()).as(answer.response().body()).isEqualTo(201);
        assertThat(answer.json().get("nodes")).hasSameSizeAs(expected.site().nodes());
        assertThat(answer.json().at("/source/format").asText()).isEqualTo(expected.format());
        assertThat(answer.json().at("/source/ignored")).hasSameSizeAs(expected.ignored());
        assertThat(other.send("PUT", "", answer.response().body()).status()).isEqualTo(200);
      }
    }
  }

  @Test
  void anOrderSentManyTimesAtOnceIsTakenOnce() {
    List<JsonNode> answers =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> site.accepted("POST", "/orders", order("o1")),
                        task -> new Thread(task).start()))
            .limit(8)
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();

    assertThat(answers).filteredOn(answer -> !answer.get("repeated").asBoolean()).hasSize(1);
    assertThat(site.get("/orders/o1").get("history")).hasSize(1);
    site.send("POST", "/orders", order("o1", "\"priority\": 1")).isProblem(409, "different order");
  }

  @Test
  void anArrayIsTakenWholeOrNotAtAll() {
    site.send("POST", "/orders", array(Stream.of(order("good"), order("heavy", "\"load\": 9"))))
        .isProblem(422, "above the capacity");
    site.send("POST", "/orders", array(Stream.of(order("good"), order("typo", "\"prority\": 1"))))
        .isProblem(400, "entry 2 of the array: order \"typo\": unknown field \"prority\"");
    site.send("POST", "/orders", order("cut").replace("rack", "island"))
        .isProblem(422, "unreachable");

    site.send("GET", "/orders/good", "").isProblem(404, "no order \"good\"");
    assertThat(site.get("/summary").get("orders")).hasSize(7).allMatch(count -> count.asInt() == 0);
  }

  @Test
  void aStatementThatFailsAmidOthersLeavesNothingOfItsChange() throws SQLException {
    String orders = array(IntStream.range(0, 1000).mapToObj(number -> order("part-" + number)));
    try (Connection database = connect("quarkus.datasource.jdbc.url");
        Statement statement = database.createStatement()) {
      statement.execute(
          "alter table site_order add constraint fault check (order_key not like '%part-500')");
      try {
        site.send("POST", "/orders", orders).isProblem(503, "database");
      } finally {
        statement.execute("alter table site_order drop constraint fault");
      }
    }

    assertThat(site.ids("")).isEmpty();
    assertThat(sql("select count(*) from site_journal where site = ?")).isZero();
    assertThat(site.accepted("POST", "/orders", orders).findValuesAsText("repeated"))
        .containsOnly("false");
    assertThat(site.get("/summary").at("/orders/accepted").asInt()).isEqualTo(1000);
  }

  @Test
  void pagesListEveryOrderOnceByArrival() {
    List<String> ids = IntStream.range(0, 250).mapToObj(number -> "o" + number).toList();
    assertThat(site.accepted("POST", "/orders", array(ids.stream().map(Yard::order)))).hasSize(250);

    List<String> listed = new ArrayList<>();
    String cursor = "";
    while (cursor != null) {
      JsonNode page = site.get("/orders?state=accepted&cursor=" + cursor);
      page.get("orders").forEach(order -> listed.add(order.get("id").asText()));
      cursor = page.get("next").textValue();
    }
    assertThat(listed).isEqualTo(ids);
    assertThat(site.get("/orders?limit=7").get("orders")).hasSize(7);
    assertThat(site.get("/orders?state=pickedUp").get("orders")).isEmpty();
    site.send("GET", "/orders?state=pickedup", "").isProblem(400, "\"pickedUp\"?");
    site.send("GET", "/orders?stat=failed", "").isProblem(400, "\"state\"?");
    site.send("GET", "/orders?limit=0", "").isProblem(400, "from 1 to 1000");
  }

  @Test
  void ordersAreSearchedAndListedNewestFirst() {
    site.accepted(
        "POST", "/orders", array(Stream.of("Äb_1", "x%", "äB_2", "ab33").map(Yard::order)));
    site.accepted("POST", "/orders", order("off").replace("rack", "far"));

    assertThat(site.ids("?sort=newest&limit=2")).containsExactly("off", "ab33");
    String next = site.get("/orders?sort=newest&limit=2").get("next").asText();
    assertThat(site.ids("?sort=newest&cursor=" + next)).containsExactly("äB_2", "x%", "Äb_1");
    assertThat(site.ids("?q=%C3%A4b_&state=accepted,failed")).containsExactly("Äb_1", "äB_2");
    assertThat(site.ids("?q=%25")).containsExactly("x%");
    assertThat(site.ids("?q=FAR")).containsExactly("off");
    site.send("GET", "/orders?q=%00a", "").isProblem(400, "control character");
    site.send("GET", "/orders?sort=latest", "").isProblem(400, "unknown sort");
  }

  @Test
  void aSearchGoesOnBeyondWhatOneCallLooksAt() {
    site.accepted("POST", "/orders", order("hit1"));
    sql(
        "update site_run set document = replace(document, 'Taken\":1', 'Taken\":200000') where site = ?");
    site.accepted("POST", "/orders", order("hit2"));

    for (String sort : List.of("oldest", "newest")) {
      String query = "?q=hit&sort=" + sort;
      JsonNode first = site.get("/orders" + query);
      JsonNode second = site.get("/orders" + query + "&cursor=" + first.get("next").asText());

      assertThat(Stream.of(first, second).map(page -> page.at("/orders/0/id").asText()))
          .containsExactlyElementsOf(
              sort.equals("oldest") ? List.of("hit1", "hit2") : List.of("hit2", "hit1"));
      assertThat(second.get("next").isNull()).isTrue();
    }
  }

  @Test
  void aCycleThroughStoredOrdersIsRefused() {
    site.accepted("POST", "/orders", order("a", "\"after\": [\"b\"]"));
    site.accepted("POST", "/orders", order("b", "\"after\": [\"c\"]"));

    site.send("POST", "/orders", order("c", "\"after\": [\"a\"]"))
        .isProblem(422, "c after a after b after c");
    assertThat(site.get("/orders/a").at("/waiting/afterOrder").asText()).isEqualTo("b");
  }

  @Test
  void aChangeCannotCloseALongChain() {
    Stream<String> chain =
        IntStream.rangeClosed(1, 3000)
            .mapToObj(link -> order("o" + link, "\"after\": [\"o" + (link - 1) + "\"]"));
    site.accepted("POST", "/orders", array(chain));

    site.send("PATCH", "/orders/o1", "{\"after\": [\"o3000\"]}")
        .isProblem(422, "o1 after o3000 after 2998 more after o1");
  }

  @Test
  void anIdIsOnlyText() {
    String id = "a/b c';--%<é>{x}";
    var answer = site.send("POST", "/orders", order(id));
    String location = answer.response().headers().firstValue("Location").orElseThrow();

    assertThat(site.get(location.substring(location.indexOf("/orders/"))).get("id").asText())
        .isEqualTo(id);
    site.send("GET", "/orders/%00", "").isProblem(404, "no order");
  }

  @Test
  void theLongestIdsInTheWidestLettersFitTheIndexes() {
    // Random, so that PostgreSQL cannot compress them.
    Random random = new Random(1);
    List<String> ids =
        Stream.generate(() -> new String(random.ints(200, 0x4e00, 0x9fff).toArray(), 0, 200))
            .limit(5)
            .toList();
    UnaryOperator<String> renamed =
        json ->
            json.replace("dock", ids.get(0)).replace("rack", ids.get(1)).replace("v1", ids.get(2));
    SiteClient wide = new SiteClient(base, ids.get(3));
    assertThat(wide.send("PUT", "", renamed.apply(Yard.SITE)).status()).isEqualTo(201);
    wide.accepted("POST", "/orders", renamed.apply(order(ids.get(4))));

    broker.publish(
        wide.id,
        List.of(
            new Message.Forecasts(1e6, List.of(new Forecast(ids.get(4), ids.get(2), 5.0, null)))));

    wide.awaitState(ids.get(4), "assigned");
    assertThat(wide.ids("?q=" + ids.get(4))).containsExactly(ids.get(4));
  }

  @Test
  void everyErrorIsAProblemDocument() {
    SiteClient unknown = new SiteClient(base);
    for (String path :
        List.of(
            "",
            "/summary",
            "/figures",
            "/orders",
            "/orders.csv",
            "/vehicles",
            "/trace",
            "/events")) {
      unknown.send("GET", path, "").isProblem(404, "no site");
    }
    unknown.send("POST", "/orders", order("o1")).isProblem(404, "no site");
    site.send("GET", "/nothing", "").isProblem(404, "nothing at");
    site.send("POST", "/summary", "").isProblem(405, "method");
    site.send("POST", "/orders", "").isProblem(400, "empty");
    site.send("POST", "/orders", "{\"id\": ").isProblem(400, "not valid JSON");
    site.send("POST", "/incidents", "{\"type\": \"repair\", \"vehicle\": \"v9\"}")
        .isProblem(422, "unknown vehicle \"v9\"");
    site.send("DELETE", "/orders/none", "").isProblem(404, "no order");
  }

  @Test
  void limitsAreStated() {
    site.send("POST", "/orders", array(Stream.generate(() -> "{}").limit(5001)))
        .isProblem(413, "the limit is 5000");
    site.send("POST", "/orders", "[".repeat(33)).isProblem(400, "nesting depth");
    byte[] large = new byte[(16 << 20) + 1];
    site.send("POST", "/orders", BodyPublishers.ofByteArray(large)).isProblem(413, "16 MiB");
    site.send(
            "POST", "/orders", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
        .isProblem(413, "16 MiB");
  }

  @Test
  void describesItselfAndIsReady() {
    JsonNode api = site.get("/q/openapi?format=json");
    assertThat(api.get("paths").size()).isEqualTo(16);
    assertThat(api.findValuesAsText("$ref"))
        .allMatch(reference -> !api.at(reference.substring(1)).isMissingNode());
    assertThat(site.text("/q/health/live")).contains("Order service's threads");
    assertThat(api.at("/components/schemas/OrderState/enum").toString()).contains("\"pickedUp\"");
    eventually(
        () -> assertThat(site.get("/q/health/ready").get("status").asText()).isEqualTo("UP"));
  }

  @Test
  void anApplicationCanResumeItsSiteAndRepeatItsOrders() {
    Order order = Order.named("demo").visit(Stop.at("dock")).build();
    bootstrap.submit(site.id, List.of(order));
    SiteClock resumed = bootstrap.openSite(Yard.site(site.id), 5000);
    bootstrap.submit(site.id, List.of(Order.named("demo").visit(Stop.at("rack")).build()));

    assertThat(resumed.seconds()).isEqualTo(5000);
    List<Message> commands = broker.nextCommands(site.id, 3);
    assertThat(((Message.SubmitOrders) commands.get(1)).orders()).containsExactly(order);
    assertThat(commands).hasSize(3).endsWith(new Message.OpenSite(Yard.site(site.id), resumed));
    assertThat(site.get("/orders/demo").at("/order/visit/node").asText()).isEqualTo("dock");
  }
}
