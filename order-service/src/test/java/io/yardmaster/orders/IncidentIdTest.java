package io.yardmaster.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.model.message.Message;
import io.yardmaster.orders.book.Interventions;
import io.yardmaster.orders.store.OrderBooks;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

@QuarkusTest
class IncidentIdTest extends RunningFixture {
  private static final String STALL = "{\"type\": \"stall\", \"vehicle\": \"v1\", \"seconds\": 5}";

  @Inject OrderBooks books;

  private List<String> idsSent(int count) {
    return broker.nextCommands(site.id, count).stream()
        .map(command -> ((Message.RaiseIncident) command).incident().origin().id())
        .toList();
  }

  @Test
  void everyWayToRaiseOneShowsTheIdThatThePathServiceGets() {
    Function<SiteClient.Answer, String> header =
        answer -> answer.response().headers().firstValue("Incident-Id").orElseThrow();

    List<String> shown =
        List.of(
            site.accepted("POST", "/incidents", STALL).get("id").asText(),
            header.apply(site.send("PATCH", "/orders/o1", "{\"priority\": 2}")),
            header.apply(site.send("DELETE", "/orders/o1", "")),
            site.accepted("POST", "/vehicles", "{\"id\": \"v3\", \"start\": \"far\"}")
                .get("incident")
                .asText(),
            site.accepted("DELETE", "/vehicles/v2", "").get("id").asText());

    assertThat(idsSent(5)).isEqualTo(shown).doesNotHaveDuplicates();
  }

  @Test
  void theSameIdAgainIsHarmlessAndAnotherIncidentWithItIsAConflict() {
    JsonNode first = site.accepted("POST", "/incidents", STALL.replace("{", "{\"id\": \"i1\", "));
    String respelt = "{\"seconds\": 5.0, \"vehicle\": \"v1\", \"type\": \"stall\", \"id\": \"i1\"}";
    String change =
        "{\"id\": \"i2\", \"type\": \"change\", \"order\": \"o1\", \"at\": 9000, \"set\": {\"priority\": 1}}";

    assertThat(site.accepted("POST", "/incidents", respelt)).isEqualTo(first);
    assertThat(
            site.accepted(
                "POST", "/incidents", respelt.replace("}", ", \"at\": " + first.get("at") + "}")))
        .isEqualTo(first);
    site.send("POST", "/incidents", respelt.replace("5.0", "6"))
        .isProblem(409, "a different incident with the id \"i1\"");
    for (int time = 0; time < 2; time++) {
      assertThat(site.accepted("POST", "/incidents", change).at("/set/priority").asInt()).isOne();
    }
    site.accepted("POST", "/incidents", STALL.replace("{", "{\"id\": \"i3\", "));
    assertThat(idsSent(3)).containsExactly("i1", "i2", "i3");
  }

  @Test
  void theHistoryNamesTheIncidentAndItsAuthor() {
    books
        .change(
            site.id,
            Interventions.scope("o1"),
            book -> book.onBehalfOf("kim", own -> Interventions.withdraw(own, "o1")))
        .await()
        .indefinitely();
    passCommands(1);

    site.awaitState("o1", "withdrawn");
    JsonNode entry = site.get("/orders/o1").at("/history/1");
    assertThat(entry.get("author").asText()).isEqualTo("kim");
    assertThat(entry.get("incident").asText()).startsWith("incident-");
  }
}
